using StableSim.Distributions.Numerics;

namespace StableSim.Distributions.Stable;

/// <summary>The constants of a standard stable law that its formulas for x ≥ 0 (in S1) are written in.</summary>
/// <remarks>
/// <para>
/// With αθ₀ = arctan(b tan(πα/2)), Zolotarev's integral runs over an arc of length W = π/2 + θ₀. The gaps E = π − W
/// and D = π − αW close as b → ±1, α → 1 or α → 2, and the tails are proportional to them, so each has a formula of its
/// own that keeps its relative accuracy.
/// </para>
/// <para>
/// α = 1 needs no second set of formulas: 1 − α is a variable of its own, set to 2⁻¹⁰⁰ there. S0 is smooth in α, so
/// this gives the limit to 24 digits or more.
/// </para>
/// </remarks>
internal sealed class StableShape
{
    public StableShape(double alpha, double b)
    {
        Alpha = alpha;
        Epsilon = alpha == 1 ? Math.ScaleB(1, -100) : 1 - alpha;
        DoubleDouble tangent =
            Math.Abs(Epsilon) < 0.5
                ? 1 / DoubleDouble.TanHalfPi(Epsilon)
                : DoubleDouble.TanHalfPi(alpha < 1 ? alpha : alpha - 2);
        Shift = tangent * b;
        Cosine = 1 / double.Hypot(1, Shift.High);
        Theta0 = Math.Atan(Shift.High) / alpha;

        // Sums and differences of arctan t and arctan bt, by the addition formula.
        double t = Math.Abs(tangent.High),
            side = Math.Sign(Epsilon);
        Arc = Math.Atan2((1 + b) * t, side * (1 - (b * t * t))) / alpha;
        TailGap = Math.Atan2((1 + b) * t, side * ((b * t * t) - 1));
        OriginGap = Math.Atan2((1 - b) * t, side * (1 + (b * t * t))) / alpha;
    }

    public double Alpha { get; }

    /// <summary>ε = 1 − α, never 0.</summary>
    public double Epsilon { get; }

    /// <summary>κ = α / (α − 1), the power of x in Zolotarev's integrand.</summary>
    public double Kappa => -Alpha / Epsilon;

    /// <summary>b tan(πα/2): a point's S1 coordinate less its S0 coordinate. It is huge near α = 1.</summary>
    public DoubleDouble Shift { get; }

    /// <summary>C = cos αθ₀.</summary>
    public double Cosine { get; }

    /// <summary>θ₀.</summary>
    public double Theta0 { get; }

    /// <summary>W = π P(X &gt; 0).</summary>
    public double Arc { get; }

    /// <summary>E = π P(X ≤ 0).</summary>
    public double OriginGap { get; }

    /// <summary>D.</summary>
    public double TailGap { get; }

    /// <summary>
    /// Whether the density vanishes faster than any power at one end of x &gt; 0, as it does for b = ±1.
    /// </summary>
    public bool HasLightEnd => (Epsilon > 0 ? OriginGap : TailGap) == 0;
}
