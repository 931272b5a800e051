using StableSim.Experiments.Summaries;

namespace StableSim.Reporting.Tables;

/// <summary>Explains how a format marks the best of a column.</summary>
internal static class Marks
{
    /// <summary>A table's notes, with those for the marks that it has.</summary>
    public static string Notes(TextTable table, string best, string level)
    {
        bool Has(Standing standing) => table.Rows.Any(row => row.Any(cell => cell.Standing == standing));
        return string.Join(
            ' ',
            table
                .Notes.Concat(Has(Standing.Best) ? [$"{best}: the best of its column."] : [])
                .Concat(Has(Standing.Level) ? [$"{level}: within two standard errors of the best."] : [])
        );
    }
}
