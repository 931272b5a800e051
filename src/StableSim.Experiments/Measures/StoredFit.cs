using StableSim.Estimation;

namespace StableSim.Experiments.Measures;

/// <summary>One replication's estimate of one slope. What is missing is NaN.</summary>
internal readonly record struct StoredFit(double Estimate, double Truth, double StandardError, FitStatus Status)
{
    public double Error => Estimate - Truth;

    public double SquaredError => Error * Error;
}
