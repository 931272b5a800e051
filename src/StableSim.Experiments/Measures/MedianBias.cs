namespace StableSim.Experiments.Measures;

/// <summary>The median of β̂ − β.</summary>
internal sealed class MedianBias : Measure
{
    public override string Name => "median-bias";

    public override string Title => "Median bias";

    public override Ideal Ideal => Ideal.Zero;

    public override Measured Compute(Series series) => series.Median(fit => fit.Error);

    /// <summary>The sign test. A median's MCSE is too uncertain to test with.</summary>
    public override Measured? Imbalance(Series series) =>
        series.Mean(fit => double.IsNaN(fit.Error) ? double.NaN : Math.Sign(fit.Error));
}
