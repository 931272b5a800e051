using StableSim.Experiments.Summaries;

namespace StableSim.Reporting.Tables;

/// <summary>A table of plain text. Each format escapes it in its own way.</summary>
/// <param name="Title">Its caption.</param>
/// <param name="Header">The columns' headings.</param>
/// <param name="Rows">The cells.</param>
/// <param name="LabelColumns">How many of the first columns hold labels and not numbers.</param>
internal sealed record TextTable(
    string Title,
    IReadOnlyList<string> Header,
    IReadOnlyList<IReadOnlyList<TextTable.Cell>> Rows,
    int LabelColumns = 1
)
{
    /// <summary>What the marks in its cells mean.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Whether a column holds words, and so stands to the left.</summary>
    public bool IsText(int column) => column < LabelColumns || (Rows.Count > 0 && Rows[0][column].IsProse);

    /// <summary>
    /// The table cut into several, each with the labels and at most so many other columns, as evenly as may be.
    /// </summary>
    public IEnumerable<TextTable> Split(int mostColumns)
    {
        int count = Header.Count - LabelColumns,
            pieces = Math.Max(1, (count + mostColumns - 1) / mostColumns);
        return pieces == 1
            ? [this]
            : Enumerable
                .Range(LabelColumns, count)
                .Chunk((count + pieces - 1) / pieces)
                .Select(
                    (columns, piece) =>
                        this with
                        {
                            Title = $"{Title} (part {piece + 1})",
                            Header = [.. Header.Take(LabelColumns), .. columns.Select(c => Header[c])],
                            Rows =
                            [
                                .. Rows.Select(row =>
                                    (IReadOnlyList<Cell>)[.. row.Take(LabelColumns), .. columns.Select(c => row[c])]
                                ),
                            ],
                        }
                );
    }

    /// <summary>A value, what stands beside it in smaller type, and how it compares in its column.</summary>
    internal sealed record Cell(string Text, string? Aside = null, Standing Standing = Standing.Behind)
    {
        /// <summary>Whether a page should draw the eye to it. Its text says why.</summary>
        public bool Flagged { get; init; }

        /// <summary>The number that a page sorts it by, if any.</summary>
        public double? Order { get; init; }

        /// <summary>Whether it is a phrase among the numbers, which may be broken into lines.</summary>
        public bool IsProse { get; init; }

        public static implicit operator Cell(string text) => new(text);
    }
}
