namespace StableSim.Experiments.Measures;

/// <summary>The mean length of the confidence intervals. Shorter is better only at the same coverage.</summary>
internal sealed class IntervalLength : Measure
{
    public override string Name => "interval-length";

    public override string Title => "Interval length";

    public override Ideal Ideal => Ideal.None;

    public override int MomentOrder => 1;

    public override bool NeedsStandardErrors => true;

    public override Measured Compute(Series series) => series.Mean(fit => 2 * series.CriticalValue * fit.StandardError);
}
