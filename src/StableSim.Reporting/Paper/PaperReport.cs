using StableSim.Experiments.Files;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Yaml;
using StableSim.Reporting.Pages;
using StableSim.Reporting.Tables;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting.Paper;

/// <summary>Writes the comparison of the paper's six experiments with what the paper prints.</summary>
internal static class PaperReport
{
    public const string CsvName = "comparison.csv";

    private const string MarkdownName = "comparison.md";

    private const string Title = "One-Step R-Estimation in Linear Models with Stable Errors: a reproduction";

    /// <summary>The experiments, in the order that <see cref="Write"/> takes them.</summary>
    public static IReadOnlyList<string> Experiments { get; } =
    ["table1", "table2", "table3", "table4", "figure1", "figure2"];

    /// <summary>Refuses a folder in which a user's file has a name that the comparison needs.</summary>
    public static void Check(string folder) => Files(folder).Check([CsvName, MarkdownName, ResultView.PageName]);

    /// <summary>Writes the CSV file, the summary and the page; returns the findings in short.</summary>
    public static string[] Write(string folder, IReadOnlyList<ResultView> views)
    {
        List<ComparedCell> cells = PaperComparison.Compare([.. views.Take(4).Select(view => view.Result)]);
        var findings = new PaperFindings(cells, views[5].Result.Efficiencies);
        string sentences = string.Concat(findings.All().Select(sentence => $"- {Markdown.Escape(sentence)}\n"));
        string page = views[4].Drawing.Guard("the page's figures", () => Page(cells, findings, views, drawn: true))
            ?? Page(cells, findings, views, drawn: false);
        Files(folder)
            .Write([
                new(CsvName, PaperComparison.Csv(cells)),
                new(MarkdownName, $"# {Title}\n\n{sentences}\n{CsvName} has every cell.\n"),
                new(ResultView.PageName, page),
            ]);
        return findings.Headlines();
    }

    private static OutputFolder Files(string folder) => new(folder, "comparison");

    private static string Page(
        List<ComparedCell> cells,
        PaperFindings findings,
        IReadOnlyList<ResultView> views,
        bool drawn
    )
    {
        HtmlPage page = new HtmlPage(Title)
            .Lead(
                findings.Headlines(),
                drawn ? views[4].Drawing.Try("the agreement", () => AgreementFigure.Of(cells)) : null
            )
            .Section("Table 1")
            .Paragraph(findings.Table1())
            .Tables(SideBySide(cells, 1), ResultView.MostColumns)
            .Section("Tables 2 and 3")
            .Paragraph(findings.Readings())
            .Paragraph(findings.PeakedScore())
            .Paragraph(findings.LeastSquares())
            .Chooser()
            .Tables([.. SideBySide(cells, 2), .. SideBySide(cells, 3)], ResultView.MostColumns)
            .Section("Table 4")
            .Paragraph(findings.Table4())
            .Tables(SideBySide(cells, 4), ResultView.MostColumns);
        views[4].AddFigures(page.Section("Figure 1"), drawn ? views[4].Figures : []);
        views[5].AddFigures(page.Section("Figure 2").Paragraph(findings.Figure2()), drawn ? views[5].Figures : []);
        page.Section("What was run")
            .Paragraph(
                "Tables 1 to 4 and Figures 1 and 2 of Hallin, Swan, Verdebout and Veredas, computed afresh. "
                    + "Nothing was tuned towards a printed value. "
                    + $"Table 2 has {Findings.WhatWasRun(views[1].Result.Study)} Table 3 is the same with K = 4, "
                    + "and Table 4 has K = 6, 10 and 15."
            )
            .Paragraph(
                $"A cell agrees if the printed value is within {PaperComparison.Deviations} standard deviations of "
                    + "ours. That allows for the Monte Carlo error of both "
                    + "runs, and for their two random designs, each of which moves an MSE by about 10%."
            )
            .Paragraph(
                "Each experiment has a folder beside this page, with a report of its own. "
                    + "These are the resolved experiments:"
            );
        page = views
            .Select(view => view.Result.Study)
            .Aggregate(page, (sofar, experiment) =>
                sofar.FoldedCode(experiment.Name, YamlText.Of(experiment.Resolved))
            );
        return page.Paragraph($"With StableSim {Manifest.ToolVersion}:").Code("stablesim reproduce").ToString();
    }

    /// <summary>A printed table beside ours, once for each reading and K.</summary>
    private static TextTable[] SideBySide(List<ComparedCell> cells, int table) =>
        [
            .. cells
                .Where(c => c.Table == table && c.Measure != ComparedCell.MseRatio)
                .GroupBy(c => (c.Swapped, c.Regressors))
                .Select(part => new TextTable(
                    $"Printed Table {table}"
                        + (
                            part.Key.Regressors is int k
                                ? $" beside our K = {k}"
                                    + (table == 4 ? "" : part.Key.Swapped ? " (swapped)" : " (as captioned)")
                                : " beside ours"
                        ),
                    [
                        table == 1 ? "Score" : "Estimator",
                        "",
                        .. part.Select(c => $"α = {c.Alpha}, b = {c.B}").Distinct(),
                    ],
                    [
                        .. part.GroupBy(c => (c.Estimator, c.Measure))
                            .Select(line =>
                                (IReadOnlyList<Cell>)
                                    [
                                        line.Key.Measure == ComparedCell.Mse ? "" : line.Key.Estimator,
                                        line.Key.Measure == ComparedCell.Bias
                                            ? "Bias"
                                            : line.Key.Measure.ToUpperInvariant(),
                                        .. line.Select(c => new Cell(
                                            Shown(c, c.Computed)
                                                + (
                                                    c.Allowed is null ? "†"
                                                    : c.Differs ? " ≠"
                                                    : ""
                                                ),
                                            $"[{Shown(c, c.Printed)}]"
                                        )
                                        {
                                            Flagged = c.Differs,
                                            Order = c.Measure == ComparedCell.Bias ? null : c.Computed,
                                        }),
                                    ]
                            ),
                    ],
                    LabelColumns: 2
                )
                {
                    Notes =
                    [
                        "Ours, with the printed value in brackets. ≠ marks a gap that chance does not explain.",
                        .. part.Any(c => c.Allowed is null)
                            ? ["† Not comparable: the variance is infinite."]
                            : (string[])[],
                    ],
                }),
        ];

    private static string Shown(ComparedCell cell, double value) =>
        Math.Abs(value) < 10 || cell.Table == 1 ? Display.Fixed(value, 4) : Display.Number(value, 3);
}
