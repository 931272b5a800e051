using MathNet.Numerics;

namespace StableSim.Distributions;

/// <summary>The Cauchy law, f(z) = 1 / (π (1 + z²)): the stable law with α = 1 and b = 0.</summary>
/// <param name="scale">The upper quartile.</param>
public sealed class CauchyLaw(double scale = 1) : SymmetricLaw(scale)
{
    /// <inheritdoc/>
    public override string Name => "cauchy";

    /// <inheritdoc/>
    public override double TailIndex => 1;

    private protected override double StandardLogDensity(double z) =>
        (-2 * Math.Log(double.Hypot(1, z))) - Constants.LnPi;

    private protected override double StandardScore(double z) => 2 / (z + (1 / z));

    private protected override double StandardSurvival(double z) => Math.Atan2(1, z) / Math.PI;

    private protected override double StandardInverseSurvival(double p) =>
        p < 0.25 ? 1 / Math.Tan(Math.PI * p) : Math.Tan(Math.PI * (0.5 - p));
}
