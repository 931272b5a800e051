using System.Text;
using StableSim.Data.Text;
using StableSim.Experiments.Summaries;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting.Pages;

/// <summary>
/// A table as HTML. The lines of each estimator form a group, which the page's script sorts and hides.
/// </summary>
internal static class HtmlTable
{
    public static string Of(TextTable table)
    {
        var html = new StringBuilder("<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>");
        foreach ((int i, string heading) in table.Header.Index())
        {
            html.Append(table.IsText(i) ? "<th class=\"label\">" : "<th>")
                .Append(Html.Prose(heading).Replace(", ", " <br>"))
                .Append("</th>");
        }

        html.Append("</tr></thead>\n");
        foreach ((int number, IReadOnlyList<TextTable.Cell> row) in table.Rows.Index())
        {
            if (number == 0 || row[0].Text != "")
            {
                html.Append(number == 0 ? "" : "</tbody>")
                    .Append("<tbody data-name=\"")
                    .Append(Html.Escape(row[0].Text))
                    .Append("\">");
            }

            html.Append("<tr>")
                .AppendJoin("", row.Select((cell, i) => i < table.LabelColumns ? Label(cell) : Value(cell)))
                .Append("</tr>\n");
        }

        return html.Append("</tbody></table></div>").ToString();
    }

    private static string Label(TextTable.Cell cell) => $"<th class=\"label\">{Html.Escape(cell.Text)}</th>";

    private static string Value(TextTable.Cell cell)
    {
        string? kind = cell switch
        {
            { Standing: Standing.Best } => "best",
            { Standing: Standing.Level } => "level",
            { Flagged: true } => "flagged",
            { IsProse: true } => "prose",
            _ => null,
        };
        string? order = cell.Order is double value && !double.IsNaN(value)
            ? NumberText.Exact(NumberText.Round(Math.Clamp(value, -1e300, 1e300), 6))
            : null;
        return $"<td{(kind is null ? "" : $" class=\"{kind}\"")}{(order is null ? "" : $" data-order=\"{order}\"")}>"
            + Html.Escape(cell.Text)
            + (cell.Aside is null ? "" : $" <small>{Html.Escape(cell.Aside)}</small>")
            + "</td>";
    }
}
