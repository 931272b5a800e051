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
        Span<double> fit = stackalloc double[sample.Design.Regressors + 1];
        Solution solution = Solve(sample, fit, withScale: !standardErrors.IsEmpty);
        Express(solution.StandIn ?? sample, fit, solution.Scale, slopes, standardErrors);
        return solution.Status;
    }

    /// <summary>Writes the K slopes and the constant on the design's basis, and estimates τ if asked.</summary>
    public abstract Solution Solve(Sample sample, Span<double> fit, bool withScale);

    internal sealed override FullFit FitInFull(Sample sample)
    {
        var fit = new FullFit(sample.Design.Regressors);
        Solution solution = Solve(sample, fit.OnBasis, withScale: true);
        Sample fitted = solution.StandIn ?? sample;
        Design design = fitted.Design;
        Express(fitted, fit.OnBasis, solution.Scale, fit.Slopes, fit.StandardErrors);
        fit.Status = solution.Status;
        if (!fit.HasEstimate)
        {
            return fit;
        }

        fitted.Scratch<TauEstimate>().Load(fit.OnBasis);
        fit.Level = FitsIntercept ? 0 : fitted.Scratch<RankStatistic>().Median();
        if (solution.Scale > 0)
        {
            // The level at the regressors' means is asymptotically independent of the slopes.
            fit.Details.InterceptStandardError = double.Hypot(
                LevelScale(fitted, solution) / Math.Sqrt(design.Rows),
                solution.Scale * design.UnitStandardErrorAtMeans()
            );
        }
        else
        {
            fit.Details.Notes.Add(FitNotes.WhyNoStandardErrors(fitted, solution.Scale, fit.Level));
        }

        Describe(fitted, solution, fit);
        if (fitted != sample)
        {
            MoveToOriginal(fitted, sample, fit);
        }

        return fit;
    }

    internal sealed override int? BreakingRows(Func<Design?> design, int slope, int most, WildSides sides) =>
        Guarantees.HasFlag(Guarantees.Equivariance) && !Guarantees.HasFlag(Guarantees.Resistance) ? 1
        : design() is { } typical ? Breakdown.FewestRows(this, typical, slope, most, sides)
        : null;

    /// <summary>Raises the standard errors that τ gave, where the estimator knows of more uncertainty.</summary>
    protected virtual void Widen(Sample sample, Span<double> standardErrors) { }

    /// <summary>The τ of the fitted value at the regressors' means.</summary>
    protected virtual double LevelScale(Sample sample, Solution solution) => solution.Scale;

    /// <summary>Adds notes, a law or a likelihood to a fit whose residuals have just been ranked with ties.</summary>
    protected virtual void Describe(Sample sample, Solution solution, FullFit fit) { }

    /// <summary>Puts a stand-in's fit on the basis of the data as it was given, where residuals are computed.</summary>
    private static void MoveToOriginal(Sample standIn, Sample original, FullFit fit)
    {
        double intercept = standIn.Intercept(fit.OnBasis, fit.Slopes);
        fit.Details.Intercept = intercept + fit.Level;
        Array.Clear(fit.OnBasis);
        for (int k = 0; k < fit.Slopes.Length; k++)
        {
            original.Design.AddSlope(k, fit.Slopes[k], fit.OnBasis);
        }

        fit.OnBasis[^1] = (intercept - original.Intercept(fit.OnBasis, fit.Slopes)) * Math.Sqrt(original.Design.Rows);
    }

    /// <summary>Turns a fit on the design's basis and its τ into slopes and their standard errors.</summary>
    private void Express(
        Sample sample,
        ReadOnlySpan<double> fit,
        double scale,
        Span<double> slopes,
        Span<double> standardErrors
    )
    {
        sample.Design.ToSlopes(fit, slopes);
        for (int k = 0; k < standardErrors.Length; k++)
        {
            standardErrors[k] = scale * sample.Design.UnitStandardError(k);
        }

        if (scale > 0 && !standardErrors.IsEmpty)
        {
            Widen(sample, standardErrors);
        }
    }

    /// <summary>What <see cref="Solve"/> found besides the fit.</summary>
    /// <param name="Status">How the fit ended.</param>
    /// <param name="Scale">τ; NaN if that was not asked for or the residuals allow none.</param>
    /// <param name="StandIn">
    /// Where rows have unequal weight, the sample that stands in for the given one. The fit is then on its basis, the
    /// covariance has its X′X, and it is the sample that <see cref="LevelScale"/> and <see cref="Describe"/> get.
    /// </param>
    internal readonly record struct Solution(FitStatus Status, double Scale = double.NaN, Sample? StandIn = null);
}
