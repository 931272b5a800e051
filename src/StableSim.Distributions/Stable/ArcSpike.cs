using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Stable;

/// <summary>
/// Integrates over Zolotarev's arc when the integrand is a spike: α near 1, with b near 0 or x far out.
/// </summary>
/// <remarks>
/// The spike can be narrower than the spacing of doubles, so s = log g becomes the variable. Every integral is then a
/// mean of a slowly varying function under the Gumbel density exp(s − eˢ), and that density's 8-point Gauss rule gives
/// it with an error of about 3e10 / steepness¹⁶.
/// </remarks>
internal static class ArcSpike
{
    /// <summary>The slope of log g in y from which this method is good to rounding.</summary>
    public const double LeastSteepness = 50;

    /// <summary>The nodes of the rule that reproduces the moments Γ⁽ᵏ⁾(1) for k &lt; 16.</summary>
    public static V Nodes =>
        Vector512.Create(
            -21.53453436740946,
            -14.417925261875896,
            -9.445240768664462,
            -5.75137968386692,
            -3.0111848183384646,
            -1.0393281477335987,
            0.36632350313264894,
            1.439934040621453
        );

    public static V Weights =>
        Vector512.Create(
            3.9548112470629214e-09,
            3.1814159031868473e-06,
            0.00033646850946366915,
            0.010079895238525845,
            0.1090565434636168,
            0.40991075944099753,
            0.40913260216831815,
            0.06148054580836354
        );

    /// <summary>Integrates, given a y within 0.01 of the spike.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static ArcIntegrals Integrate(in ZolotarevArc arc, double length, double centre)
    {
        V y = All(centre);
        for (int iteration = 0; iteration < 20; iteration++)
        {
            V gap = Nodes - arc.LogExponent(y, out V p, out V q);
            V step = gap * length / (arc.Slope(y, out _) * p * q);
            y += step;
            if (Vector512.LessThanAll(Vector512.Abs(step), All(1e-9)))
            {
                arc.LogExponent(y, out p, out q);
                V weights = Weights / arc.Slope(y, out V bend);
                double peak = Sum(weights);
                return new ArcIntegrals(peak, Sum(weights * bend) / peak, Sum(Weights * p), Sum(Weights * q));
            }
        }

        throw new ArithmeticException("The stable density's peak was not found.");
    }
}
