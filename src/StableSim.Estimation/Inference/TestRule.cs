using StableSim.Estimation.Estimators;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Inference;

/// <summary>How a rank test is to be made.</summary>
/// <param name="Score">Its score; null if that is chosen from the data.</param>
/// <param name="Errors">What it allows the errors to be.</param>
/// <param name="Spreads">Whether it treats a response on a lattice as rounded.</param>
/// <param name="DropsBadLeverage">Whether rows that MM shows to be bad leverage points get no weight.</param>
internal sealed record TestRule(Score? Score, ErrorModel Errors, bool Spreads = true, bool DropsBadLeverage = false)
{
    /// <summary>The test that goes with an estimator. One that has no score gets Wilcoxon's.</summary>
    public static TestRule Of(Estimator estimator) =>
        new(
            estimator is RankEstimator ranked ? ranked.Score : Score.Wilcoxon,
            ErrorModel.Of(estimator.Values),
            estimator.Values.IsDefault(RankEstimator.TieRule),
            estimator is BuiltInEstimator { ResistsLeverage: true }
        );

    /// <summary>The name that its p-values are stored under.</summary>
    public string Name =>
        $"rank-test {Score?.Name ?? Score.AdaptiveName}"
        + (DropsBadLeverage ? ", start: mm" : "")
        + (Spreads ? "" : ", ties: keep")
        + (Errors.IsIid ? "" : $", se: {Errors.Word}")
        + (Errors.GivenLags is int lags ? $", lags: {lags}" : "");
}
