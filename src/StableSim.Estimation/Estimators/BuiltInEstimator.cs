using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>An estimator that works on the design's orthonormal basis and has covariance τ² (X′X)⁻¹.</summary>
internal abstract class BuiltInEstimator : Estimator
{
    public sealed override bool HasStandardErrors => true;

    internal override Guarantees Guarantees => Guarantees.All;

    /// <summary>
    /// Whether the constant that <see cref="Solve"/> writes is the intercept. If not, the median residual is.
    /// </summary>
    protected virtual bool FitsIntercept => true;

    public sealed override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
    {
        ArgumentNullException.ThrowIfNull(sample);
        Design design = sample.Design;
        Span<double> fit = stackalloc double[design.Regressors + 1];
        Solution solution = Solve(sample, fit, withScale: !standardErrors.IsEmpty);
        Express(design, fit, solution.Scale, slopes, standardErrors);
        return solution.Status;
    }

    /// <summary>Writes the K slopes and the constant on the design's basis, and estimates τ if asked.</summary>
    public abstract Solution Solve(Sample sample, Span<double> fit, bool withScale);

    internal sealed override FullFit FitInFull(Sample sample)
    {
        Design design = sample.Design;
        var fit = new FullFit(design.Regressors);
        Solution solution = Solve(sample, fit.OnBasis, withScale: true);
        Express(design, fit.OnBasis, solution.Scale, fit.Slopes, fit.StandardErrors);
        fit.Status = solution.Status;
        if (!fit.HasEstimate)
        {
            return fit;
        }

        sample.Scratch<TauEstimate>().Load(fit.OnBasis);
        fit.Level = FitsIntercept ? 0 : sample.Scratch<RankStatistic>().Median();
        if (solution.Scale > 0)
        {
            // The level at the regressors' means is asymptotically independent of the slopes.
            fit.Details.InterceptStandardError = double.Hypot(
                LevelScale(sample, solution) / Math.Sqrt(design.Rows),
                solution.Scale * design.UnitStandardErrorAtMeans()
            );
        }
        else
        {
            fit.Details.Notes.Add(FitNotes.WhyNoStandardErrors(sample, solution.Scale, fit.Level));
        }

        Describe(sample, solution, fit);
        return fit;
    }

    internal sealed override int? BreakingRows(Func<Design?> design, int slope, int most, WildSides sides) =>
        Guarantees.HasFlag(Guarantees.Equivariance) && !Guarantees.HasFlag(Guarantees.Resistance) ? 1
        : design() is { } typical ? Breakdown.FewestRows(this, typical, slope, most, sides)
        : null;

    /// <summary>The τ of the fitted value at the regressors' means.</summary>
    protected virtual double LevelScale(Sample sample, Solution solution) => solution.Scale;

    /// <summary>Adds notes, a law or a likelihood to a fit whose residuals have just been ranked with ties.</summary>
    protected virtual void Describe(Sample sample, Solution solution, FullFit fit) { }

    /// <summary>Turns a fit on the design's basis and its τ into slopes and their standard errors.</summary>
    private static void Express(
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

    /// <summary>How a fit ended, and its τ: NaN if that was not asked for or the residuals allow none.</summary>
    internal readonly record struct Solution(FitStatus Status, double Scale = double.NaN);
}
