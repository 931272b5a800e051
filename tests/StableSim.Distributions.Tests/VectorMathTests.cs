using System.Runtime.Intrinsics;
using CsCheck;
using StableSim.Distributions.Numerics;
using StableSim.Distributions.Stable;

namespace StableSim.Distributions.Tests;

[Category("Kernel")]
public class VectorMathTests
{
    private const double FourUlps = 4 * 2.3e-16;

    [Test]
    public void ExpMatchesTheScalarFunction() =>
        Gen.Double.Unit.ForAll(
            3000,
            u =>
            {
                double x = 707 * Math.Pow((2 * u) - 1, 9);
                Assert.That(
                    VectorMath.Exp(Vector512.Create(x), out Vector512<double> lessOne)[3],
                    Near(Math.Exp(x), FourUlps)
                );
                Assert.That(lessOne[3], Near(2 * Math.Exp(x / 2) * Math.Sinh(x / 2), 2 * FourUlps));
            }
        );

    [Test]
    public void LogMatchesTheScalarFunction() =>
        Gen.Double.Unit.ForAll(
            3000,
            u =>
            {
                double x = Math.Exp(700 * Math.Pow((2 * u) - 1, 9));
                Assert.That(VectorMath.Log(Vector512.Create(x))[5], Near(Math.Log(x), FourUlps));
            }
        );

    [Test]
    public void SinMatchesTheScalarFunction() =>
        Gen.Double.Unit.ForAll(
            3000,
            u =>
            {
                double x = Math.PI * (u - 0.5);
                Assert.That(VectorMath.Sin(Vector512.Create(x))[7], Near(Math.Sin(x), FourUlps));
            }
        );

    [Test]
    public void SpikeRuleReproducesTheGumbelMoments()
    {
        // E e^(ts) = Γ(1 + t), and a small t weighs only the moments that the rule holds.
        double mean = VectorMath.Sum(ArcSpike.Weights * VectorMath.Exp(ArcSpike.Nodes * 0.05));
        Assert.That(mean, Near(MathNet.Numerics.SpecialFunctions.Gamma(1.05), 1e-14));
    }
}
