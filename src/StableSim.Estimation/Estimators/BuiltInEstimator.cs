using StableSim.Estimation.Options;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// An estimator that works on the design's orthonormal basis. Its covariance is τ² (X′X)⁻¹, or else a
/// <see cref="Sandwich"/>.
/// </summary>
internal abstract class BuiltInEstimator : Estimator
{
    public sealed override bool HasStandardErrors => true;

    public override IReadOnlyList<Setting> DeclaredOptions => [ErrorModel.Se, ErrorModel.Lags];

    /// <summary>The centre of the errors that its intercept includes, to follow "the errors'".</summary>
    public virtual string ErrorCentre => "median";

    /// <summary>Whether bad leverage points get no weight.</summary>
    public virtual bool ResistsLeverage => false;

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
        Express(solution.StandIn ?? sample, fit, solution, slopes, standardErrors);
        return solution.Status;
    }

    /// <summary>Writes the K slopes and the constant on the design's basis, and estimates τ if asked.</summary>
    public abstract Solution Solve(Sample sample, Span<double> fit, bool withScale);

    internal sealed override FullFit FitInFull(Sample sample)
    {
        var fit = new FullFit(sample.Design.Regressors);
        Ties ties = Ties.Of(sample);
        Solution solution = Solve(sample, fit.OnBasis, withScale: true);
        Sample fitted = solution.StandIn ?? sample;
        Sandwich? sandwich = Express(fitted, fit.OnBasis, solution, fit.Slopes, fit.StandardErrors);
        fit.Status = solution.Status;
        if (!fit.HasEstimate)
        {
            return fit;
        }

        TauEstimate residuals = fitted.Scratch<TauEstimate>();
        residuals.Load(fit.OnBasis, solution.Cell);
        fit.Level = FitsIntercept ? 0 : residuals.Median();
        string[] onTies = [.. DescribeTies(ties, solution)];
        if (solution.Scale > 0)
        {
            fit.Details.InterceptStandardError = InterceptError(fitted, solution, sandwich, fit.Level);
            Array.ForEach(onTies, fit.Details.Notes.Add);
        }
        else
        {
            string why = FitNotes.WhyNoStandardErrors(fitted, solution.Scale, fit.Level);
            fit.Details.Notes.Add(string.Join(' ', [why, .. onTies]));
        }

        Describe(fitted, solution, fit);
        if (sandwich is not null)
        {
            SandwichNotes.Add(fitted, ErrorModel.Of(Values), fit);
        }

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

    /// <summary>Loads the sandwich of the fit that <see cref="Solve"/> has just made, with a positive τ.</summary>
    /// <remarks>Every registered estimator has one, which the common tests see to.</remarks>
    protected virtual Sandwich LoadSandwich(Sample sample, ReadOnlySpan<double> fit, Solution solution) =>
        throw new NotSupportedException($"'{Name}' has standard errors only for se iid.");

    /// <summary>Notes on the response's ties. By default they are those for an estimator that ties can hold.</summary>
    protected virtual IEnumerable<string> DescribeTies(Ties ties, Solution solution)
    {
        if (ties.Step > 0)
        {
            yield return TieNotes.Kept(ties);
        }

        if (ties.AtomRows > 0)
        {
            yield return TieNotes.Atom(ties, adaptive: false, mild: false);
        }
    }

    /// <summary>Raises the standard errors that τ gave, where the estimator knows of more uncertainty.</summary>
    protected virtual void Widen(Sample sample, Span<double> standardErrors) { }

    /// <summary>The τ of the fitted value at the regressors' means.</summary>
    protected virtual double LevelScale(Sample sample, Solution solution) => solution.Scale;

    /// <summary>Adds notes, a law or a likelihood to a fit whose residuals have just been ranked with ties.</summary>
    protected virtual void Describe(Sample sample, Solution solution, FullFit fit) { }

    private protected override SettingValues Settle(SettingValues values) =>
        ErrorModel.Of(values) is { GivenLags: not null, Word: not ErrorModel.Hac }
            ? throw new ArgumentException("lags belongs to hac standard errors. Set se to hac, or remove lags.")
            : values;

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

    /// <summary>Turns a fit on the design's basis into slopes and standard errors; returns any sandwich used.</summary>
    private Sandwich? Express(
        Sample sample,
        ReadOnlySpan<double> fit,
        Solution solution,
        Span<double> slopes,
        Span<double> standardErrors
    )
    {
        sample.Design.ToSlopes(fit, slopes);
        if (standardErrors.IsEmpty || !(solution.Scale > 0))
        {
            standardErrors.Fill(solution.Scale);
            return null;
        }

        var model = ErrorModel.Of(Values);
        Sandwich? sandwich = model.IsIid ? null : LoadSandwich(sample, fit, solution);
        for (int k = 0; k < standardErrors.Length; k++)
        {
            standardErrors[k] = sandwich?.SlopeError(model, k) ?? solution.Scale * sample.Design.UnitStandardError(k);
        }

        Widen(sample, standardErrors);
        return sandwich;
    }

    private double InterceptError(Sample sample, Solution solution, Sandwich? sandwich, double level)
    {
        double levelScale = LevelScale(sample, solution);
        Design design = sample.Design;

        // Under identical errors, the level at the regressors' means is asymptotically independent of the slopes.
        return sandwich?.InterceptError(
                ErrorModel.Of(Values),
                levelScale,
                FitsIntercept ? null : MedianScores.Of(sample, level, levelScale, solution.Cell)
            ) ?? double.Hypot(levelScale / Math.Sqrt(design.Rows), solution.Scale * design.UnitStandardErrorAtMeans());
    }

    /// <summary>What <see cref="Solve"/> found besides the fit.</summary>
    /// <param name="Status">How the fit ended.</param>
    /// <param name="Scale">τ; NaN if that was not asked for or the residuals allow none.</param>
    /// <param name="StandIn">
    /// Where rows have unequal weight, the sample that stands in for the given one. The fit is then on its basis, the
    /// covariance has its X′X, and it is the sample that <see cref="LevelScale"/> and <see cref="Describe"/> get.
    /// </param>
    /// <param name="Cell">The width over which each residual was spread; 0 if the response was taken as exact.</param>
    internal readonly record struct Solution(
        FitStatus Status,
        double Scale = double.NaN,
        Sample? StandIn = null,
        double Cell = 0
    );
}
