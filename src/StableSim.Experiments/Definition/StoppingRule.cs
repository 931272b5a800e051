using StableSim.Experiments.Measures;

namespace StableSim.Experiments.Definition;

/// <summary>
/// Replicate each scenario until a measure's MCSE is at most a share of its value, for every estimator.
/// </summary>
/// <remarks>
/// A run in which the large errors have not come yet has both a low mean and a low MCSE, so stopping at the first
/// success flatters, by up to about one MCSE. The first success is therefore confirmed by a further batch whose size is
/// fixed before it is seen. That batch is unbiased, and outweighs the flattering part.
/// </remarks>
internal sealed record StoppingRule(Measure Measure, double RelativeMcse, long MaxReplications)
{
    /// <summary>At this precision the first success flatters by under 3%, as docs/measures.md shows.</summary>
    private const double Harmless = 0.025;

    /// <summary>False for a folder of version 1.0.0, which was finished at the first success.</summary>
    public bool Confirms { get; init; } = true;

    /// <summary>
    /// By what factor confirming multiplies the replications. A first power would do if the bias were at most one MCSE,
    /// but a loose precision stops so early that it is more. Shares and medians have no large errors to wait for.
    /// </summary>
    public double Confirmation => Measure.MomentOrder == 0 ? 1 : Math.Max(1, Math.Pow(RelativeMcse / Harmless, 1.5));

    /// <summary>
    /// The stage after one whose replications are stored, given their worst relative MCSE. It depends on the estimates
    /// alone, so threads, shards and interruptions cannot change where a scenario stops.
    /// </summary>
    public Stage Next(Stage stage, double worst)
    {
        bool met = worst <= RelativeMcse;
        double growth =
            !met ? Math.Clamp(1.1 * Math.Pow(worst / RelativeMcse, 2), 1.25, 4)
            : Confirms && !stage.WasMet ? Confirmation
            : 1;
        double wanted = growth == 1 ? stage.Replications : 100 * Math.Ceiling(stage.Replications * growth / 100);
        long next = (long)Math.Min(MaxReplications, wanted);
        return new(next, stage.WasMet || met, next == stage.Replications ? worst : null);
    }

    /// <summary>How far a scenario has come.</summary>
    /// <param name="Replications">How many it needs, as far as is known.</param>
    /// <param name="WasMet">Whether an earlier stage had the precision.</param>
    /// <param name="Reached">The worst relative MCSE at which the rule ended; null while it goes on.</param>
    internal readonly record struct Stage(long Replications, bool WasMet = false, double? Reached = null);
}
