using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>What each column holds in the first records of a table. A header is a row that does not fit it.</summary>
internal sealed class Profile
{
    private const int RecordsSampled = 30,
        RowsScanned = 200;

    private readonly Grid grid;

    /// <summary>For each column: Plain for numbers, Date, Text, or Empty if it has none of them.</summary>
    private readonly CellKind[] kinds;

    public Profile(Grid grid, IReadOnlyList<int> rows)
    {
        (this.grid, Rows) = (grid, rows);
        kinds =
        [
            .. Enumerable.Range(0, rows.Select(row => grid[row].Extent).DefaultIfEmpty().Max()).Select(MostCommon),
        ];
        Used = [.. Enumerable.Range(0, kinds.Length).Where(column => kinds[column] != CellKind.Empty)];
        Numeric = [.. Used.Where(HoldsNumbers)];
        Width = rows.Select(row => grid[row].Width).DefaultIfEmpty().Max();
        UsualFilled = rows.Count == 0 ? 0 : rows.CountBy(row => grid[row].Filled).MaxBy(n => (n.Value, n.Key)).Key;
    }

    public IReadOnlyList<int> Rows { get; }

    public int[] Used { get; }

    public int[] Numeric { get; }

    public int Width { get; }

    /// <summary>How many cells most rows fill.</summary>
    public int UsualFilled { get; }

    /// <summary>The profile of the records from a row on, as far as they plainly belong together.</summary>
    public static Profile From(RowEvidence evidence, int first)
    {
        Grid grid = evidence.Grid;
        List<int> rows = [];
        int end = Math.Min(grid.RowCount, first + RowsScanned);
        for (int row = first; row < end && rows.Count < RecordsSampled; row++)
        {
            bool interrupts = rows.Count >= 3 && evidence.IsSetApart(row);
            if (interrupts || (rows.Count > 0 && grid[row].Numbers == 0 && HasWordsUnderNumbers(grid, rows[^1], row)))
            {
                break;
            }

            if (evidence.IsRecord(row))
            {
                rows.Add(row);
            }
        }

        return new Profile(grid, rows);
    }

    public CellKind KindOf(int column) => column < kinds.Length ? kinds[column] : CellKind.Empty;

    public bool HoldsNumbers(int column) => KindOf(column) == CellKind.Plain;

    /// <summary>Whether a column holds numbers or dates, so that a word in it is not a value.</summary>
    public bool HoldsValues(int column) => KindOf(column) is CellKind.Plain or CellKind.Date;

    /// <summary>Whether most numbers of a column are not whole.</summary>
    public bool HasFractions(int column) =>
        2 * NumbersOf(column).Count(number => !double.IsInteger(number)) > NumbersOf(column).Count();

    public IEnumerable<double> NumbersOf(int column) =>
        Rows.Where(row => grid[row, column].IsNumber).Select(row => grid.LikelyNumber(row, column));

    /// <summary>Whether a column has this very word in one of the sampled rows.</summary>
    public bool Has(int column, Cell word) => Rows.Any(row => grid[row, column] == word);

    /// <summary>How many of a row's cells are words among numbers or dates, or dates among numbers.</summary>
    /// <param name="row">The row.</param>
    /// <param name="shift">How far to the right of its cells their columns are.</param>
    public int Misfits(int row, int shift = 0)
    {
        int count = 0;
        for (int column = Math.Max(0, -shift); column < grid[row].Extent; column++)
        {
            CellKind kind = grid[row, column].Kind;
            bool misfits =
                kind == CellKind.Text
                    ? HoldsValues(column + shift)
                    : kind == CellKind.Date && HoldsNumbers(column + shift);
            count += misfits ? 1 : 0;
        }

        return count;
    }

    private static bool HasWordsUnderNumbers(Grid grid, int above, int row) =>
        Enumerable
            .Range(0, grid[row].Extent)
            .Count(column => grid[above, column].IsNumber && grid[row, column].Kind == CellKind.Text)
        >= Math.Min(2, grid[above].Numbers);

    private CellKind MostCommon(int column)
    {
        (int numbers, int dates, int texts) = (0, 0, 0);
        foreach (int row in Rows)
        {
            Cell cell = grid[row, column];
            numbers += cell.IsNumber ? 1 : 0;
            dates += cell.Kind == CellKind.Date ? 1 : 0;
            texts += cell.Kind == CellKind.Text ? 1 : 0;
        }

        return numbers + dates + texts == 0 ? CellKind.Empty
            : numbers >= Math.Max(dates, texts) ? CellKind.Plain
            : dates >= texts ? CellKind.Date
            : CellKind.Text;
    }
}
