using StableSim.Data.Cells;
using StableSim.Data.Text;

namespace StableSim.Data.Columns;

/// <summary>A number or a word that the user says stands for a missing value.</summary>
/// <param name="Given">What the user wrote.</param>
/// <param name="Text">The code itself.</param>
/// <param name="Column">The one column for which it holds; null for all.</param>
internal sealed record MissingCode(string Given, string Text, int? Column)
{
    /// <summary>Its value, which is written with a decimal point; NaN for a word.</summary>
    private readonly double number = CellParser.Parse(Text) is { IsNumber: true } cell
        ? cell.Number(false)
        : double.NaN;

    /// <summary>Whether any cell has had it.</summary>
    public bool WasFound { get; private set; }

    /// <summary>Reads CODE, or COLUMN=CODE if what stands before the sign names a column.</summary>
    public static MissingCode Parse(string given, Func<string, int[]> find) =>
        given.LastIndexOf('=') is > 0 and int sign && find(given[..sign].Trim()) is [int column]
            ? new(given, given[(sign + 1)..].Trim(), column)
            : new(given, Accents.Compose(given.Trim()), null);

    public bool Matches(string word) => Note(word.Equals(Text, StringComparison.OrdinalIgnoreCase));

    /// <summary>A code of -99.99 is also found where a format has made it -99.99%.</summary>
    public bool Matches(double value, Notation notation) =>
        Note(value == number || (notation == Notation.Percent && value == number / 100));

    private bool Note(bool matches)
    {
        WasFound |= matches;
        return matches;
    }
}
