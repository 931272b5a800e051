namespace StableSim.Experiments.Measures;

/// <summary>The standard deviation of β̂. Its MCSE comes from the fourth moment.</summary>
internal sealed class EmpiricalStandardError : Measure
{
    public override string Name => "empirical-se";

    public override string Title => "Empirical SE";

    public override Ideal Ideal => Ideal.Least;

    public override int MomentOrder => 2;

    public override Measured Compute(Series series)
    {
        (double mean, _, long count) = series.Mean(fit => fit.Error);
        return series.Mean(fit => Math.Pow(fit.Error - mean, 2) * count / (count - 1)).Root;
    }

    public override Func<StoredFit, double> PairedLoss(Series series, double value, double rival)
    {
        double mean = series.Mean(fit => fit.Error).Value;
        return fit => Math.Pow(fit.Error - mean, 2);
    }
}
