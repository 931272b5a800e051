using System.Text;
using StableSim.Experiments.Summaries;

namespace StableSim.Reporting.Tables;

/// <summary>Writes tables in GitHub's Markdown.</summary>
internal static class Markdown
{
    /// <summary>
    /// Text that renders as itself. Markup characters are escaped, and HTML's as entities, which every renderer
    /// honours.
    /// </summary>
    public static string Escape(string text) =>
        string.Concat(
            text.ReplaceLineEndings(" ")
                .Select(c =>
                    c switch
                    {
                        '&' => "&amp;",
                        '<' => "&lt;",
                        '>' => "&gt;",
                        '\\' or '`' or '*' or '_' or '[' or ']' or '|' or '~' or '$' or '#' or '^' or '@' => $"\\{c}",
                        _ => $"{c}",
                    }
                )
        );

    public static string Document(string title, IEnumerable<TextTable> tables) =>
        $"# {Escape(title)}\n" + string.Concat(tables.Select(Table));

    public static string Table(TextTable table)
    {
        var text = new StringBuilder($"\n## {Escape(table.Title)}\n\n");
        text.Append(Line(table.Header.Select(Escape)))
            .Append(Line(table.Header.Select((_, i) => table.IsText(i) ? ":--" : "--:")));
        foreach (IReadOnlyList<TextTable.Cell> row in table.Rows)
        {
            text.Append(
                Line(
                    row.Select(cell =>
                    {
                        string mark = cell.Standing switch
                        {
                            Standing.Best => "**",
                            Standing.Level => "*",
                            _ => "",
                        };
                        return mark + Escape(cell.Text) + mark + (cell.Aside is null ? "" : $" {Escape(cell.Aside)}");
                    })
                )
            );
        }

        return text + (Marks.Notes(table, "Bold", "Italic") is { Length: > 0 } notes ? $"\n{Escape(notes)}\n" : "");
    }

    private static string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells)} |\n";
}
