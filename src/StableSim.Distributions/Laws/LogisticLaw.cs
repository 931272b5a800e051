using MathNet.Numerics;

namespace StableSim.Distributions;

/// <summary>The logistic law, F(z) = 1 / (1 + e⁻ᶻ), under which Wilcoxon scores are efficient.</summary>
/// <param name="scale">The scale; the standard deviation is π/√3 times it.</param>
public sealed class LogisticLaw(double scale = 1) : SymmetricLaw(scale)
{
    /// <inheritdoc/>
    public override string Name => "logistic";

    private protected override double StandardLogDensity(double z) => -z - (2 * SpecialFunctions.Log1p(Math.Exp(-z)));

    private protected override double StandardScore(double z) => Math.Tanh(z / 2);

    private protected override double StandardSurvival(double z) => 1 / (1 + Math.Exp(z));

    private protected override double StandardInverseSurvival(double p) => Math.Log(1 - p) - Math.Log(p);
}
