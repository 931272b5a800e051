using MathNet.Numerics;

namespace StableSim.Distributions;

/// <summary>The Laplace or double exponential law, f(z) = exp(−|z|) / 2, under which LAD is efficient.</summary>
/// <param name="scale">The mean absolute value.</param>
public sealed class LaplaceLaw(double scale = 1) : SymmetricLaw(scale)
{
    /// <inheritdoc/>
    public override string Name => "laplace";

    private protected override double StandardLogDensity(double z) => -z - Constants.Ln2;

    private protected override double StandardScore(double z) => 1;

    private protected override double StandardSurvival(double z) => Math.Exp(-z) / 2;

    private protected override double StandardInverseSurvival(double p) => -Math.Log(2 * p);
}
