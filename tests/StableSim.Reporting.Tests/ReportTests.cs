using System.Globalization;
using System.Net;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Markdig;
using SkiaSharp;
using StableSim.Experiments;
using StableSim.Experiments.Definition;

namespace StableSim.Reporting.Tests;

public sealed partial class ReportTests : IDisposable
{
    private const string Markup = "<b>50% & _x_</b>",
        Formula = "=1+1",
        Mixed = "a|b, \\\"c\\\" [d](e) \\\\f $g$";

    private const string Yaml = $$"""
        name: report
        title: "{{Markup}}"
        replications: 200
        model: {n: [20, 40, 80], regressors: 1}
        errors: {alpha: [1.2, 1.5, 1.8, 2]}
        estimators:
          - {use: ls, label: "{{Markup}}"}
          - {use: lad, label: "{{Formula}}"}
          - {use: one-step wilcoxon, label: "{{Mixed}}"}
        measures: [mse, relative-efficiency, coverage]
        """;

    private readonly ScratchFolder folder = new();
    private readonly ExperimentResult result;

    public ReportTests()
    {
        result = Experiment.Parse(Yaml).Run(folder.Root);
        Report.Write(result);
    }

    private static string[] Labels => [Markup, Formula, Regex.Unescape(Mixed)];

    public void Dispose() => folder.Dispose();

    [Test]
    public void LabelsStayTextInHtml()
    {
        Assert.That(Cells(Read("report.html")), Is.SupersetOf(Labels));
        Assert.That(Read("report.html"), Does.Not.Contain("<b>"));
    }

    [Test]
    public void LabelsStayTextInMarkdown() =>
        Assert.That(
            Cells(Markdown.ToHtml(Read("table.md"), new MarkdownPipelineBuilder().UseAdvancedExtensions().Build())),
            Is.SupersetOf(Labels)
        );

    /// <summary>CI also compiles such tables.</summary>
    [Test]
    public void LabelsStayTextInLatex() =>
        Assert.That(
            Read("table.tex"),
            Does.Contain(@"\textless{}b\textgreater{}50\% \& \_x\_\textless{}/b\textgreater{} & ")
                .And.Contain(@"{[}d{]}(e) \textbackslash{}f \$g\$ & ")
        );

    [Test]
    public void LabelsStayTextInCsv() =>
        Assert.That(
            Read("summary.csv"),
            Does.Contain($",{Markup},")
                .And.Contain(",'=1+1,")
                .And.Contain(",\"a|b, \"\"c\"\" [d](e) \\f $g$\",")
                .And.Not.Contain(",=1+1")
        );

    [Test]
    public void ThePolicyAllowsExactlyThePagesScript() =>
        Assert.That(
            Convert.ToBase64String(SHA256.HashData(Encoding.UTF8.GetBytes(Pages.HtmlPage.Script))),
            Is.EqualTo(Pages.HtmlPage.ScriptHash)
        );

    [Test]
    public void TheWorstRatioIsThatOfTheSummary()
    {
        SummaryRow[] rows = [.. result.Summary.Where(row => row.Measure == "mse")];
        double Ratio(SummaryRow row) =>
            row.Exists
                ? row.Value!.Value / rows.Where(r => r.Scenario == row.Scenario && r.Exists).Min(r => r.Value!.Value)
                : double.PositiveInfinity;
        Assert.That(
            Tables.Scoreboard.Of((Simulation)result.Study, result.Summary)!.Lines.Select(l => (l.Estimator, l.Worst)),
            Is.EqualTo(rows.GroupBy(row => row.Estimator, (name, own) => (name, own.Max(Ratio))).OrderBy(e => e.Item2))
        );
    }

    [Test]
    public void ThePageNeedsNothingElse() =>
        Assert.That(
            Link().Matches(Read("report.html")).Select(link => link.Groups[1].Value),
            Is.Not.Empty.And.All.Match("^(#|data:)")
        );

    [Test]
    public void EveryKindOfFigureIsWrittenInBothFormats(
        [Values("mse", "relative-efficiency", "coverage", "map", "errors", "efficiency-against-are", "worst-ratio")]
            string name
    )
    {
        using SKBitmap png = SKBitmap.Decode(Path.Combine(result.Folder, name + ".png"));
        Assert.That(png.Pixels.Distinct().Count(), Is.GreaterThan(50));
        XElement svg = XElement.Parse(Read(name + ".svg"));
        Assert.That(
            svg.Descendants().Select(element => element.Name.LocalName),
            Has.None.EqualTo("text").And.Some.EqualTo("use")
        );
    }

    [Test]
    public void GreekComesFromTheEmbeddedFont()
    {
        XElement svg = XElement.Parse(Read("mse.svg"));
        Assert.That(
            svg.Descendants().Select(element => (string?)element.Attribute("aria-label")),
            Has.Some.EqualTo("Tail index α").And.Some.EqualTo(Markup)
        );
        Assert.That(
            (string?)
                svg.Descendants().Single(element => (string?)element.Attribute("id") == $"g{(int)'α'}").Attribute("d"),
            Has.Length.GreaterThan(50)
        );
        Assert.That(Figures.FigureFont.Typeface.GetGlyph('α'), Is.Not.Zero);
    }

    [Test]
    public void WritingAgainInAnotherLocaleChangesNoByte()
    {
        Dictionary<string, byte[]> before = Directory
            .GetFiles(result.Folder)
            .ToDictionary(path => path, File.ReadAllBytes);
        CultureInfo culture = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo("sv-SE");
            Report.Write(ExperimentResult.Load(result.Folder));
        }
        finally
        {
            CultureInfo.CurrentCulture = culture;
        }

        Assert.That(
            Directory.GetFiles(result.Folder).Where(path => !File.ReadAllBytes(path).SequenceEqual(before[path])),
            Is.Empty
        );
    }

    [Test]
    public void TheBestOfAColumnIsMarkedAndWhatDoesNotExistIsNot()
    {
        SummaryRow[] column =
        [
            .. result.Summary.Where(row =>
                row.Measure == "mse" && row.Scenario.Key == "n=80 regressors=1 law=stable alpha=2 b=0"
            ),
        ];
        Assert.That(
            column.Single(row => row.Standing == Experiments.Summaries.Standing.Best),
            Is.SameAs(column.MinBy(row => row.Value))
        );
        Assert.That(
            column[1].Standing,
            Is.EqualTo(Experiments.Summaries.Standing.Behind),
            "LAD loses a third under the Gaussian."
        );
        Assert.That(
            result.Summary.Where(row => !row.Exists).Select(row => Tables.SimulationTables.CellOf(row).Text),
            Is.Not.Empty.And.All.EndsWith("†")
        );
    }

    private static IEnumerable<string> Cells(string html) =>
        Cell().Matches(html).Select(cell => WebUtility.HtmlDecode(cell.Groups[1].Value));

    [GeneratedRegex("<t[dh][^>]*>([^<]*)</t[dh]>")]
    private static partial Regex Cell();

    [GeneratedRegex("(?:src|href)=\"([^\"]*)\"")]
    private static partial Regex Link();

    private string Read(string name) => File.ReadAllText(Path.Combine(result.Folder, name));
}
