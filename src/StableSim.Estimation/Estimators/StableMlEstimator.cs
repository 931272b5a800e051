using StableSim.Distributions;
using StableSim.Distributions.Fitting;
using StableSim.Estimation.Lad;
using StableSim.Estimation.Likelihood;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;
using static System.FormattableString;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// Maximum likelihood for the slopes and the stable law together: β̂ maximizes Σ log f(yᵢ − a − xᵢ′β; α, b, σ).
/// </summary>
/// <remarks>
/// The likelihood has no global maximum, because of the <see cref="Spike"/> through K + 1 points. The estimate is the
/// local one that is reached from LAD, with α kept above the spike. The intercept is the errors' location in S0.
/// </remarks>
internal sealed class StableMlEstimator : BuiltInEstimator
{
    public static readonly Setting Alpha = Setting.Number(
        "alpha",
        "Fixes the tail index of the errors' stable law. Default: it is estimated.",
        StableLaw.LeastAlpha,
        2
    );

    public static readonly Setting B = Setting.Number(
        "b",
        "Fixes the skewness of the errors' stable law. Default: it is estimated.",
        -1,
        1
    );

    private static readonly LeastSquaresEstimator Normal = new();

    public static EstimatorFamily Family { get; } = EstimatorFamily.Of(new StableMlEstimator());

    public override string Name => "stable-ml";

    public override IReadOnlyList<Setting> DeclaredOptions => [Alpha, B, .. base.DeclaredOptions];

    public override string ErrorCentre => "location in S0";

    internal override Guarantees Guarantees =>
        Guarantees.Equivariance | Guarantees.PerfectFit | (NumberOf(Alpha) == 2 ? 0 : Guarantees.Resistance);

    internal override double Tolerance => 1e-4;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        if (IsLeastSquares(sample.Design))
        {
            return Normal.Solve(sample, fit, withScale);
        }

        if (!sample.Scratch<LadFit>().TryCopyTo(fit))
        {
            return new(FitStatus.Failed);
        }

        (double? alpha, double? b) = (NumberOf(Alpha), NumberOf(B));
        (int rows, int met) = (sample.Design.Rows, RowsMet(sample, fit));
        if (MostAreMet(sample.Design, met))
        {
            return new(FitStatus.Converged);
        }

        if (alpha <= Spike.CriticalAlpha(met, rows))
        {
            return new(FitStatus.Failed);
        }

