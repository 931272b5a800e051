using StableSim.Distributions;
using StableSim.Distributions.Numerics;

namespace StableSim.Estimation;

/// <summary>Asymptotic variances and relative efficiencies of R-estimators (the paper's Proposition 2.3).</summary>
/// <remarks>Each law and score is tabulated on first use, so keep the objects when sweeping.</remarks>
public static class Efficiency
{
    /// <summary>𝒥(J) = ∫ J²(u) du.</summary>
    public static double Information(Score score)
    {
        ArgumentNullException.ThrowIfNull(score);
        return score.Law.FisherInformation();
    }

    /// <summary>𝒥(J, g) = ∫ J(u) φ_g(G⁻¹(u)) du.</summary>
    public static double CrossInformation(Score score, ContinuousLaw errors)
    {
        ArgumentNullException.ThrowIfNull(score);
        ArgumentNullException.ThrowIfNull(errors);

        // For a sign score the integral is 2 g(median) times the score's size.
        return score.Law is LaplaceLaw laplace
            ? 2 * errors.AtQuantile(TailProbability.Of(0.5)).Density / laplace.Scale
            : score.Law.ScoreCurve.InnerProduct(errors.ScoreCurve);
    }

    /// <summary>The asymptotic relative efficiency of a score's R-estimator. Above 1, it is the better of the two.</summary>
    /// <param name="score">The estimator's score.</param>
    /// <param name="errors">The law of the errors.</param>
    /// <param name="against">The competitor's score; LAD if omitted.</param>
    public static double Relative(Score score, ContinuousLaw errors, Score? against = null) =>
        Variance(against ?? Score.Laplace, errors) / Variance(score, errors);

    /// <summary>𝒥(J) / 𝒥(J, g)²: the estimator's covariance is this times (X′X)⁻¹.</summary>
    internal static double Variance(Score score, ContinuousLaw errors) =>
        Information(score) / Math.Pow(CrossInformation(score, errors), 2);
}
