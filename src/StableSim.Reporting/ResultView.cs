using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Summaries;
using StableSim.Reporting.Figures;
using StableSim.Reporting.Pages;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting;

/// <summary>An experiment's results as tables and figures, ready for any format.</summary>
internal sealed class ResultView
{
    /// <summary>The page's file name.</summary>
    public const string PageName = "report.html";

    /// <summary>Columns of values in one table on a page or on paper.</summary>
    public const int MostColumns = 7;

    private const int MostRanked = 15;

    /// <summary>A sweep of so many values is what its study is about.</summary>
    private const int LongSweep = 4;

    private readonly Lazy<Figure[]> figures;

    public ResultView(ExperimentResult result, IEnumerable<FigurePlan>? plans = null)
    {
        Result = result;
        if (result.Study is Simulation simulation)
        {
            Tables = new SimulationTables(simulation, result.Summary).Build();
            Overview = result.Advice is { } advice
                ? new Recommendation(simulation, advice).Table()
                : Scoreboard.Of(simulation, result.Summary)?.Table();
        }
        else
        {
            Tables = EfficiencyTables.Build(result.Efficiencies);
            Overview = result.Study is EfficiencyStudy { Scores.Count: > 1, Laws.Count: > 1 }
                ? EfficiencyTables.Ranking(result.Efficiencies, MostRanked)
                : null;
        }

        figures = new(() =>
            [
                .. (plans ?? Plans(result.Study, Drawing))
                    .Select(plan => Drawing.Try(plan.Name, () => plan.Draw(result)))
                    .OfType<Figure>(),
            ]
        );
    }

    public ExperimentResult Result { get; }

    public IReadOnlyList<TextTable> Tables { get; }

    /// <summary>
    /// One table that ranks the estimators or scores over the whole grid, if there is anything to rank.
    /// </summary>
    public TextTable? Overview { get; }

    /// <summary>Those that could be made.</summary>
    public IReadOnlyList<Figure> Figures => figures.Value;

    /// <summary>Knows which figures failed, and why.</summary>
    public DrawingGuard Drawing { get; } = new();

    /// <summary>The figures that a study may get, in the order of the page. A new one is registered here.</summary>
    public static FigurePlan[] Plans(Study study, DrawingGuard drawing) =>
        drawing.Guard<FigurePlan[]>("the figures", () =>
        {
            if (study is not Simulation simulation)
            {
                return [.. EfficiencyFigures.Plans((EfficiencyStudy)study)];
            }

            Sweep[] sweeps = Sweep.Find([.. simulation.Scenarios.Select(scenario => scenario.Settings)]);
            return
            [
                .. RatioFigure.Plans(simulation),
                .. SweepFigures.Plans(simulation, sweeps),
                .. EstimatorFigures.Plans(simulation, hasSweep: sweeps.Length > 0),
            ];
        }) ?? [];

    /// <summary>
    /// The figure that best shows the finding: a long sweep's curves, of coverage if that fails, or else the first.
    /// </summary>
    public Figure? Leading()
    {
        string? name = null;
        if (
            Result.Study is Simulation simulation
            && Sweep.Find([.. simulation.Scenarios.Select(scenario => scenario.Settings)])
                is [{ Length: >= LongSweep }, ..]
        )
        {
            name =
                Result.Summary.FirstOrDefault(row => row.Flaw == Flaw.Liberal)?.Measure ?? simulation.MainMeasure.Name;
        }

        return Figures.OrderByDescending(figure => figure.Name == name).FirstOrDefault();
    }

    /// <summary>Adds some of the figures to a page, and then says what could not be drawn.</summary>
    public HtmlPage AddFigures(HtmlPage page, IEnumerable<Figure> shown)
    {
        page = shown.Aggregate(page, (sofar, figure) => sofar.Figure(figure));
        return Drawing.Failures.Aggregate(page, (sofar, failure) => sofar.Paragraph(failure));
    }
}
