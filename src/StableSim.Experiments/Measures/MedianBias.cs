namespace StableSim.Experiments.Measures;

/// <summary>The median of β̂ − β.</summary>
internal sealed class MedianBias : Measure
{
    public override string Name => "median-bias";

    public override string Title => "Median bias";

    public override Ideal Ideal => Ideal.Zero;

    public override Measured Compute(Series series) => series.Median(fit => fit.Error);
}
