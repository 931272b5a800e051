using System.Runtime.CompilerServices;
using StableSim.Data.Cells;
using StableSim.Data.Tables;
using StableSim.Data.Text;

namespace StableSim.Data.Columns;

/// <summary>A column of a table, with the counts from which its type follows.</summary>
internal sealed class Column
{
    /// <summary>More labels than this, all like 3M or 10K, are amounts and not a list of terms or races.</summary>
    private const int MostLabelsWithSuffix = 12;

    private readonly Table table;
    private readonly int index;
    private readonly MissingCode[] codes;
    private readonly int[] counts = new int[(int)CellKind.AmbiguousComma + 1];

    /// <summary>Whether .a to .z are Stata's missing values among labels, and not levels like .csv and .txt.</summary>
    private readonly bool hasStataMarks;

    public Column(Table table, int index, MissingCode[] codes)
    {
        (this.table, this.index, this.codes) = (table, index, codes);
        for (int row = 0; row < RowCount; row++)
        {
            Cell cell = this[row];
            counts[(int)cell.Kind]++;
            Percentages += cell.Notation == Notation.Percent ? 1 : 0;
            Suffixes += cell.Notation == Notation.Suffix ? 1 : 0;
        }

        Numbers = counts[(int)CellKind.Plain..].Sum();
        int words = CountOf(CellKind.Text) + CountOf(CellKind.Date);

        // Where at least half of the cells are numbers, the others are mistakes and not levels.
        Type =
            Numbers + words == 0 ? ColumnType.Empty
            : Numbers >= words && !SuffixesAreLabels() ? ColumnType.Numbers
            : 2 * CountOf(CellKind.Date) > words + Numbers ? ColumnType.Dates
            : ColumnType.Text;
        hasStataMarks =
            Type == ColumnType.Text
            && CountOf(CellKind.Placeholder) > 0
            && !Enumerable.Range(0, RowCount).Any(row => this[row].Kind == CellKind.Text && Text(row)[0] == '.');
    }

    public ColumnName Heading => table.Names[index];

    /// <summary>Empty if the header gives none.</summary>
    public string Name => Heading.Text;

    /// <summary>What messages call it.</summary>
    public string Title => Name == "" ? $"column {table.Positions[index] + 1}" : $"'{Name}'";

    public int Index => index;

    public int RowCount => table.Rows.Count;

    public ColumnType Type { get; }

    public int Numbers { get; }

    public int Percentages { get; }

    public int Suffixes { get; }

    /// <summary>The cells that are not missing.</summary>
    public int Filled =>
        Numbers
        + CountOf(CellKind.Text)
        + CountOf(CellKind.Date)
        + (Type == ColumnType.Text ? CountOf(CellKind.Placeholder) : 0);

    /// <summary>
    /// A cell, which is missing if it is one of the user's codes. A number such as 1,234 is compared with the codes
    /// later, when its decimal mark is known.
    /// </summary>
    public Cell this[int row]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => codes.Length > 0 && HoldsCode(row) ? new Cell(CellKind.Missing) : table[row, index];
    }

    public int CountOf(CellKind kind) => counts[(int)kind];

    public string Text(int row) => table.Text(row, index);

    /// <summary>The first row whose cell passes a test; null if none does.</summary>
    public int? FirstRow(Func<Cell, bool> test)
    {
        for (int row = 0; row < RowCount; row++)
        {
            if (test(this[row]))
            {
                return row;
            }
        }

        return null;
    }

    public bool IsCode(double value, Cell cell)
    {
        foreach (MissingCode code in codes)
        {
            if (code.Matches(value, cell.Notation))
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>A cell as a factor's level; null if it is missing.</summary>
    /// <param name="row">The row.</param>
    /// <param name="amongNumbers">Whether the levels are numbers, among which a word such as "." is missing.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public string? LevelAt(int row, bool amongNumbers)
    {
        Cell cell = this[row];
        if (!cell.IsNumber || Grid.NeedsSpelling(cell))
        {
            bool isMissing =
                cell.Kind == CellKind.Placeholder
                    ? amongNumbers || (hasStataMarks && Text(row) is ['.', >= 'a' and <= 'z'])
                    : cell.Kind < CellKind.Placeholder;
            return isMissing ? null : Text(row);
        }

        double value = cell.Number(cell.Kind == CellKind.AmbiguousComma);
        return IsCode(value, cell) ? null : NumberText.Exact(value);
    }

    /// <summary>The numbers that read the same with either decimal mark.</summary>
    public IEnumerable<double> SureNumbers() =>
        Enumerable
            .Range(0, RowCount)
            .Select(row => this[row])
            .Where(cell => cell.IsNumber && cell.Kind < CellKind.AmbiguousPoint)
            .Select(cell => cell.Value);

    /// <summary>Whether all of its values are whole numbers.</summary>
    public bool IsWhole() =>
        Type == ColumnType.Numbers
        && CountOf(CellKind.AmbiguousPoint) + CountOf(CellKind.AmbiguousComma) == 0
        && SureNumbers().All(double.IsInteger);

    /// <summary>How many different values it has, counted no further than a bound.</summary>
    public int Distinct(int bound = int.MaxValue) =>
        Enumerable
            .Range(0, RowCount)
            .Select(row => LevelAt(row, Type == ColumnType.Numbers))
            .OfType<string>()
            .Distinct()
            .Take(bound)
            .Count();

    private bool HoldsCode(int row) =>
        table[row, index] is { IsNumber: true } cell
            ? cell.Kind < CellKind.AmbiguousPoint && IsCode(cell.Value, cell)
            : Text(row) is var word && codes.Any(code => code.Matches(word));

    /// <summary>
    /// Whether cells such as 3M or 2B are labels: beside others such as 1Y or 2A, or few and recurring.
    /// </summary>
    private bool SuffixesAreLabels()
    {
        if (Suffixes == 0 || CountOf(CellKind.Plain) < Numbers)
        {
            return false;
        }

        int words = CountOf(CellKind.Text);
        int distinct = Enumerable
            .Range(0, RowCount)
            .Select(row => this[row])
            .Distinct()
            .Take(MostLabelsWithSuffix + 1)
            .Count();
        bool areFew = distinct <= MostLabelsWithSuffix && 2 * distinct <= RowCount;
        return Numbers - Suffixes < Suffixes + words && (areFew || 10 * words > Suffixes);
    }
}
