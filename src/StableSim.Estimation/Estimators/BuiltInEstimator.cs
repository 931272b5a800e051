namespace StableSim.Estimation.Estimators;

/// <summary>An estimator that works on the design's orthonormal basis and has covariance τ² (X′X)⁻¹.</summary>
internal abstract class BuiltInEstimator : Estimator
{
    public sealed override bool HasStandardErrors => true;

    public sealed override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
    {
        ArgumentNullException.ThrowIfNull(sample);
        Design design = sample.Design;
        Span<double> fit = stackalloc double[design.Regressors + 1];
        Solution solution = Solve(sample, fit, withScale: !standardErrors.IsEmpty);
        Express(design, fit, solution.Scale, slopes, standardErrors);
        return solution.Status;
    }

    /// <summary>Turns a fit on the design's basis and its τ into slopes and their standard errors.</summary>
    public static void Express(
        Design design,
        ReadOnlySpan<double> fit,
        double scale,
        Span<double> slopes,
        Span<double> standardErrors
    )
    {
        design.ToSlopes(fit, slopes);
        for (int k = 0; k < standardErrors.Length; k++)
        {
            standardErrors[k] = scale * design.UnitStandardError(k);
        }
    }

    /// <summary>Writes the K slopes and the constant on the design's basis, and estimates τ if asked.</summary>
    public abstract Solution Solve(Sample sample, Span<double> fit, bool withScale);

    /// <summary>How a fit ended, and its τ: NaN if that was not asked for or the residuals allow none.</summary>
    internal readonly record struct Solution(FitStatus Status, double Scale = double.NaN);
}
