namespace StableSim.Distributions.Fitting;

/// <summary>A centre and a width that follow the peak of the standard stable law as α and b change.</summary>
/// <remarks>
/// For small α the peak is a needle at S1's origin, 1e-13 wide at α = 0.1, while near α = 1 that origin runs off to
/// infinity. Measured from this centre and in this width, neighbouring laws look alike everywhere, so their densities
/// can be interpolated. With T = b tan(πα/2) and log h = (1 − 1/α)(1 − log α), the centre is Th in S1, and the width is
/// h e^(0.8α − 1.15), which follows √(Γ(1/α) / Γ(3/α)), the width that the curvature of the symmetric law gives.
/// Any smooth choice would give the same fit: this one only makes the interpolation accurate.
/// </remarks>
internal static class PeakFrame
{
    /// <summary>The logarithm of the width, as a function of α.</summary>
    public static Jet LogWidth(double alpha)
    {
        double rise = (2 - Math.Log(alpha) - alpha) / (alpha * alpha);
        return new Jet(
            LogShrinkage(alpha) + (0.8 * alpha) - 1.15,
            rise + 0.8,
            (-(1 + alpha) / (alpha * alpha * alpha)) - (2 * rise / alpha)
        );
    }

    /// <summary>The centre in S0's coordinate, T(h − 1), which is continuous across α = 1.</summary>
    public static double CentreInS0(double alpha, double b) =>
        alpha == 1 ? -2 / Math.PI * b : b * Tangent(alpha) * ExpMinusOne(LogShrinkage(alpha));

    /// <summary>The centre in S1's coordinate, for α ≠ 1.</summary>
    public static double CentreInS1(double alpha, double b) => b * Tangent(alpha) * Math.Exp(LogShrinkage(alpha));

    private static double LogShrinkage(double alpha) => (alpha - 1) / alpha * (1 - Math.Log(alpha));

    /// <summary>eˣ − 1 without cancellation. Math.NET's allocates.</summary>
    private static double ExpMinusOne(double x) => 2 * Math.Exp(x / 2) * Math.Sinh(x / 2);

    /// <summary>tan(πα/2), written so that it keeps its digits near the pole.</summary>
    private static double Tangent(double alpha) => 1 / double.TanPi((1 - alpha) / 2);
}
