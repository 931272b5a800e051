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
            : score.Law.ScoreCurve.InnerProduct(errors.ScoreCurve) + AtJump(score, errors);
    }

    /// <summary>
    /// The asymptotic relative efficiency of a score's R-estimator. Above 1, it is the better of the two.
    /// </summary>
    /// <remarks>
    /// An estimator attains it only where <see cref="CrossInformation"/> is positive, as it always is for monotone
    /// scores.
    /// </remarks>
    /// <param name="score">The estimator's score.</param>
    /// <param name="errors">The law of the errors.</param>
    /// <param name="against">The competitor's score; LAD if omitted.</param>
    public static double Relative(Score score, ContinuousLaw errors, Score? against = null) =>
        Math.Pow(Efficacy(score, errors) / Efficacy(against ?? Score.Laplace, errors), 2);

    /// <summary>𝒥(J, g) / √𝒥(J). Where it is positive, the estimator's covariance is (X′X)⁻¹ over its square.</summary>
    internal static double Efficacy(Score score, ContinuousLaw errors) =>
        CrossInformation(score, errors) / Math.Sqrt(Information(score));

    /// <summary>
    /// What a jump in the density at its lower end adds to the cross-information: −J(0) times the jump. Where J is
    /// unbounded there, the estimator converges faster than 1/√n.
    /// </summary>
    private static double AtJump(Score score, ContinuousLaw errors)
    {
        if (errors is not JumpLaw { Jump: double jump })
        {
            return 0;
        }

        double end = score.Evaluate(1e-100);
        return end < 1.01 * score.Evaluate(1e-50) ? double.PositiveInfinity : -end * jump;
    }
}
