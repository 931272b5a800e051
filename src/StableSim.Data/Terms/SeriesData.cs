using StableSim.Data.Bytes;
using StableSim.Data.Columns;
using StableSim.Data.Tables;
using StableSim.Data.Cells;
using StableSim.Data.Text;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Terms;

/// <summary>One column of numbers from a user's file, without its missing values.</summary>
/// <param name="Source">What messages call the file.</param>
/// <param name="Name">The column's name; "column 1" if the file has no header.</param>
/// <param name="Values">The numbers, all finite, at least one.</param>
/// <param name="Lines">The line of each.</param>
/// <param name="Notices">What was dropped, chosen or assumed. Show it to the user.</param>
internal sealed record SeriesData(
    string Source,
    string Name,
    double[] Values,
    IReadOnlyList<int> Lines,
    IReadOnlyList<string> Notices
)
{
    public static SeriesData Read(string path, string? column, DataOptions options)
    {
        using Stream stream = UserFile.Open(path);
        return Read(stream, path, column, options);
    }

    /// <summary>Reads the named column, or else the only one that holds measurements.</summary>
    public static SeriesData Read(Stream stream, string source, string? column, DataOptions options)
    {
        Table table = TableReader.Read(stream, source, column, options);
        Column[] numeric = [.. table.Columns.Where(c => c.IsNumeric && c.Name != "")];
        Column[] meant = [.. numeric.Where(c => column is null || ColumnNames.Alike(c.Name, column))];
        if (meant is not [Column chosen])
        {
            throw table.Error($"name a column of numbers with --column: {Spelling.List([.. numeric.Select(c => c.Name)])}.");
        }

        double[] values = NumericColumn.Read(table, chosen, options.DecimalComma);
        int[] kept = [.. Enumerable.Range(0, values.Length).Where(row => !double.IsNaN(values[row]))];
        if (kept.Length < values.Length)
        {
            table.Notices.Add($"Dropped {NumberText.Count(values.Length - kept.Length, "row")} for missing values.");
        }

        return new(
            source,
            chosen.Name,
            [.. kept.Select(row => values[row])],
            [.. kept.Select(row => table.Lines[row])],
            table.Notices
        );
    }
}
