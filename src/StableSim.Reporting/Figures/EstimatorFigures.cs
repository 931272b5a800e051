using ScottPlot;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;

namespace StableSim.Reporting.Figures;

/// <summary>
/// Figures that set a simulation's estimators side by side: their errors, their efficiency and their coverage.
/// </summary>
internal sealed class EstimatorFigures(Simulation simulation, ExperimentResult result)
{
    private const string ErrorsName = "errors",
        EfficiencyName = "efficiency-against-are";

    private const int MostPanels = 6,
        MostEstimators = 24;

    private static readonly Color Ink = SeriesStyle.Curve("", 0).Color;

    private readonly Wording wording = new(simulation);
    private readonly Scenario[] scenarios = Display.Spread(simulation.Scenarios, MostPanels);
    private readonly string[] estimators = [.. simulation.Estimators.Take(MostEstimators).Select(e => e.Label)];

    private string WhichScenarios =>
        scenarios.Length < simulation.Scenarios.Count
            ? $" The panels are {scenarios.Length} of the {simulation.Scenarios.Count} scenarios."
            : "";

    /// <summary>Where a setting is swept, coverage is drawn over it instead.</summary>
    public static IEnumerable<FigurePlan> Plans(Simulation simulation, bool hasSweep)
    {
        if (!hasSweep && simulation.Measures.OfType<Coverage>().FirstOrDefault() is { } coverage)
        {
            yield return new(coverage.Name, result => new EstimatorFigures(simulation, result).Coverage());
        }

        yield return new(ErrorsName, result => new EstimatorFigures(simulation, result).Errors());
        if (simulation.Estimators.Count > 1)
        {
            yield return new(EfficiencyName, result => new EstimatorFigures(simulation, result).Efficiency());
        }
    }

    /// <summary>
    /// The spread of each estimator's errors, on an axis that is linear for the bulk and logarithmic for the tails.
    /// </summary>
    private Figure? Errors()
    {
        Panel[] panels =
        [
            .. scenarios
                .Select(scenario =>
                    result.Spreads.Where(s => s.Scenario == scenario && estimators.Contains(s.Estimator)).ToArray()
                )
                .Where(spreads => spreads.Length > 0)
                .Select((spreads, place) =>
                {
                    var x = Scale.HeavyTailed(
                        spreads.SelectMany(spread => spread.Quantiles).Append(0),
                        spreads.Min(spread => spread.Quantiles[4] - spread.Quantiles[2])
                    );
                    Panel panel = ByEstimator(spreads[0].Scenario, place == 0, "Error", x);
                    panel.Vertical(0);
                    foreach ((int i, float width) in ((float[])[1, 3.5f, 10]).Index())
                    {
                        panel.Segments(
                            Ink,
                            width,
                            spreads.Select(s =>
                                ((s.Quantiles[i], Row(s.Estimator)), (s.Quantiles[^(i + 1)], Row(s.Estimator)))
                            )
                        );
                    }

                    panel.Segments(
                        Colors.White,
                        1.5f,
                        spreads.Select(s =>
                            ((s.Quantiles[3], Row(s.Estimator) - 0.25), (s.Quantiles[3], Row(s.Estimator) + 0.25))
                        )
                    );
                    return panel;
                }),
        ];
        return panels.Length == 0
            ? null
            : new Figure(
                ErrorsName,
                "Each estimator's errors in the first slope: the median in white, and the central 50%, "
                    + "90% and 98% in ever thinner bars. Where tails are long, the axis "
                    + $"turns logarithmic away from 0.{WhichScenarios}",
                panels,
                []
            );
    }

    /// <summary>Simulated efficiency against its limit.</summary>
    private Figure? Efficiency()
    {
        SummaryRow[] rows =
        [
            .. result.RelativeEfficiencies.Where(row =>
                row is { Exists: true, Value: > 0 and < 1e12, Are: > 0 and < 1e12 }
                && estimators.Contains(row.Estimator)
            ),
        ];
        if (rows.Length == 0)
        {
            return null;
        }

        var scale = Scale.Fitting(rows.SelectMany(row => (double[])[row.Value!.Value, row.Are!.Value]).Append(1), 6);
        var panel = new Panel("", "Asymptotic relative efficiency", scale, "Simulated efficiency", scale, 380);
        panel.Diagonal();
        SeriesStyle[] styles =
        [
            .. estimators
                .Select((label, i) => SeriesStyle.Points(label, i, joined: false))
                .Where(style => rows.Any(row => row.Estimator == style.Label)),
        ];
        Array.ForEach(styles, style =>
            panel.Series(
                style,
                rows.Where(row => row.Estimator == style.Label).Select(row => (row.Are!.Value, row.Value!.Value))
            )
        );
        return new Figure(
            EfficiencyName,
            $"Efficiency against {simulation.Against.Label}, simulated and in the limit, "
                + "with a point for each estimator and scenario. On the diagonal, n is large enough for the theory.",
            [panel],
            styles
        );
    }

    /// <summary>Coverage scenario by scenario, for a simulation that sweeps nothing.</summary>
    private Figure? Coverage()
    {
        var measure = new Coverage();
        SummaryRow[] rows =
        [
            .. result.Summary.Where(row =>
                row is { Coefficient: 1, Value: not null }
                && row.Measure == measure.Name
                && estimators.Contains(row.Estimator)
            ),
        ];
        (double Low, double High) Bar(SummaryRow row) =>
            (row.Value!.Value - (2 * row.Mcse ?? 0), row.Value.Value + (2 * row.Mcse ?? 0));
        var x = Scale.Linear(rows.SelectMany(row => (double[])[Bar(row).Low, Bar(row).High]).Append(simulation.Level));
        return rows.Length == 0
            ? null
            : new Figure(
                measure.Name,
                $"Coverage of {wording.Level} intervals, "
                    + $"with bars of two Monte Carlo standard errors.{WhichScenarios}",
                [
                    .. scenarios.Select((scenario, place) =>
                    {
                        Panel panel = ByEstimator(
                            scenario,
                            place == 0,
                            wording.OfFirstSlope(measure),
                            x
                        );
                        panel.Vertical(simulation.Level);
                        SummaryRow[] own = [.. rows.Where(row => row.Scenario == scenario)];
                        panel.Segments(
                            Ink,
                            Panel.LineWidth,
                            own.Select(row => ((Bar(row).Low, Row(row.Estimator)), (Bar(row).High, Row(row.Estimator))))
                        );
                        panel.Series(
                            SeriesStyle.Points("", 0, joined: false),
                            own.Select(row => (row.Value!.Value, Row(row.Estimator)))
                        );
                        return panel;
                    }),
                ],
                [SeriesStyle.Reference("nominal level")]
            );
    }

    private double Row(string estimator) => estimators.Length - 1 - Array.IndexOf(estimators, estimator);

    /// <summary>A scenario's panel in a row that names the estimators once.</summary>
    private Panel ByEstimator(Scenario scenario, bool isFirst, string label, Scale x)
    {
        int width = Math.Clamp(900 / scenarios.Length, 150, 300),
            lines = scenarios.Max(other => Panel.TitleLines(TitleOf(other), width + 16).Length);
        return new(
            TitleOf(scenario),
            label,
            x,
            "",
            Scale.Estimators(estimators.Reverse()),
            76 + (16 * lines) + (18 * estimators.Length),
            new Panel.Strip(width, isFirst, lines)
        );
    }

    private string TitleOf(Scenario scenario) => simulation.Scenarios.Count == 1 ? "" : wording.Of(scenario);
}
