using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Summaries;

/// <summary>Finds the best estimator of each column, and those that the simulation cannot tell from it.</summary>
/// <remarks>
/// All estimators see the same data, so their losses are compared in pairs, which separates far smaller gaps than their
/// own MCSEs do. A measure without a loss is compared as if the two were independent, which errs towards a tie.
/// </remarks>
internal sealed class Standings(Simulation simulation, SummaryRow[] rows)
{
    private readonly ILookup<(Scenario, int, string), SummaryRow> columns = rows.Where(row =>
            row.Exists && row.Value is not null
        )
        .ToLookup(row => (row.Scenario, row.Coefficient, row.Measure));

    public List<(SummaryRow Row, Standing Standing)> Judge(
        Scenario scenario,
        LabelledEstimator estimator,
        int coefficient,
        StoredSeries series
    )
    {
        List<(SummaryRow, Standing)> judged = [];
        foreach (
            Measure measure in simulation.Measures.Where(measure =>
                measure.Ideal != Ideal.None && !IsSize(measure, scenario, coefficient)
            )
        )
        {
            SummaryRow[] column = [.. columns[(scenario, coefficient + 1, measure.Name)]];
            if (column.Length < 2 || Array.Find(column, row => row.Estimator == estimator.Label) is not { } own)
            {
                continue;
            }

            SummaryRow best = column.MinBy(row => Shortfall(measure, row))!;
            Measured gap =
                measure.Loss is { } loss && own != best
                    ? measure.Subject(series)!.PairedMean(
                        measure.Subject(series.Of(simulation.Estimators.First(e => e.Label == best.Estimator)))!,
                        (mine, theirs) => loss(mine) - loss(theirs)
                    )
                    : new(
                        Shortfall(measure, own) - Shortfall(measure, best),
                        double.Hypot(own.Mcse ?? 0, best.Mcse ?? 0),
                        0
                    );
            judged.Add(
                (
                    own,
                    own == best ? Standing.Best
                    : gap.Value <= 2 * gap.Mcse ? Standing.Level
                    : Standing.Behind
                )
            );
        }

        return judged;
    }

    /// <summary>Where the true slope is 0, power is the test's size, and more of it is not better.</summary>
    private static bool IsSize(Measure measure, Scenario scenario, int coefficient) =>
        measure is Power or TestRejection && scenario.Slope(coefficient) == 0;

    private double Shortfall(Measure measure, SummaryRow row) =>
        measure.Ideal switch
        {
            Ideal.Greatest => -row.Value!.Value,
            Ideal.Level => Math.Abs(row.Value!.Value - simulation.Level),
            _ => Math.Abs(row.Value!.Value),
        };
}
