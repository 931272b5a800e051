using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Summaries;

/// <summary>Finds the best estimator of each column, and those that the simulation cannot tell from it.</summary>
/// <remarks>
/// All estimators see the same data, so their losses are compared in pairs, which separates far smaller gaps than their
/// own MCSEs do. Biases and sizes have a target instead of a best value, and are left to <see cref="Flaws"/>.
/// </remarks>
internal sealed class Standings(Simulation simulation, SummaryRow[] rows)
{
    private readonly ILookup<(Scenario, int, string), SummaryRow> columns = rows.ToLookup(row =>
        (row.Scenario, row.Coefficient, row.Measure)
    );

    public List<(SummaryRow Row, Standing Standing)> Judge(
        Scenario scenario,
        LabelledEstimator estimator,
        int coefficient,
        StoredSeries series
    )
    {
        List<(SummaryRow, Standing)> judged = [];
        foreach (
            Measure measure in simulation.Measures.Where(measure => measure.Ideal is not (Ideal.None or Ideal.Zero))
        )
        {
            SummaryRow[] column = [.. columns[(scenario, coefficient + 1, measure.Name)]],
                contenders = [.. column.Where(row => Contends(measure, row))];
            if (column.Length < 2 || Array.Find(contenders, row => row.Estimator == estimator.Label) is not { } own)
            {
                continue;
            }

            SummaryRow best = contenders.MinBy(row => Shortfall(measure, row))!;
            Standing standing =
                own == best ? Standing.Best
                : Evidence.IsWorse(Losses(measure, series, own, best), measure.MomentOrder == 0, contenders.Length)
                    ? Standing.Behind
                : Standing.Level;
            judged.Add((own, standing));
        }

        return judged;
    }

    /// <summary>A test that rejects too seldom comes by its power honestly, so it is still ranked.</summary>
    private static bool Contends(Measure measure, SummaryRow row) =>
        row is { Exists: true, Value: not null }
        && (
            measure.IsRejectionRate
                ? !row.IsUnderNull && row.Flaw is Flaw.None or Flaw.Conservative
                : row.Flaw == Flaw.None
        );

    private IEnumerable<(double, double)> Losses(Measure measure, StoredSeries series, SummaryRow own, SummaryRow best)
    {
        Series mine = measure.Subject(series)!,
            theirs = measure.Subject(series.Of(simulation.Estimators.First(e => e.Label == best.Estimator)))!;
        (double value, double rival) = (own.Value!.Value, best.Value!.Value);
        Func<StoredFit, double> myLoss = measure.PairedLoss(mine, value, rival)!,
            theirLoss = measure.PairedLoss(theirs, rival, value)!;
        return mine.Fits().Zip(theirs.Fits(), (fit, other) => (myLoss(fit), theirLoss(other)));
    }

    private double Shortfall(Measure measure, SummaryRow row) =>
        measure.Ideal switch
        {
            Ideal.Greatest => -row.Value!.Value,
            Ideal.Level => Math.Abs(row.Value!.Value - simulation.Level),
            _ => row.Value!.Value,
        };
}
