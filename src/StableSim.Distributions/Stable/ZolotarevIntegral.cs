using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using MathNet.Numerics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Stable;

/// <summary>A standard stable law at x &gt; 0 from Zolotarev's (1986) integral, f(x) = |κ| / (πx) ∫ g e⁻ᵍ dθ.</summary>
/// <remarks>
/// The integrand is positive, so tails of any size keep their relative accuracy. The distribution function integrates
/// e⁻ᵍ and the derivative g (1 − g) e⁻ᵍ over the same nodes.
/// </remarks>
internal static class ZolotarevIntegral
{
    /// <summary>
    /// From this g₀ on, Laplace's approximation gives log f to 1e-12, and f itself has long underflowed.
    /// </summary>
    private const double DeepInLightTail = 1e6;

    /// <summary>
    /// Evaluates the law at the point with S1 coordinate <paramref name="x"/> and S0 coordinate <paramref name="x0"/>.
    /// </summary>
    public static StableValues At(StableShape shape, double x, double x0)
    {
        double shift = shape.Shift.High;
        double logScaledX =
            shift > 1 && Math.Abs(x0) < shift / 2
                ? SpecialFunctions.Log1p(x0 / shift) - (SpecialFunctions.Log1p(1 / (shift * shift)) / 2)
                : Math.Log(x * shape.Cosine);
        double least = shape.HasLightEnd
            ? Math.Exp(shape.Kappa * (logScaledX - SpecialFunctions.Log1p(-shape.Epsilon)))
                * (Math.Abs(shape.Epsilon) / shape.Cosine)
            : 0;
        bool belowOne = shape.Epsilon > 0;
        if (double.IsInfinity(least))
        {
            return belowOne ? StableValues.Beyond.Reflected : StableValues.Beyond;
        }

        ArcIntegrals integrals = Integrate(shape, new ZolotarevArc(shape, logScaledX), least);
        double damping = Math.Exp(-least),
            factor = Math.Abs(shape.Kappa) / Math.PI / x;
        double logDensity = Math.Log(Math.Abs(shape.Kappa) / Math.PI * integrals.Peak) - Math.Log(x) - least;
        double below = damping * integrals.Below / Math.PI;
        double above =
            least > 1
                ? (shape.Arc / Math.PI) - below
                : ((2 * Math.Sinh(least / 2) * Math.Exp(-least / 2) * shape.Arc) + (damping * integrals.Above))
                    / Math.PI;
        double lower = (shape.OriginGap / Math.PI) + (belowOne ? below : above),
            upper = belowOne ? above : below;
        return StableValues.FromBothTails(
            least < 700 ? factor * integrals.Peak * damping : Math.Exp(logDensity),
            logDensity,
            (1 - (shape.Kappa * integrals.Tilt)) / x,
            lower,
            upper
        );
    }

    private static ArcIntegrals Integrate(StableShape shape, in ZolotarevArc arc, double least)
    {
        if (least >= DeepInLightTail)
        {
            // Next to the light end, g = g₀ (1 + αp²/2).
            double width = Math.Sqrt(Math.PI / (2 * shape.Alpha) / least);
            return new ArcIntegrals(least * width, 0.5 - least, width, shape.Arc - width);
        }

        (double centre, double steepness) = Locate(arc, Math.Log(least + 1));
        return steepness >= ArcSpike.LeastSteepness
            ? ArcSpike.Integrate(arc, shape.Arc, centre)
            : ArcQuadrature.Integrate(arc, shape.Arc, least, centre, steepness * (least + 1));
    }

    /// <summary>
    /// Finds, to 0.004, the y at which log g reaches a level, by cutting the range in eight five times.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static (double Y, double Slope) Locate(in ZolotarevArc arc, double level)
    {
        double from = -128,
            step = 256,
            slope = 0;
        for (int pass = 0; pass < 5; pass++)
        {
            step /= V.Count;
            V logG = arc.LogExponent(Fma(V.Indices + V.One, All(step), All(from)), out _, out _);
            int below = Math.Min(
                BitOperations.PopCount(Vector512.LessThan(logG, All(level)).ExtractMostSignificantBits()),
                7
            );
            from += below * step;
            slope = (logG[7] - logG[0]) / (7 * step);
        }

        return (from + (step / 2), slope);
    }
}
