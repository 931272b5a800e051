namespace StableSim.Experiments.Measures;

/// <summary>The share of confidence intervals that hold the true slope.</summary>
internal sealed class Coverage : Measure
{
    public override string Name => "coverage";

    public override string Title => "Coverage";

    public override Ideal Ideal => Ideal.Level;

    public override bool NeedsStandardErrors => true;

    public override Measured Compute(Series series) =>
        series
            .Mean(fit =>
                double.IsNaN(fit.StandardError) ? double.NaN
                : Math.Abs(fit.Error) <= series.CriticalValue * fit.StandardError ? 1
                : 0
            )
            .AsProportion;
}
