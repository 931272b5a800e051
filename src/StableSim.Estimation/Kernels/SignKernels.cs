using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Estimation.Kernels;

/// <summary>
/// The passes over all residuals that LAD makes at each pivot. Spans are padded to a multiple of eight.
/// </summary>
internal static class SignKernels
{
    /// <summary>
    /// Zeroes the residuals that are within rounding of 0, writes all signs, and counts the nonzero ones.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Snap(Span<double> residuals, ReadOnlySpan<double> response, Rounding rounding, Span<double> signs)
    {
        Span<V> r = MemoryMarshal.Cast<double, V>(residuals),
            s = MemoryMarshal.Cast<double, V>(signs)[..r.Length];
        ReadOnlySpan<V> y = MemoryMarshal.Cast<double, V>(response)[..r.Length];
        Vector512<long> count = Vector512<long>.Zero;
        for (int i = 0; i < r.Length; i++)
        {
            V allowed = Fma(Vector512.Abs(y[i]), All(rounding.Relative), All(rounding.Absolute));
            V nonzero = Vector512.GreaterThan(Vector512.Abs(r[i]), allowed);
            s[i] = ((r[i] & All(-0.0)) | V.One) & nonzero;
            r[i] &= nonzero;
            count -= nonzero.AsInt64();
        }

        return (int)Vector512.Sum(count);
    }

    /// <summary>
    /// Lists the rows where residual − t × rate passes through 0 for some t in (0, reach]; returns how many.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int Crossings(
        ReadOnlySpan<double> residuals,
        ReadOnlySpan<double> rates,
        double reach,
        Span<int> rows
    )
    {
        ReadOnlySpan<V> r = MemoryMarshal.Cast<double, V>(residuals),
            z = MemoryMarshal.Cast<double, V>(rates)[..r.Length];
        int count = 0;
        for (int first = 0; first < r.Length; first += 8)
        {
            ulong found = 0;
            for (int i = first; i < Math.Min(first + 8, r.Length); i++)
            {
                V size = Vector512.Abs(r[i]),
                    towardsZero = z[i] ^ (r[i] & All(-0.0));
                V crosses = Vector512.GreaterThan(size, V.Zero) & Vector512.LessThanOrEqual(size, towardsZero * reach);
                found |= crosses.ExtractMostSignificantBits() << (8 * (i - first));
            }

            for (; found != 0; found &= found - 1)
            {
                rows[count++] = (8 * first) + BitOperations.TrailingZeroCount(found);
            }
        }

        return count;
    }
}
