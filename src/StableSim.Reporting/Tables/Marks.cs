using StableSim.Experiments.Summaries;

namespace StableSim.Reporting.Tables;

/// <summary>Explains how a format marks the best of a column.</summary>
internal static class Marks
{
    /// <summary>A table's notes, with those for the marks that it has.</summary>
    public static string Notes(TextTable table, string best, string level) =>
        string.Join(' ', Each([table], best, level));

    /// <summary>The notes of several tables, each once.</summary>
    public static IEnumerable<string> Each(IReadOnlyList<TextTable> tables, string best, string level)
    {
        bool Has(Standing standing) =>
            tables.Any(table => table.Rows.Any(row => row.Any(cell => cell.Standing == standing)));
        return tables
            .SelectMany(table => table.Notes)
            .Concat(Has(Standing.Best) ? [$"{best}: the best of its column."] : [])
            .Concat(
                Has(Standing.Level)
                    ? [$"{level}: cannot be told from the best, by paired tests at 5% over the column."]
                    : []
            )
            .Distinct();
    }
}