        StableRegression regression = sample.Scratch<StableRegression>();
        bool converged = regression.Maximize(
            fit,
            (alpha ?? Spike.LeastAlpha(met, rows), alpha ?? 2),
            (b ?? -1, b ?? 1)
        );
        return regression.Collapsed
            ? new(FitStatus.Failed)
            : new(
                converged ? FitStatus.Converged : FitStatus.Unconverged,
                withScale ? EstimateScale(sample, fit) : double.NaN
            );
    }

    /// <summary>Under a stable law of the fitted family, τ² is the inverse of the information for location.</summary>
    public override double? AsymptoticVariance(ContinuousLaw errors) =>
        NumberOf(Alpha) == 2 ? Normal.AsymptoticVariance(errors)
        : errors is StableLaw law && (NumberOf(Alpha) ?? law.Alpha) == law.Alpha && (NumberOf(B) ?? law.B) == law.B
            ? 1 / law.FisherInformation()
        : null;

    /// <summary>As for τ, the ranks' score looks across the sharp local peaks that the likelihood's own has.</summary>
    protected override Sandwich LoadSandwich(Sample sample, ReadOnlySpan<double> fit, Solution solution) =>
        IsLeastSquares(sample.Design)
            ? LeastSquaresEstimator.SandwichOf(sample, fit, solution.Scale)
            : sample.Scratch<Sandwich>().LoadLastScale(solution.Scale, 0, fitsConstant: true, NumberOf(B) is null);

    protected override void Widen(Sample sample, Span<double> standardErrors)
    {
        if (!IsLeastSquares(sample.Design))
        {
            sample.Scratch<StableRegression>().Widen(standardErrors);
        }
    }

    protected override double LevelScale(Sample sample, Solution solution) =>
        IsLeastSquares(sample.Design) ? solution.Scale : sample.Scratch<StableRegression>().LevelScale(solution.Scale);

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        if (IsLeastSquares(sample.Design))
        {
            DescribeLeastSquares(sample.Design, solution, fit.Details);
            return;
        }

        double[] start = new double[fit.OnBasis.Length];
        sample.Scratch<LadFit>().TryCopyTo(start);
        int met = RowsMet(sample, start);
        if (MostAreMet(sample.Design, met))
        {
            return;
        }

        FitDetails details = fit.Details;
        StableRegression regression = sample.Scratch<StableRegression>();
        (details.Law, details.LogLikelihood) = regression.Law(NumberOf(Alpha), NumberOf(B));
        if (regression.AlphaIsHeld)
        {
            details.Notes.Add(
                Invariant($"alpha is held at {details.Law.Alpha:0.###}, the least allowed here, because a narrow ")
                    + "spike through the rows that a fit can meet exactly always looks likely."
            );
        }

        if (regression.AlphaIsHeld && met > start.Length)
        {
            details.Notes.Add(
                $"{met} of the {sample.Design.Rows} rows lie exactly on one plane, which no stable errors would do. "
                    + "The likelihood pulls the slopes towards that plane, and the intervals do not allow for it."
            );
        }

        if (solution.Scale > 0 && FitNotes.FewRows(sample.Design) is string note)
        {
            details.Notes.Add(note);
        }
    }

    /// <summary>Ranks the residuals of LAD's fit, and counts those that are 0: K + 1, or more in tied data.</summary>
    private static int RowsMet(Sample sample, ReadOnlySpan<double> lad)
    {
        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankWithTiesAt(lad);
        return Math.Max(lad.Length, statistic.Residuals[..sample.Design.Rows].Count(0.0));
    }

    /// <summary>If half the rows lie on one plane, that is the estimate, and they leave no law to fit.</summary>
    private static bool MostAreMet(Design design, int met) => met > design.Regressors + 1 && 2 * met >= design.Rows;

    /// <summary>Whether α is 2, by the option or because no smaller one is clear of the spike.</summary>
    private bool IsLeastSquares(Design design) =>
        (NumberOf(Alpha) ?? Spike.LeastAlpha(design.Regressors + 1, design.Rows)) == 2;

    /// <summary>
    /// For a small α the likelihood has a sharp local peak wherever a few rows line up, and its curvature there claims
    /// far too much. The R-estimator with the fitted law's score has the same limit, and its τ looks across such peaks.
    /// That τ in turn is too small if the law is far from the errors', so the larger of the two is taken.
    /// </summary>
    private double EstimateScale(Sample sample, ReadOnlySpan<double> fit)
    {
        StableRegression regression = sample.Scratch<StableRegression>();
        int tuned = (NumberOf(Alpha) is null ? 1 : 0) + (NumberOf(B) is null ? 1 : 0);
        double byRanks = sample
            .Scratch<TauEstimate>()
            .AtFit(fit, regression.NearestScore.AtRanks(sample.Design.Rows), tuned);
        return double.MaxNumber(byRanks, regression.SandwichScale());
    }

    private void DescribeLeastSquares(Design design, Solution solution, FitDetails details)
    {
        if (solution.Scale > 0)
        {
            double deviation = solution.Scale * Math.Sqrt(1 - ((design.Regressors + 1.0) / design.Rows));
            details.Law = new StableLaw(2, 0, deviation / Math.Sqrt(2), 0, StableParameterization.S0);
            details.LogLikelihood = RivalLaw.NormalLogLikelihood(deviation, design.Rows);
        }

        if (NumberOf(Alpha) is null)
        {
            details.Notes.Add("There are too few rows to tell the errors' tails, so this is least squares.");
        }
    }
}
