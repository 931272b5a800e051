using StableSim.Distributions;
using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>What LAD and the R-estimators share: a score, and the variance that goes with it.</summary>
/// <param name="score">The score; null if it is chosen from the data.</param>
internal abstract class RankEstimator(Score? score) : BuiltInEstimator
{
    /// <summary>
    /// The rounds of choosing a score and moving the fit that the adaptive estimators take by default.
    /// </summary>
    protected const int AdaptiveRounds = 3;

    /// <summary>The score; null if it is chosen from the data.</summary>
    public Score? Score => score;

    protected override bool FitsIntercept => false;

    protected string ScoreName => score?.Name ?? Score.AdaptiveName;

    public sealed override double? AsymptoticVariance(ContinuousLaw errors) =>
        score is not null && Efficiency.Efficacy(score, errors) is > 0 and double efficacy
            ? 1 / (efficacy * efficacy)
            : null;

    internal override string? Version(bool standardErrors) => score is null ? LawChooser.Version : null;

    /// <summary>The intercept is a median, whatever the score.</summary>
    protected sealed override double LevelScale(Sample sample, Solution solution) =>
        sample.Scratch<TauEstimate>().Estimate(Score.Laplace.AtRanks(sample.Design.Rows));

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        // Residuals that are too often equal to give the median a variance follow no stable law.
        if (score is null && !double.IsNaN(LevelScale(sample, solution)))
        {
            fit.Details.Law = sample.Scratch<LawChooser>().Law();
        }

        bool coarse = sample.Scratch<TauEstimate>().Resolution > sample.Scratch<RankStatistic>().Spread() / 2;
        if (solution.Scale > 0 && (coarse ? FitNotes.CoarseResponse : FitNotes.FewRows(sample.Design)) is { } note)
        {
            fit.Details.Notes.Add(note);
        }
    }

    /// <summary>Ranks a fit's residuals with ties, and gives the score to use from there.</summary>
    protected RankScores Prepare(Sample sample, ReadOnlySpan<double> fit, int round)
    {
        sample.Scratch<RankStatistic>().RankWithTiesAt(fit);
        return (score ?? sample.Scratch<LawChooser>().Choose(again: round > 0)).AtRanks(sample.Design.Rows);
    }

    /// <summary>The default τ at the final fit.</summary>
    protected double EstimateScale(Sample sample, ReadOnlySpan<double> fit, RankScores scores) =>
        sample.Scratch<TauEstimate>().AtFit(fit, scores, tuned: score is null ? 2 : 0);
}
