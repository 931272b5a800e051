using StableSim.Estimation.Estimators;

namespace StableSim.Estimation.Inference;

/// <summary>
/// Gives, in place of each slope, the p-value of the rank test that it is 0. A simulation can then store, resume and
/// shard tests as it does estimates.
/// </summary>
/// <param name="owner">The estimator whose score the test uses.</param>
/// <param name="allSlopes">Whether to test each slope. If not, all but the first get a p-value of 1.</param>
internal sealed class RankTestEstimator(RankEstimator owner, bool allSlopes) : Estimator
{
    public override string Name => $"rank-test {owner.Score?.Name ?? Score.AdaptiveName}";

    internal override bool IsBuiltIn => true;

    /// <summary>The test that goes with an estimator; null if that has no score.</summary>
    public static Estimator? For(Estimator estimator, bool allSlopes) =>
        estimator is RankEstimator ranked ? new RankTestEstimator(ranked, allSlopes) : null;

    public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
    {
        try
        {
            for (int k = 0; k < slopes.Length; k++)
            {
                slopes[k] = k == 0 || allSlopes ? RankTest.Run(sample, [k], owner.Score).PValue : 1;
            }

            return FitStatus.Converged;
        }
        catch (ArithmeticException)
        {
            return FitStatus.Failed;
        }
    }

    internal override string? Version(bool standardErrors) => owner.Score is null ? owner.Version(false) : null;
}
