using StableSim.Experiments.Measures;

namespace StableSim.Experiments.Definition;

/// <summary>
/// Replicate each scenario until a measure's MCSE is at most a share of its value, for every estimator.
/// </summary>
internal sealed record StoppingRule(Measure Measure, double RelativeMcse, long MaxReplications)
{
    /// <summary>
    /// How many replications to have next, given the worst relative MCSE so far; the same number if that is enough.
    /// It depends on the estimates alone, so threads, shards and interruptions cannot change where a scenario stops.
    /// </summary>
    public long Next(long replications, double worst)
    {
        double growth = worst <= RelativeMcse ? 1 : Math.Clamp(1.1 * Math.Pow(worst / RelativeMcse, 2), 1.25, 4);
        return (long)
            Math.Min(MaxReplications, growth == 1 ? replications : 100 * Math.Ceiling(replications * growth / 100));
    }
}
