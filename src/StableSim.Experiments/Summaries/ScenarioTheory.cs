using System.Collections.Concurrent;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Summaries;

/// <summary>What theory says of estimators in one scenario, without any replication. Safe to share between threads.</summary>
internal sealed class ScenarioTheory(Scenario scenario, ulong seed, Lazy<ErrorLaw> errors)
{
    /// <summary>No measure or MCSE needs a higher moment.</summary>
    private const int HighestMoment = 4;

    private readonly ConcurrentDictionary<(Estimator, int), double> tailIndices = new();
    private readonly Lazy<WildSides> sides = new(() => WildSides.Of(errors.Value));
    private readonly WeakReference<Design?> design = new(null);

    /// <summary>The τ² of an estimator's asymptotic covariance τ² (X′X)⁻¹, where it is known.</summary>
    public double? AsymptoticVariance(Estimator estimator) =>
        errors.Value is ContinuousLaw law ? estimator.AsymptoticVariance(law) : null;

    /// <summary>The order from which a slope's absolute moments are infinite; ∞ if that is above the fourth.</summary>
    public double TailIndex(Estimator estimator, int slope) =>
        errors.Value.TailIndex > HighestMoment
            ? double.PositiveInfinity
            : tailIndices.GetOrAdd((estimator, slope), _ => SearchTailIndex(estimator, slope));

    private double SearchTailIndex(Estimator estimator, int slope)
    {
        double index = errors.Value.TailIndex;
        return index * estimator.BreakingRows(TypicalDesign, slope, (int)(HighestMoment / index), sides.Value)
            ?? double.PositiveInfinity;
    }

    /// <summary>
    /// The fixed design, or the first that is drawn. It is held weakly, since a grid's designs may not fit in memory.
    /// </summary>
    private Design? TypicalDesign()
    {
        lock (design)
        {
            if (!design.TryGetTarget(out Design? known))
            {
                design.SetTarget(known = DataGenerator.Designs(scenario, seed, 100).FirstOrDefault());
            }

            return known;
        }
    }
}
