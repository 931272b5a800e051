using StableSim.Estimation.Adaptive;
using StableSim.Estimation.Estimators;

namespace StableSim.Estimation.Inference;

/// <summary>
/// Gives, in place of each slope, the p-value of the rank test that it is 0. A simulation can then store, resume and
/// shard tests as it does estimates.
/// </summary>
/// <param name="rule">The test.</param>
/// <param name="allSlopes">Whether to test each slope. If not, all but the first get a p-value of 1.</param>
internal sealed class RankTestEstimator(TestRule rule, bool allSlopes) : Estimator
{
    public override string Name => rule.Name;

    internal override bool IsBuiltIn => true;

    /// <summary>The test that goes with an estimator; null if that has no score.</summary>
    public static Estimator? For(Estimator estimator, bool allSlopes) =>
        estimator is RankEstimator ? new RankTestEstimator(TestRule.Of(estimator), allSlopes) : null;

    public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
    {
        for (int k = 0; k < slopes.Length; k++)
        {
            slopes[k] = k == 0 || allSlopes ? RankTest.Run(sample, [k], rule).PValue : 1;
            if (double.IsNaN(slopes[k]))
            {
                return FitStatus.Failed;
            }
        }

        return FitStatus.Converged;
    }

    internal override string? Version(bool standardErrors) => rule.Score is null ? LawChooser.Version : null;
}
