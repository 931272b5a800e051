namespace StableSim.Experiments.Measures;

/// <summary>The median of |β̂ − β|.</summary>
internal sealed class MedianAbsoluteError : Measure
{
    public override string Name => "median-abs-error";

    public override string Title => "Median absolute error";

    public override Ideal Ideal => Ideal.Least;

    public override Measured Compute(Series series) => series.Median(fit => Math.Abs(fit.Error));
}
