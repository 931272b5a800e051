using System.Text;
using StableSim.Data.Cells;
using StableSim.Data.Columns;
using StableSim.Data.Tables;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Terms;

/// <summary>Shows what was read from a file: the table, and each column's type, role and first values.</summary>
/// <remarks>
/// It is needed most when the model cannot be built, so it shows what there is and then says why not.
/// </remarks>
internal static class DataPreview
{
    private const int ValuesShown = 4,
        LongestValue = 20;

    public static string OfModel(Stream stream, string source, string? response, string? formula, DataOptions options)
    {
        var builder = new ModelBuilder(stream, source, response, formula, options);
        return Describe(
            builder.Columns,
            builder.Choice.Roles,
            () =>
                builder.Build() is var data && data.ResponseName == ""
                    ? $"Regressors in {NumberText.Count(data.Lines.Count, "row")}: {string.Join(", ", data.Names)}"
                    : $"Model in {NumberText.Count(data.Lines.Count, "row")}: {data.ResponseName} on "
                        + $"{string.Join(", ", data.Names)}"
        );
    }

    public static string OfSeries(Stream stream, string source, string? column, DataOptions options)
    {
        var columns = ColumnSet.Read(stream, source, column, options);
        Dictionary<Column, string> roles = [];
        return Describe(
            columns,
            roles,
            () => $"Series of {NumberText.Count(SeriesData.Of(columns, column, roles).Values.Length, "value")}"
        );
    }

    private static string Describe(ColumnSet columns, Dictionary<Column, string> roles, Func<string> build)
    {
        string outcome;
        try
        {
            outcome = build();
        }
        catch (InputException error)
        {
            outcome = $"This cannot be fitted yet. {error.Message}";
        }

        string[][] rows =
        [
            ["Column", "Type", "Missing", "Role", "First values"],
            .. columns.All.Select(
                string[] (column) =>

                    [
                        column.Name == "" ? $"({column.Title})" : column.Name,
                        column.Type.ToString().ToLowerInvariant(),
                        NumberText.Count(column.RowCount - column.Filled),
                        roles.GetValueOrDefault(column, "not used").Split(':')[0],
                        FirstValues(columns, column),
                    ]
            ),
        ];
        int[] widths =
        [
            .. Enumerable.Range(0, rows[0].Length).Select(i => Math.Min(40, rows.Max(row => row[i].Length))),
        ];
        IEnumerable<string> lines = rows.Select(row =>
            string.Join("  ", row.Select((cell, i) => cell.PadRight(widths[i]))).TrimEnd()
        );
        var text = new StringBuilder();
        foreach (string line in (string[])[Place(columns.Table), "", .. lines, "", .. columns.Notices, outcome])
        {
            // A cell may hold line breaks, or codes that a terminal would obey.
            text.Append([.. line.Select(c => char.IsControl(c) ? ' ' : c)]).Append('\n');
        }

        return text.ToString();
    }

    private static string Place(Table table)
    {
        string cells = table.Grid.Separator switch
        {
            null or Separators.None => "",
            '\t' => "; cells separated by tabs",
            ' ' => "; cells separated by spaces",
            char other => $"; cells separated by '{other}'",
        };
        string header = table.HeaderLines switch
        {
            null => "; no header of its own",
            (0, _) => "",
            var (first, last) => $"; header on {LineList.Range(first, last)}",
        };
        string rows = LineList.Range(table.Line(0), table.Line(table.Rows.Count - 1));
        return $"{table.Grid.Source}: {NumberText.Count(table.Rows.Count, "row")} on {rows}{header}{cells}.";
    }

    /// <summary>Numbers are shown as they were understood, and not as they were written.</summary>
    private static string FirstValues(ColumnSet columns, Column column)
    {
        bool? comma = columns.Options.DecimalComma ?? DecimalMark.Shown([column]) ?? columns.ShownComma;
        string Value(int row) =>
            column.LevelAt(row, column.Type != ColumnType.Text) is not string level ? "NA"
            : column.Type == ColumnType.Numbers
            && column[row].IsNumber
            && (comma is not null || column[row].Kind < CellKind.AmbiguousPoint)
                ? NumberText.Exact(column[row].Number(comma == true))
            : column[row].IsNumber ? column.Text(row)
            : level.Length > LongestValue ? level[..(LongestValue - 1)] + "…"
            : level;
        return string.Join(", ", Enumerable.Range(0, Math.Min(ValuesShown, column.RowCount)).Select(Value));
    }
}
