namespace StableSim.Experiments.Measures;

/// <summary>
/// The share of confidence intervals that exclude 0. Where the true slope is 0, it is the test's size.
/// </summary>
internal sealed class Power : Measure
{
    public override string Name => "power";

    public override string Title => "Power";

    public override Ideal Ideal => Ideal.Greatest;

    public override bool NeedsStandardErrors => true;

    public override Measured Compute(Series series) =>
        series
            .Mean(fit =>
                double.IsNaN(fit.StandardError) ? double.NaN
                : Math.Abs(fit.Estimate) > series.CriticalValue * fit.StandardError ? 1
                : 0
            )
            .AsProportion;
}
