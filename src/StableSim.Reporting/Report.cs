using System.Runtime.ExceptionServices;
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
    internal const string PageName = "report.html";

    /// <summary>
    /// Writes <c>summary.csv</c> or <c>are.csv</c>, <c>table.md</c>, <c>table.tex</c>, the figures and
    /// <c>report.html</c> into the result's folder. Each file is written whole or not at all, and none depends on the
    /// time or the machine.
    /// </summary>
    public static void Write(ExperimentResult result) =>
        Write(new ResultView(result ?? throw new ArgumentNullException(nameof(result))));

    internal static void Write(ResultView view)
    {
        ExperimentResult result = view.Result;
        void Save(string name, string text) => AtomicFile.WriteText(Path.Combine(result.Folder, name), text);
        if (result.Study is Simulation)
        {
            Save("summary.csv", ResultCsv.Summary(result));
        }
        else
        {
            Save("are.csv", ResultCsv.Efficiencies(result.Efficiencies));
            Save("best-score.csv", ResultCsv.Efficiencies(EfficiencyTables.WorstCases(result.Efficiencies)));
        }

        TextTable[] tables = [.. view.Tables.SelectMany(table => table.Split(ResultView.MostColumns))];
        Save("table.md", Markdown.Document(result.Study.Title, tables));
        Save("table.tex", Latex.Document(tables));
        try
        {
            Parallel.Invoke([
                () => Save(PageName, Page(view).ToString()),
                .. view.Figures.Select(figure => (Action)(() => figure.Save(result.Folder))),
            ]);
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        // A figure of an earlier form of the experiment would pass for a current one.
        foreach (
            string stale in ResultView
                .FigureNames.Except(view.Figures.Select(figure => figure.Name))
                .SelectMany(name => Figure.Extensions.Select(ending => name + ending))
        )
        {
            File.Delete(Path.Combine(result.Folder, stale));
        }
    }

    /// <summary>
    /// Draws a small figure and throws it away, so that the drawing code is compiled by the time results come.
    /// </summary>
    internal static void WarmUp()
    {
        var scale = Scale.Linear([0, 1]);
        var panel = new Panel("α", "x", scale, "y", scale);
        panel.Series(Key.Points("", 0, joined: true), [(0, 0), (1, 1)]);
        _ = new Figure("", "", [panel], []).PanelSvg(0);
    }

    private static HtmlPage Page(ResultView view)
    {
        Study experiment = view.Result.Study;
        HtmlPage page = new HtmlPage(experiment.Title)
            .Section("What was run")
            .Paragraph(Findings.WhatWasRun(experiment))
            .Section("What was found")
            .List(Findings.WhatWasFound(view.Result))
            .Tables(view.Overview is null ? [] : [view.Overview], ResultView.MostColumns);
        if (view.Figures.Count > 0)
        {
            page = view.Figures.Aggregate(page.Section("Figures"), (sofar, figure) => sofar.Figure(figure));
        }

        bool own = experiment.Catalog.OwnEstimators.Count + experiment.Catalog.OwnLaws.Count > 0;
        page.Section("Tables")
            .Tables(view.Tables, ResultView.MostColumns)
            .Section("To repeat it")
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
