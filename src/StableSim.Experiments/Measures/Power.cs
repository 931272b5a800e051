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

    public override bool IsRejectionRate => true;

    public override Measured Compute(Series series) => series.Mean(Rejects(series.CriticalValue)).AsProportion;

    public override Func<StoredFit, double> PairedLoss(Series series, double value, double rival)
    {
        Func<StoredFit, double> rejects = Rejects(series.CriticalValue);
        return fit => 1 - rejects(fit);
    }

    /// <summary>An interval that misses the true slope is a test that rejects it.</summary>
    public override Measured? Size(Series series)
    {
        Measured coverage = new Coverage().Compute(series);
        return coverage with { Value = 1 - coverage.Value };
    }

    private static Func<StoredFit, double> Rejects(double criticalValue) =>
        fit =>
            double.IsNaN(fit.StandardError) ? double.NaN
            : Math.Abs(fit.Estimate) > criticalValue * fit.StandardError ? 1
            : 0;
}
