using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Reporting.Figures;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting;

/// <summary>An experiment's results as tables and figures, ready for any format.</summary>
internal sealed class ResultView
{
    /// <summary>Columns of values in one table on a page or on paper.</summary>
    public const int MostColumns = 7;

    private const int MostRanked = 15;

    private readonly Lazy<Figure[]> figures;

    public ResultView(ExperimentResult result)
    {
        Result = result;
        if (result.Study is Simulation simulation)
        {
            Tables = SimulationTables.Build(simulation, result.Summary);
            Overview = Findings.Scoreboard(simulation, result.Summary);
            figures = new(() =>
            {
                (var sweeps, var estimators) = (
                    new SweepFigures(simulation, result.Summary),
                    new EstimatorFigures(simulation, result)
                );
                return
                [
                    .. sweeps
                        .All()
                        .Concat([
                            sweeps.HasSweep ? null : estimators.Coverage(),
                            estimators.Errors(),
                            estimators.Efficiency(),
                        ])
                        .OfType<Figure>(),
                ];
            });
        }
        else
        {
            Tables = EfficiencyTables.Build(result.Efficiencies);
            Overview = result.Study is EfficiencyStudy { Scores.Count: > 1, Laws.Count: > 1 }
                ? EfficiencyTables.Ranking(result.Efficiencies, MostRanked)
                : null;
            figures = new(() => [.. new EfficiencyFigures(result.Efficiencies).All()]);
        }
    }

    /// <summary>The name of every figure that any experiment can have.</summary>
    public static IEnumerable<string> FigureNames =>
        [
            .. Measure.All.Select(measure => measure.Name),
            SweepFigures.MapName,
            EstimatorFigures.ErrorsName,
            EstimatorFigures.EfficiencyName,
            EfficiencyFigures.CurvesName,
            EfficiencyFigures.MapName,
        ];

    public ExperimentResult Result { get; }

    public IReadOnlyList<TextTable> Tables { get; }

    /// <summary>
    /// One table that ranks the estimators or scores over the whole grid, if there is anything to rank.
    /// </summary>
    public TextTable? Overview { get; }

    public IReadOnlyList<Figure> Figures => figures.Value;
}
