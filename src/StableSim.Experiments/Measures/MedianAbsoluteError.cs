namespace StableSim.Experiments.Measures;

/// <summary>The median of |β̂ − β|.</summary>
internal sealed class MedianAbsoluteError : Measure
{
    public override string Name => "median-abs-error";

    public override string Title => "Median absolute error";

    public override Ideal Ideal => Ideal.Least;

    public override Measured Compute(Series series) => series.Median(fit => Math.Abs(fit.Error));

    /// <summary>Two estimators with the same median exceed it equally often.</summary>
    public override Func<StoredFit, double> PairedLoss(Series series, double value, double rival) =>
        fit =>
            double.IsNaN(fit.Error) ? double.NaN
            : Math.Abs(fit.Error) > (value / 2) + (rival / 2) ? 1
            : 0;
}
