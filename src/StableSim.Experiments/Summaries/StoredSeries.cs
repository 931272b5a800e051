using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Summaries;

/// <summary>The stored estimates of one slope by one estimator in one scenario.</summary>
/// <remarks>
/// They are streamed from the parts in the order of their replications, so memory does not grow with their number, and
/// a sum is the same to the last bit however the work was split.
/// </remarks>
internal sealed class StoredSeries(
    Simulation simulation,
    Scenario scenario,
    ScenarioTheory theory,
    LabelledEstimator estimator,
    int coefficient,
    long count,
    PartReader reader
) : Series
{
    private double? criticalValue;

    public override long Count => count;

    public override Series Reference => Of(simulation.Against);

    public override double TailIndex => theory.TailIndex(estimator.Estimator, coefficient);

    public override double? AsymptoticVariance => theory.AsymptoticVariance(estimator.Estimator);

    public override double CriticalValue =>
        criticalValue ??= ScenarioRows.CriticalValue(scenario, estimator.Estimator, simulation.Level);

    public override double Level => simulation.Level;

    public override double? Bound => theory.Bound(coefficient, count);

    public override IReadOnlyList<Series>? AllSlopes =>
        coefficient > 0
            ? null
            :
            [
                .. Enumerable
                    .Range(0, simulation.CoefficientsOf(scenario))
                    .Select(slope => new StoredSeries(simulation, scenario, theory, estimator, slope, count, reader)),
            ];

    public override Series? RankTest => simulation.RankTests.GetValueOrDefault(estimator) is { } test ? Of(test) : null;

    /// <summary>The same replications of another estimator.</summary>
    public StoredSeries Of(LabelledEstimator other) =>
        new(simulation, scenario, theory, other, coefficient, count, reader);

    public override IEnumerable<StoredFit> Fits()
    {
        double truth = scenario.Slope(coefficient);
        foreach (
            (RowGroup group, int start, Interval stretch) in reader.Read(
                new SeriesKey(simulation, scenario, estimator),
                coefficient,
                new Interval(0, count)
            )
        )
        {
            for (int row = start; row < start + stretch.Count; row++)
            {
                yield return new StoredFit(
                    group.Estimates[row],
                    truth,
                    group.StandardErrors[row],
                    (Estimation.FitStatus)group.Statuses[row]
                );
            }
        }
    }
}
