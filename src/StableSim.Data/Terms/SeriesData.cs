using StableSim.Data.Bytes;
using StableSim.Data.Columns;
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
    public static SeriesData Read(Stream stream, string source, string? column, DataOptions options) =>
        Of(ColumnSet.Read(stream, source, column, options), column, []);

    /// <param name="columns">The table.</param>
    /// <param name="name">The column, if the user named one.</param>
    /// <param name="roles">Where it notes which column it took.</param>
    public static SeriesData Of(ColumnSet columns, string? name, Dictionary<Column, string> roles)
    {
        Column column = name is null ? Obvious(columns) : columns.Find(name);
        roles[column] = "series";
        NumericColumn.Require(columns, column, "the column");
        double[] values = NumericColumn.Read(columns, column, mayBeFactor: false);
        int[] kept = columns.CompleteRows([(column, row => double.IsNaN(values[row]))], "Choose another column.");
        columns.TellOfUnusedCodes();
        return new(
            columns.Table.Grid.Source,
            column.Name == "" ? column.Title : column.Name,
            [.. kept.Select(row => values[row])],
            [.. kept.Select(columns.Table.Line)],
            columns.Notices
        );
    }

    /// <summary>The only column of numbers, or the only one that does not label the rows.</summary>
    private static Column Obvious(ColumnSet columns)
    {
        Column[] numeric = [.. columns.All.Where(column => column.Type == ColumnType.Numbers)];
        Column[] measured =
            numeric.Length == 1
                ? numeric
                :
                [
                    .. numeric.Where(column =>
                        Bookkeeping.Reason(columns, column) is null && !Bookkeeping.MayOnlyLabel(column)
                    ),
                ];
        if (measured is not [Column only])
        {
            string[] names = [.. numeric.Select(column => column.Name).Where(text => text != "")];
            bool mayBeFractions =
                columns.Table is { HasNames: false, Grid.Separator: ',' }
                && columns.All.Count == 2
                && columns.All.All(c => c.IsWhole());
            throw columns.Table.Error(
                numeric.Length == 0
                    ? $"no column holds numbers; the first value is '{columns.All[0].Text(0)}'. A cell "
                        + "holds one number, without a unit."
                    : $"several columns hold numbers: {Spelling.List(names)}. Choose one with --column."
                        + (mayBeFractions ? " If the commas are decimal marks, use --decimal comma." : "")
            );
        }

        if (columns.All.Count > 1)
        {
            columns.Notices.Add(
                $"Reading {only.Title}, the only column of measurements. Choose another with --column."
            );
        }

        return only;
    }
}
