using MathNet.Numerics;

namespace StableSim.Distributions;

/// <summary>The normal law, f(z) = exp(−z²/2) / √(2π).</summary>
/// <param name="scale">The standard deviation.</param>
public sealed class NormalLaw(double scale = 1) : SymmetricLaw(scale)
{
    /// <inheritdoc/>
    public override string Name => "normal";

    internal static NormalLaw Standard { get; } = new();

    private protected override double StandardLogDensity(double z) => (-z * z / 2) - Constants.LogSqrt2Pi;

    private protected override double StandardScore(double z) => z;

    private protected override double StandardSurvival(double z) => SpecialFunctions.Erfc(z / Constants.Sqrt2) / 2;

    private protected override double StandardInverseSurvival(double p) =>
        Constants.Sqrt2 * SpecialFunctions.ErfcInv(2 * p);
}
