using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Experiments.Definition;

/// <summary>What an efficiency study's AREs are relative to.</summary>
/// <param name="Name">What files and output call it.</param>
/// <param name="Efficacy">1/τ under a law, where the covariance is τ² (X′X)⁻¹; null if that is not known.</param>
internal sealed record Competitor(string Name, Func<ContinuousLaw, double?> Efficacy)
{
    /// <summary>Those that are not scores. The first is the default.</summary>
    public static IReadOnlyList<Competitor> Named { get; } =
    [
        Of(Score.Laplace) with
        {
            Name = Estimator.Lad.Name,
        },
        new(Estimator.LeastSquares.Name, law => Variance(law) is double variance ? 1 / Math.Sqrt(variance) : null),
        new("optimal", law => law is JumpLaw ? null : Math.Sqrt(law.FisherInformation())),
    ];

    public static Competitor Of(Score score) =>
        new(
            score.Name,
            law => Efficiency.Efficacy(score, law) is double efficacy && double.IsFinite(efficacy) ? efficacy : null
        );

    /// <summary>Student's law has a closed form, which holds also where the tails are too heavy to integrate.</summary>
    private static double? Variance(ContinuousLaw law) =>
        law is StudentTLaw { DegreesOfFreedom: > 2 and double nu } t
            ? t.Scale * t.Scale * nu / (nu - 2)
            : Estimator.LeastSquares.AsymptoticVariance(law);
}
