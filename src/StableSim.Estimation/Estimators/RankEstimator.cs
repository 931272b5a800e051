using StableSim.Distributions;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Lad;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Searches;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>What LAD and the R-estimators share: a score, and the variance that goes with it.</summary>
/// <param name="score">The score; null if it is chosen from the data.</param>
internal abstract class RankEstimator(Score? score) : BuiltInEstimator
{
    public static readonly Setting TieRule = Setting.Choice(
        "ties",
        "Whether a response that moves in steps is treated as rounded (spread) or taken as exact (keep). For lad it "
            + "concerns only the rank test.",
        "spread",
        "keep"
    );

    /// <summary>
    /// The rounds of choosing a score and moving the fit that the adaptive estimators take by default.
    /// </summary>
    protected const int AdaptiveRounds = 3;

    /// <summary>How far τ moves towards LAD's among small categories. SmallPrintTests measures the coverage.</summary>
    private const double TowardsLad = 0.25,
        RedescendingTowardsLad = 0.6;

    /// <summary>The score; null if it is chosen from the data.</summary>
    public Score? Score => score;

    public override IReadOnlyList<Setting> DeclaredOptions => [TieRule, .. base.DeclaredOptions];

    protected override bool FitsIntercept => false;

    /// <summary>Whether it can treat a response as rounded. The paper's own searches and variance cannot.</summary>
    protected virtual bool CanSpread => true;

    protected string ScoreName => score?.Name ?? Score.AdaptiveName;

    /// <summary>Ranks a fit's residuals with ties, and gives the score to use from there.</summary>
    public static RankScores Prepare(Sample sample, Score? score, in Ties ties, ReadOnlySpan<double> fit, bool again)
    {
        sample.Scratch<RankStatistic>().RankWithTiesAt(fit);
        return (score ?? ties.ChooseScore(sample, again)).AtRanks(sample.Design.Rows);
    }

    /// <summary>
    /// Moves a fit to where Δ passes through 0. A score that is chosen from the data is chosen in rounds.
    /// </summary>
    public static (RankScores Scores, bool Converged) FindRoot(
        Sample sample,
        Score? score,
        in Ties ties,
        Span<double> fit
    )
    {
        for (int round = 0; ; round++)
        {
            RankScores scores = Prepare(sample, score, ties, fit, again: round > 0);
            bool converged =
                ties.Cell > 0
                    ? sample.Scratch<SpreadDescent>().Minimize(scores, ties.Cell, fit)
                    : sample.Scratch<DispersionDescent>().Minimize(scores, fit);
            if (score is not null || round == AdaptiveRounds - 1)
            {
                return (scores, converged);
            }
        }
    }

    public sealed override double? AsymptoticVariance(ContinuousLaw errors) =>
        score is not null && Efficiency.Efficacy(score, errors) is > 0 and double efficacy
            ? 1 / (efficacy * efficacy)
            : null;

    internal override string? Version(bool standardErrors) => score is null ? LawChooser.Version : null;

    /// <summary>The intercept is a median, whatever the score.</summary>
    protected sealed override double LevelScale(Sample sample, Solution solution)
    {
        TauEstimate tau = sample.Scratch<TauEstimate>();
        return tau.ForOneSide(tau.Estimate(Score.Laplace.AtRanks(sample.Design.Rows)));
    }

    protected sealed override Sandwich LoadSandwich(Sample sample, ReadOnlySpan<double> fit, Solution solution) =>
        sample.Scratch<Sandwich>().LoadLastScale(solution.Scale, solution.Cell, FitsIntercept, ChoseScore(sample));

    protected sealed override IEnumerable<string> DescribeTies(Ties ties, Solution solution)
    {
        if (ties.Step > 0)
        {
            yield return solution.Cell > 0 ? TieNotes.Spread(ties, adaptive: score is null) : TieNotes.Kept(ties);
        }

        if (ties.AtomRows > 0)
        {
            bool mild = score is null || score == Score.Wilcoxon || score == Score.VanDerWaerden;
            yield return TieNotes.Atom(ties, adaptive: score is null, mild);
        }
    }

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        // Residuals that are too often equal to give the median a variance follow no stable law.
        if (ChoseScore(sample) && !double.IsNaN(LevelScale(sample, solution)))
        {
            fit.Details.Law = sample.Scratch<LawChooser>().Law();
        }

        if (solution.Scale > 0 && FitNotes.FewRows(sample.Design) is { } note)
        {
            fit.Details.Notes.Add(note);
        }

        if (solution.Scale > 0 && !Ties.Of(sample).Any && DescribeShape(sample, fit.Details.Law) is { } shape)
        {
            fit.Details.Notes.Add(shape);
        }
    }

    /// <summary>The response's ties as this estimator treats them. Ask before ranking residuals.</summary>
    protected Ties TiesOf(Sample sample) =>
        sample.HasTies ? Ties.Of(sample, spread: CanSpread && Values.IsDefault(TieRule)) : default;

    /// <summary>Solves by <see cref="FindRoot"/>, from a start.</summary>
    protected Solution SolveToRoot(Sample sample, in Ties ties, Span<double> fit, bool withScale)
    {
        (RankScores scores, bool converged) = FindRoot(sample, score, ties, fit);
        return new(
            converged ? FitStatus.Converged : FitStatus.Unconverged,
            withScale ? EstimateScale(sample, ties, fit, scores) : double.NaN,
            Cell: ties.Cell
        );
    }

    /// <summary>The default τ at the final fit; NaN if ties hold the fit, for τ would then be far too small.</summary>
    protected double EstimateScale(Sample sample, in Ties ties, ReadOnlySpan<double> fit, RankScores scores)
    {
        TauEstimate tau = sample.Scratch<TauEstimate>();
        double crowding = FitsIntercept ? 0 : sample.Scratch<SmallCategories>().Weight,
            ofLad = crowding > 0 ? ScaleOfLad(sample, ties.Cell) : double.NaN,
            scale = tau.AtFit(fit, scores, tuned: score is null ? 2 : 0, ties.Cell);

        // Among small categories LAD's τ stays safe, for the rows that it draws together are its exact zeros.
        if (ofLad > scale)
        {
            scale *= Math.Pow(ofLad / scale, crowding * (scores.IsMonotone ? TowardsLad : RedescendingTowardsLad));
        }

        bool canBeHeld = ties.Cell == 0 && (ties.AtomRows > 0 || (ties.Step > 0 && FitsIntercept));
        return canBeHeld && tau.IsHeldByTies(scores) ? double.NaN : scale;
    }

    private static double ScaleOfLad(Sample sample, double cell)
    {
        Span<double> lad = stackalloc double[sample.Design.Regressors + 1];
        return sample.Scratch<LadFit>().TryCopyTo(lad)
            ? sample.Scratch<TauEstimate>().AtFit(lad, Score.Laplace.AtRanks(sample.Design.Rows), tuned: 0, cell)
            : double.NaN;
    }

    /// <summary>
    /// A warning for errors of a shape under which its intervals are known to be rough; null for others.
    /// </summary>
    private string? DescribeShape(Sample sample, StableLaw? chosen)
    {
        TauEstimate tau = sample.Scratch<TauEstimate>();
        if (FitsIntercept)
        {
            return tau.IsOneSided() || tau.IsLopsided() ? FitNotes.OneSidedForLad : null;
        }

        return tau.IsOneSided() ? FitNotes.OneSided
            : chosen?.Alpha <= 0.3 ? FitNotes.WildestTails
            : null;
    }

    private bool ChoseScore(Sample sample) => score is null && !TiesOf(sample).NeedsWilcoxon;
}
