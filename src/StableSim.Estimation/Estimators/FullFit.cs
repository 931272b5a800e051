namespace StableSim.Estimation.Estimators;

/// <summary>All that an estimator gives for one data set. It is filled in while the estimator runs.</summary>
internal sealed class FullFit(int regressors)
{
    public FitStatus Status { get; set; } = FitStatus.Failed;

    /// <summary>NaN until they are written.</summary>
    public double[] Slopes { get; } = [.. Enumerable.Repeat(double.NaN, regressors)];

    /// <summary>NaN where there is none.</summary>
    public double[] StandardErrors { get; } = [.. Enumerable.Repeat(double.NaN, regressors)];

    /// <summary>
    /// The K slopes and the constant on the design's orthonormal basis, where residuals are computed.
    /// </summary>
    public double[] OnBasis { get; } = new double[regressors + 1];

    /// <summary>What must be taken off the residuals of <see cref="OnBasis"/> to allow for the intercept.</summary>
    public double Level { get; set; }

    public FitDetails Details { get; } = new();

    public bool HasEstimate => Status != FitStatus.Failed && Slopes.All(double.IsFinite);
}
