using System.Runtime.CompilerServices;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Cells;

/// <summary>
/// The cells of a file or a sheet, before anything is known about tables, headers or types. Empty rows are not kept.
/// A cell takes nine bytes, and each word is kept once.
/// </summary>
/// <param name="source">What messages call the file.</param>
/// <param name="separator">What separated the cells; null if the file was not text.</param>
internal sealed class Grid(string source, char? separator = null)
{
    /// <summary>
    /// Numbers may turn out to be names or be quoted in a message, so their spelling is kept in the rows that
    /// follow the top or a gap, up to a bound on memory. Other numbers are spelled anew when needed.
    /// </summary>
    private const int SpelledRows = 40,
        MostSpellings = 200_000;

    private readonly PagedList<GridRow> rows = new();
    private readonly PagedList<byte> kinds = new();
    private readonly PagedList<double> values = new();
    private readonly List<string> words = [];
    private readonly Dictionary<string, Cell> wordCells = [];
    private readonly Dictionary<int, string> spellings = [];
    private GridRow open;
    private int rowsSinceGap,
        commasLessPoints;

    public string Source => source;

    public char? Separator => separator;

    /// <summary>Whether the format itself says that the first row has the names and all others are data.</summary>
    public bool HasSchema { get; init; }

    /// <summary>What the user should know about how the cells were read.</summary>
    public List<string> Notices { get; } = [];

    public int RowCount => rows.Count;

    public ref readonly GridRow this[int row] => ref rows[row];

    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get
        {
            ref readonly GridRow held = ref rows[row];
            if ((uint)column >= held.Extent)
            {
                return default;
            }

            byte kind = kinds[held.Start + column];
            return new((CellKind)(kind & 15), values[held.Start + column], (Notation)(kind >> 4));
        }
    }

    /// <summary>A number by the decimal mark that most of the file shows: good enough to judge the layout.</summary>
    public double LikelyNumber(int row, int column) => this[row, column].Number(commasLessPoints > 0);

    /// <summary>A cell as it was written, without quotes and surrounding space.</summary>
    public string Text(int row, int column)
    {
        Cell cell = this[row, column];
        if (!cell.IsNumber)
        {
            return cell.Kind == CellKind.Empty ? "" : words[(int)cell.Value];
        }

        bool comma = cell.Kind is CellKind.Comma or CellKind.AmbiguousComma;
        return spellings.GetValueOrDefault(rows[row].Start + column)
            ?? NumberText.Exact(cell.Number(comma)).Replace('.', comma ? ',' : '.');
    }

    /// <summary>The column of a row's first cell that is not empty.</summary>
    public int FirstFilled(int row)
    {
        int column = 0;
        while (this[row, column].Kind == CellKind.Empty)
        {
            column++;
        }

        return column;
    }

    /// <summary>
    /// Whether a number's value cannot stand for it as a label, as with 3M or an identifier of 19 digits.
    /// </summary>
    public static bool NeedsSpelling(Cell cell) =>
        cell.Notation == Notation.Suffix || (cell.Kind == CellKind.Plain && Math.Abs(cell.Value) >= 1e15);

    public InputException Error(int row, string problem) => InputException.At(source, rows[row].Line, problem);

    public void BeginRow(int line, bool followsGap)
    {
        // An empty row is not kept, but the next row remembers it.
        followsGap |= open is { Line: > 0, Filled: 0 };
        rowsSinceGap = followsGap ? 0 : rowsSinceGap + 1;
        open = new GridRow
        {
            Line = line,
            FollowsGap = followsGap,
            Start = kinds.Count,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(ReadOnlySpan<char> text)
    {
        if (text.Length > DataLimits.CellLength)
        {
            throw DataLimits.CellTooLong($"{source}, line {open.Line}");
        }

        Cell cell = CellParser.ParseBare(text) ?? WordOrFormatted(text);
        Add(cell);
        if (cell.IsNumber && (NeedsSpelling(cell) || (rowsSinceGap < SpelledRows && spellings.Count < MostSpellings)))
        {
            spellings[kinds.Count - 1] = text.ToString();
        }
    }

    /// <summary>Adds a number that the format holds as one.</summary>
    public void Add(double number) => Add(double.IsNaN(number) ? default : new Cell(CellKind.Plain, number));

    /// <summary>Adds empty cells until the next is in this column.</summary>
    public void SkipTo(int column) => open.Width = Math.Max(open.Width, column);

    public void EndRow()
    {
        if (open.Filled > 0)
        {
            rows.Add(open);
        }

        if (rows.Count > DataLimits.Rows)
        {
            throw DataLimits.Exceeded(source, DataLimits.Rows, "rows");
        }

        if (kinds.Count > DataLimits.Cells)
        {
            throw DataLimits.Exceeded(source, DataLimits.Cells, "cells");
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Add(Cell cell)
    {
        if (++open.Width > DataLimits.Columns)
        {
            throw DataLimits.Exceeded(source, DataLimits.Columns, "columns");
        }

        if (cell.Kind == CellKind.Empty)
        {
            return;
        }

        // Empty cells take room only if a filled one follows them.
        for (; open.Extent < open.Width - 1; open.Extent++)
        {
            kinds.Add(0);
            values.Add(0);
        }

        kinds.Add((byte)((int)cell.Kind | ((int)cell.Notation << 4)));
        values.Add(cell.Value);
        open.Extent++;
        open.Filled++;
        open.Numbers += cell.IsNumber ? 1 : 0;
        open.Texts += cell.Kind == CellKind.Text ? 1 : 0;
        commasLessPoints += (cell.Kind == CellKind.Comma ? 1 : 0) - (cell.Kind == CellKind.Point ? 1 : 0);
    }

    /// <summary>Spellings of a word that differ only in how its accents are encoded get one number.</summary>
    private Cell WordOrFormatted(ReadOnlySpan<char> text)
    {
        if (wordCells.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out Cell cell))
        {
            return cell;
        }

        cell = CellParser.ParseOther(text);
        if (cell.IsNumber || cell.Kind == CellKind.Empty)
        {
            return cell;
        }

        string written = text.ToString(),
            word = Accents.Compose(written);
        if (word == written || !wordCells.TryGetValue(word, out Cell known))
        {
            wordCells[word] = known = cell with { Value = words.Count };
            words.Add(word);
        }

        return word == written ? known : wordCells[written] = known;
    }
}
