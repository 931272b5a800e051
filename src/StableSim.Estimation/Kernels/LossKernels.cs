using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Estimation.Kernels;

/// <summary>
/// The passes over all residuals that M-estimators make. Spans are padded with zeros to a multiple of eight.
/// </summary>
/// <remarks>
/// Residuals are taken in units of the corner at which the loss changes form: u = r / corner. Tukey's bisquare loss
/// is ρ = 1 − (1 − u²)³ inside the corner and 1 beyond it. Huber's is u²/2 inside and |u| − ½ beyond.
/// </remarks>
internal static class LossKernels
{
    /// <summary>Σρ for the bisquare, and its derivative in log(1 / corner²).</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (double Loss, double Rate) BisquareLoss(ReadOnlySpan<double> residuals, double corner)
    {
        V inverse = All(1 / corner),
            loss = V.Zero,
            rate = V.Zero;
        foreach (V r in MemoryMarshal.Cast<double, V>(residuals))
        {
            V u = r * inverse,
                square = Vector512.MinNative(u * u, V.One),
                rest = V.One - square;
            loss = Fma(square, Fma(rest, rest, rest + V.One), loss);
            rate = Fma(square, rest * rest, rate);
        }

        return (Sum(loss), 3 * Sum(rate));
    }

    /// <summary>Writes the bisquare's ψ = u (1 − u²)², and either ψ′ or the weight ψ/u.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void BisquareScores(
        ReadOnlySpan<double> residuals,
        double corner,
        bool derivatives,
        Span<double> scores,
        Span<double> weights
    )
    {
        ReadOnlySpan<V> r = MemoryMarshal.Cast<double, V>(residuals);
        Span<V> psi = MemoryMarshal.Cast<double, V>(scores)[..r.Length],
            w = MemoryMarshal.Cast<double, V>(weights)[..r.Length];
        V inverse = All(1 / corner),
            bend = All(derivatives ? -5 : -1);
        for (int i = 0; i < r.Length; i++)
        {
            V u = Clip(r[i] * inverse),
                square = u * u,
                rest = V.One - square;
            psi[i] = u * rest * rest;
            w[i] = rest * Fma(bend, square, V.One);
        }
    }

    /// <summary>
    /// Writes Huber's ψ and ψ′. Returns how far Σρ lies above its tangent at the residuals that gave the earlier ψ.
    /// </summary>
    /// <remarks>
    /// A row that stays beyond the corner adds exactly 0 to that, whereas Σρ itself has no digits left beside a
    /// residual of 1e15.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double HuberScores(
        ReadOnlySpan<double> residuals,
        double corner,
        ReadOnlySpan<double> earlier,
        Span<double> scores,
        Span<double> derivatives
    )
    {
        ReadOnlySpan<V> r = MemoryMarshal.Cast<double, V>(residuals),
            before = MemoryMarshal.Cast<double, V>(earlier)[..r.Length];
        Span<V> psi = MemoryMarshal.Cast<double, V>(scores)[..r.Length],
            slope = MemoryMarshal.Cast<double, V>(derivatives)[..r.Length];
        V inverse = All(1 / corner),
            excess = V.Zero;
        for (int i = 0; i < r.Length; i++)
        {
            V u = r[i] * inverse,
                clipped = Clip(u),
                old = before[i];
            V term = (clipped - old) * Fma(All(-0.5), clipped + old, u);
            excess += Vector512.AndNot(term, Vector512.Equals(clipped, old));
            psi[i] = clipped;
            slope[i] = Vector512.Equals(clipped, u) & V.One;
        }

        return Sum(excess);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static V Clip(V u) => Vector512.MaxNative(Vector512.MinNative(u, V.One), All(-1));
}
