using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Yaml;
using StableSim.Reporting.Csv;
using StableSim.Reporting.Figures;
using StableSim.Reporting.Pages;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting;

/// <summary>Writes an experiment's results for people and for other programs.</summary>
public static class Report
{
    /// <summary>The page's file name.</summary>
    internal const string PageName = ResultView.PageName;

    private const string SummaryName = "summary.csv",
        EfficienciesName = "are.csv",
        BestScoreName = "best-score.csv",
        MarkdownName = "table.md",
        LatexName = "table.tex";

    /// <summary>
    /// Writes <c>summary.csv</c> or <c>are.csv</c>, <c>table.md</c>, <c>table.tex</c>, the figures and
    /// <c>report.html</c> into the result's folder. Each file is written whole or not at all, and none depends on the
    /// time or the machine.
    /// </summary>
    /// <exception cref="InputException">A file that StableSim did not write has one of the names.</exception>
    /// <exception cref="InvalidOperationException">A figure could not be drawn. All else has been written.</exception>
    public static void Write(ExperimentResult result)
    {
        var view = new ResultView(result ?? throw new ArgumentNullException(nameof(result)));
        Write(view);
        if (view.Drawing.Failures is [_, ..] failures)
        {
            throw new InvalidOperationException(string.Join(' ', failures));
        }
    }

    /// <summary>Refuses a folder in which a user's file has a name that the report needs. Writes nothing.</summary>
    internal static void Check(Study study, string folder) =>
        new ResultFolder(folder)
            .Reports(study)
            .Check([
                .. study is Simulation ? [SummaryName] : (string[])[EfficienciesName, BestScoreName],
                MarkdownName,
                LatexName,
                PageName,
                .. ResultView.Plans(study, new DrawingGuard()).SelectMany(plan => Figure.FileNames(plan.Name)),
            ]);

    /// <summary>Writes all that can be written. What could not be drawn is left in the view's drawing.</summary>
    internal static void Write(ResultView view)
    {
        Check(view.Result.Study, view.Result.Folder);
        OutputFolder folder = new ResultFolder(view.Result.Folder).Reports(view.Result.Study);

        // The numbers are safe before any drawing begins, since a fault in native code can end the process.
        Output[] numbers = [.. Numbers(view)];
        folder.Write(numbers);

        Output[] drawn = Draw(view);
        folder.Write(drawn);
        folder.RemoveAllBut(numbers.Concat(drawn).Select(file => file.Name));
    }

    /// <summary>
    /// Draws a small figure and throws it away, so that the drawing code is compiled by the time results come. A
    /// failure here will happen again with the real figures, and is reported then.
    /// </summary>
    internal static void WarmUp() => new DrawingGuard().Try("", () =>
        {
            var scale = Scale.Linear([0, 1]);
            var panel = new Panel("α", "x", scale, "y", scale);
            panel.Series(SeriesStyle.Points("", 0, joined: true), [(0, 0), (1, 1)]);
            return new Figure("", "", [panel], []).PanelSvg(0);
        });

    private static IEnumerable<Output> Numbers(ResultView view)
    {
        ExperimentResult result = view.Result;
        if (result.Study is Simulation)
        {
            yield return new(SummaryName, ResultCsv.Summary(result));
        }
        else
        {
            yield return new(EfficienciesName, ResultCsv.Efficiencies(result.Efficiencies));
            yield return new(BestScoreName, ResultCsv.Efficiencies(EfficiencyTables.WorstCases(result.Efficiencies)));
        }

        TextTable[] tables =
        [
            .. view.Tables.SelectMany(table => table.Split(ResultView.MostColumns)),
            .. result.Study is Simulation && view.Overview is { } overview ? [overview] : (TextTable[])[],
        ];
        yield return new(MarkdownName, Markdown.Document(result.Study.Title, tables));
        yield return new(LatexName, Latex.Document(tables));
    }

    /// <summary>The figures' files and the page, side by side on all cores.</summary>
    private static Output[] Draw(ResultView view)
    {
        var files = new Output[]?[view.Figures.Count];
        string? page = null;
        Parallel.Invoke([
            () => page = view.Drawing.Guard("the page's figures", () => Page(view, drawn: true).ToString()),
            .. view.Figures.Select<Figure, Action>(
                (figure, i) => () => files[i] = view.Drawing.Try(figure.Name, figure.Render)
            ),
        ]);
        return [new(PageName, page ?? Page(view, drawn: false).ToString()), .. files.SelectMany(pair => pair ?? [])];
    }

    private static HtmlPage Page(ResultView view, bool drawn)
    {
        Study experiment = view.Result.Study;
        Figure? leading = drawn ? view.Leading() : null;
        Figure[] others = drawn ? [.. view.Figures.Where(figure => figure != leading)] : [];
        HtmlPage page = new HtmlPage(experiment.Title)
            .Lead([.. Findings.WhatWasFound(view.Result)], leading)
            .Section("Tables")
            .Chooser()
            .Tables(view.Overview is null ? [] : [view.Overview], ResultView.MostColumns)
            .Tables(view.Tables, ResultView.MostColumns);
        if (others.Length + view.Drawing.Failures.Count > 0)
        {
            view.AddFigures(page.Section("More figures"), others);
        }

        bool own = experiment.Catalog.OwnEstimators.Count + experiment.Catalog.OwnLaws.Count > 0;
        page.Section("What was run")
            .Paragraph(Findings.WhatWasRun(experiment))
            .Paragraph($"The resolved experiment is {ResultFolder.ExperimentName}, in the folder of this page:")
            .Code(YamlText.Of(experiment.Resolved));
        return own
            ? page.Paragraph(
                $"It names estimators or laws of a C# program, built on StableSim {Manifest.ToolVersion}. "
                    + "Run that program to repeat it."
            )
            : page.Paragraph($"With StableSim {Manifest.ToolVersion}, in that folder:")
                .Code($"stablesim run {ResultFolder.ExperimentName} --out ..");
    }
}
