namespace StableSim.Experiments.Measures;

/// <summary>The share of confidence intervals that hold the true slope.</summary>
internal sealed class Coverage : Measure
{
    public override string Name => "coverage";

    public override string Title => "Coverage";

    public override Ideal Ideal => Ideal.Level;

    public override bool NeedsStandardErrors => true;

    public override Measured Compute(Series series) => series.Mean(Covers(series.CriticalValue)).AsProportion;

    /// <summary>Its mean is the distance from the nominal level, on whichever side the estimator lies.</summary>
    public override Func<StoredFit, double> PairedLoss(Series series, double value, double rival)
    {
        (Func<StoredFit, double> covers, double level) = (Covers(series.CriticalValue), series.Level);
        return fit => value < level ? level - covers(fit) : covers(fit) - level;
    }

    private static Func<StoredFit, double> Covers(double criticalValue) =>
        fit =>
            double.IsNaN(fit.StandardError) ? double.NaN
            : Math.Abs(fit.Error) <= criticalValue * fit.StandardError ? 1
            : 0;
}
