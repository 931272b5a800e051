using StableSim.Data.Cells;
using StableSim.Data.Text;

namespace StableSim.Data.Tables;

/// <summary>A column of a data file, in nine bytes a cell: words are kept once each.</summary>
internal sealed class Column(string name)
{
    private readonly List<CellKind> kinds = [];
    private readonly List<double> values = [];
    private readonly List<string> words = [];
    private readonly Dictionary<string, int> wordNumbers = [];
    private readonly int[] counts = new int[Enum.GetValues<CellKind>().Length];

    /// <summary>The first cell of each kind, as it was written.</summary>
    private readonly Dictionary<CellKind, (int Row, string Text)> examples = [];

    /// <summary>Empty if the header gives none.</summary>
    public string Name => name;

    public bool HasPercent { get; private set; }

    public int Numbers => counts[(int)CellKind.Plain..].Sum();

    /// <summary>The words that do not stand for a missing value.</summary>
    public int Words { get; private set; }

    /// <summary>
    /// A column is numeric if at least half of its cells are. The others are then mistakes, not levels.
    /// </summary>
    public bool IsNumeric => Numbers > 0 && Numbers >= Words;

    public int CountOf(CellKind kind) => counts[(int)kind];

    public (int Row, string Text)? Example(CellKind kind) =>
        examples.TryGetValue(kind, out (int, string) example) ? example : null;

    public CellKind KindAt(int row) => kinds[row];

    public void Add(Cell cell, ReadOnlySpan<char> text)
    {
        if (counts[(int)cell.Kind]++ == 0)
        {
            examples[cell.Kind] = (kinds.Count, text.ToString());
        }

        double value = cell.Value;
        if (cell.Kind is CellKind.Text or CellKind.Date)
        {
            if (!wordNumbers.GetAlternateLookup<ReadOnlySpan<char>>().TryGetValue(text, out int number))
            {
                words.Add(text.ToString());
                wordNumbers[words[^1]] = number = words.Count - 1;
            }

            value = number;
            Words += CellParser.MeansMissing(words[number]) ? 0 : 1;
        }

        HasPercent |= cell.IsPercent;
        kinds.Add(cell.Kind);
        values.Add(value);
    }

    /// <summary>A numeric cell's value, given the decimal mark.</summary>
    public double NumberAt(int row, bool decimalComma) =>
        kinds[row] == (decimalComma ? CellKind.AmbiguousComma : CellKind.AmbiguousPoint)
            ? values[row] / 1000
            : values[row];

    /// <summary>A cell as a factor's level; null if it is missing.</summary>
    public string? LevelAt(int row) =>
        kinds[row] switch
        {
            CellKind.Missing => null,
            CellKind.Text or CellKind.Date => words[(int)values[row]],
            _ => NumberText.Exact(NumberAt(row, kinds[row] == CellKind.AmbiguousComma)),
        };
}
