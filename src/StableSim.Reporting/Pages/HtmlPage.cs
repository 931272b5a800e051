using System.Text;
using StableSim.Experiments.Storage;
using StableSim.Reporting.Figures;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting.Pages;

/// <summary>
/// Builds one self-contained page. Every method takes plain text and escapes it. The page's one script only adds
/// sorting and hiding, and its policy allows no other script and no request.
/// </summary>
internal sealed class HtmlPage(string title)
{
    /// <summary>
    /// The SHA-256 of report.js, which a test checks. Computing it here would need the system's OpenSSL.
    /// </summary>
    public const string ScriptHash = "umAte/WT9uc1uwdeDfjEjLjAAZZkbJwL+7hj0cmYpBY=";

    /// <summary>
    /// A section with more tables than this folds the later ones, so that a large grid stays readable.
    /// </summary>
    private const int OpenTables = 3;

    private readonly StringBuilder body = new();
    private readonly List<string> sections = [];

    /// <summary>The notes that the page has given, none of which it gives again.</summary>
    private readonly HashSet<string> explained = [];

    public static string Script => Asset.Text("report.js").ReplaceLineEndings("\n");

    public HtmlPage Section(string heading)
    {
        sections.Add(heading);
        return Add($"<h2 id=\"s{sections.Count}\">{Html.Escape(heading)}</h2>");
    }

    /// <summary>The first screen: the main finding in large type, and the others beside one figure.</summary>
    public HtmlPage Lead(IReadOnlyList<string> findings, Figure? figure)
    {
        Add(findings.Count == 0 ? "" : $"<p class=\"finding\">{Html.Prose(findings[0])}</p>");
        Add(figure is { IsWide: true } ? "<div class=\"lead wide\">" : "<div class=\"lead\">");
        if (figure is not null)
        {
            Figure(figure);
        }

        return (findings.Count > 1 ? List(findings.Skip(1)) : this).Add("</div>");
    }

    public HtmlPage Paragraph(string text) => Add($"<p>{Html.Prose(text)}</p>");

    public HtmlPage Code(string text) => Add($"<pre>{Html.Escape(text)}</pre>");

    public HtmlPage FoldedCode(string summary, string text) =>
        Add($"<details><summary>{Html.Escape(summary)}</summary>").Code(text).Add("</details>");

    /// <summary>Where the script puts its boxes for hiding estimators.</summary>
    public HtmlPage Chooser() => Add("<div class=\"chooser\"></div>");

    /// <summary>
    /// Tables cut to a readable width, with what their marks mean below the first. Later ones may be folded.
    /// </summary>
    public HtmlPage Tables(IReadOnlyList<TextTable> tables, int mostColumns)
    {
        string[] notes = [.. Marks.Each(tables, "Bold", "Italic").Where(explained.Add)];
        bool few = tables.Sum(table => table.Split(mostColumns).Count()) <= 4 * OpenTables;
        int shown = 0;
        foreach (TextTable table in tables)
        {
            TextTable[] pieces = [.. table.Split(mostColumns)];
            bool open = few || (shown += pieces.Length) <= OpenTables;
            Add(
                open
                    ? $"<div><div class=\"title\">{Html.Escape(table.Title)}</div>"
                    : $"<details><summary>{Html.Escape(table.Title)}</summary>"
            );
            Array.ForEach(pieces, piece => Add(HtmlTable.Of(piece)));
            Add(open ? "</div>" : "</details>");
            if (notes.Length > 0 && ReferenceEquals(table, tables[0]))
            {
                List(notes, "note");
            }
        }

        return this;
    }

    /// <summary>A figure whose panels flow to fit the screen. Panels that share their labels stay in one row.</summary>
    public HtmlPage Figure(Figure figure)
    {
        if (figure.IsStrip)
        {
            Add($"<figure><div class=\"{(figure.IsWide ? "strip scroll\" tabindex=\"0" : "single")}\">");
            Add(Html.Image(figure.WholeSvg, figure.Caption));
        }
        else
        {
            Add("<figure><div class=\"panels\">");
            foreach ((int i, (string panel, _)) in figure.Panels.Index())
            {
                Add(Html.Image(figure.PanelSvg(i), panel == "" ? figure.Caption : panel));
            }

            Add("</div><div class=\"legend\">");
            foreach (SeriesStyle style in figure.Legend)
            {
                string sample = Svg.Of(style.Width, SeriesStyle.SampleHeight, style.DrawSample);
                Add($"<span>{Html.Image(sample, "")}{Html.Escape(style.Label)}</span>");
            }
        }

        return Add($"</div><figcaption>{Html.Escape(figure.Caption)}</figcaption></figure>");
    }

    public override string ToString()
    {
        IEnumerable<string> links = sections.Select(
            (heading, i) => $"<a href=\"#s{i + 1}\">{Html.Escape(heading)}</a>"
        );
        string policy =
            $"default-src 'none'; img-src data:; style-src 'unsafe-inline'; script-src 'sha256-{ScriptHash}'";
        return $"""
            <!DOCTYPE html>
            <html lang="en">
            <head>
            <meta charset="utf-8">
            <meta name="viewport" content="width=device-width, initial-scale=1">
            <meta name="generator" content="StableSim {Manifest.ToolVersion}">
            <meta http-equiv="Content-Security-Policy" content="{policy}">
            <link rel="icon" href="data:,">
            <title>{Html.Escape(title)}</title>
            <style>
            {Asset.Text("report.css")}</style>
            </head>
            <body>
            <h1>{Html.Escape(title)}</h1>
            <nav>{string.Join(' ', links)}</nav>
            {body}<script>{Script}</script>
            </body>
            </html>

            """.ReplaceLineEndings("\n");
    }

    private HtmlPage List(IEnumerable<string> items, string? kind = null) =>
        Add(kind is null ? "<ul>" : $"<ul class=\"{kind}\">")
            .Add(string.Join('\n', items.Select(item => $"<li>{Html.Prose(item)}</li>")))
            .Add("</ul>");

    private HtmlPage Add(string html)
    {
        body.Append(html).Append('\n');
        return this;
    }
}
