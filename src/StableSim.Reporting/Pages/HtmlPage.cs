using System.Text;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Summaries;
using StableSim.Reporting.Figures;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting.Pages;

/// <summary>
/// Builds one self-contained page. Every method takes plain text and escapes it; the page has no script.
/// </summary>
internal sealed class HtmlPage(string title)
{
    /// <summary>
    /// A section with more tables than this folds the later ones, so that a large grid stays readable.
    /// </summary>
    private const int OpenTables = 3;

    private readonly StringBuilder body = new();
    private readonly List<string> sections = [];

    public static string Escape(string text) =>
        text.Replace("&", "&amp;").Replace("<", "&lt;").Replace(">", "&gt;").Replace("\"", "&quot;");

    public HtmlPage Section(string heading)
    {
        sections.Add(heading);
        return Add($"<h2 id=\"s{sections.Count}\">{Escape(heading)}</h2>");
    }

    public HtmlPage Paragraph(string text) => Add($"<p>{Prose(text)}</p>");

    public HtmlPage List(IEnumerable<string> items) =>
        Add($"<ul>{string.Concat(items.Select(item => $"\n<li>{Prose(item)}</li>"))}\n</ul>");

    public HtmlPage Code(string text) => Add($"<pre>{Escape(text)}</pre>");

    public HtmlPage FoldedCode(string summary, string text) =>
        Add($"<details><summary>{Escape(summary)}</summary>").Code(text).Add("</details>");

    /// <summary>Tables cut to a readable width; after the first few they are folded.</summary>
    public HtmlPage Tables(IReadOnlyList<TextTable> tables, int mostColumns)
    {
        bool few = tables.Sum(table => table.Split(mostColumns).Count()) <= 4 * OpenTables;
        int shown = 0;
        foreach (TextTable table in tables)
        {
            TextTable[] pieces = [.. table.Split(mostColumns)];
            bool open = few || (shown += pieces.Length) <= OpenTables;
            Add(
                open
                    ? $"<div><div class=\"title\">{Escape(table.Title)}</div>"
                    : $"<details><summary>{Escape(table.Title)}</summary>"
            );
            Array.ForEach(pieces, Grid);
            Add(
                $"<p class=\"note\">{Escape(Marks.Notes(table, "Bold", "Italic"))}</p>{(open ? "</div>" : "</details>")}"
            );
        }

        return this;
    }

    /// <summary>A figure whose panels flow to fit the screen.</summary>
    public HtmlPage Figure(Figure figure)
    {
        Add("<figure><div class=\"panels\">");
        foreach ((int i, (string panel, _)) in figure.Panels.Index())
        {
            Add(Image(figure.PanelSvg(i), panel == "" ? figure.Caption : panel));
        }

        Add("</div><div class=\"legend\">");
        foreach (SeriesStyle style in figure.Legend)
        {
            Add($"<span>{Image(Svg.Of(style.Width, SeriesStyle.SampleHeight, style.DrawSample), "")}{Escape(style.Label)}</span>");
        }

        return Add($"</div><figcaption>{Escape(figure.Caption)}</figcaption></figure>");
    }

    public override string ToString() =>
        $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="StableSim {Manifest.ToolVersion}">
            <meta http-equiv="Content-Security-Policy" content="default-src 'none'; img-src data:; style-src 'unsafe-inline'">
            <link rel="icon" href="data:,">
            <title>{Escape(title)}</title>
            <style>
            {Asset.Text("report.css")}</style>
            </head>
            <body>
            <h1>{Escape(title)}</h1>
            <nav>{string.Join(
                ' ',
                sections.Select((heading, i) => $"<a href=\"#s{i + 1}\">{Escape(heading)}</a>")
            )}</nav>
            {body}</body>
            </html>

            """.ReplaceLineEndings(
            "\n"
        );

    /// <summary>Escaped text in which no line breaks at an equals sign.</summary>
    private static string Prose(string text) => Escape(text).Replace(" = ", "&nbsp;=&nbsp;");

    private static string Image(string svg, string description) =>
        $"<img alt=\"{Escape(description)}\" "
        + $"src=\"data:image/svg+xml;base64,{Convert.ToBase64String(Encoding.UTF8.GetBytes(svg))}\">";

    private void Grid(TextTable table)
    {
        Add(
            "<div class=\"scroll\" tabindex=\"0\"><table><thead><tr>"
                + string.Concat(
                    table.Header.Select(
                        (heading, i) =>
                            i < table.LabelColumns
                                ? $"<th class=\"label\">{Escape(heading)}</th>"
                                : $"<th>{Prose(heading).Replace(", ", "<br>")}</th>"
                    )
                )
                + "</tr></thead><tbody>"
        );
        foreach (IReadOnlyList<TextTable.Cell> row in table.Rows)
        {
            Add(
                (row[0].Text == "" ? "<tr>" : "<tr class=\"first\">")
                    + string.Concat(
                        row.Select(
                            (cell, i) =>
                                i < table.LabelColumns
                                    ? $"<th class=\"label\">{Escape(cell.Text)}</th>"
                                    : cell.Standing switch
                                    {
                                        Standing.Best => "<td class=\"best\">",
                                        Standing.Level => "<td class=\"level\">",
                                        _ => cell.Flagged ? "<td class=\"flagged\">" : "<td>",
                                    }
                                        + Escape(cell.Text)
                                        + (cell.Aside is null ? "" : $" <small>{Escape(cell.Aside)}</small>")
                                        + "</td>"
                        )
                    )
                    + "</tr>"
            );
        }

        Add("</tbody></table></div>");
    }

    private HtmlPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
