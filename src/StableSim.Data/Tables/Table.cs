using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>A data file's cells, column by column.</summary>
/// <param name="Source">What messages call the file.</param>
/// <param name="Columns">Its columns.</param>
/// <param name="Lines">The line of each row.</param>
/// <param name="Separator">What separated the cells; null in a workbook.</param>
/// <param name="Notices">What the user should know about how it was read. Later steps add to it.</param>
internal sealed record Table(
    string Source,
    IReadOnlyList<Column> Columns,
    IReadOnlyList<int> Lines,
    char? Separator,
    List<string> Notices
)
{
    /// <summary>A few line numbers, for a message.</summary>
    public static string Cite(IReadOnlyCollection<int> lines) =>
        $"line{(lines.Count == 1 ? "" : "s")} {string.Join(", ", lines.Take(8))}{(lines.Count > 8 ? ", …" : "")}";

    public InputException Error(int row, string problem) => InputException.At(Source, Lines[row], problem);

    public InputException Error(string problem) => InputException.In(Source, problem);
}
