using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace StableSim.Estimation.Sorting;

/// <summary>Ranks short arrays by counting, for each key, the keys below it: n² comparisons, but no branch.</summary>
/// <remarks>
/// Keys are the values rounded to single precision, which doubles the lanes. Rounding never reverses an order, so if
/// the keys are distinct these are the exact ranks, and they are distinct just when the counts sum to n(n − 1)/2.
/// Spans are padded to a multiple of 16.
/// </remarks>
internal static class CountingRanks
{
    /// <summary>The length up to which counting beats a radix sort.</summary>
    public static int Longest => Vector.IsHardwareAccelerated ? 32 * Vector<float>.Count : 0;

    /// <summary>Counts for the first n values, and tells whether their keys are distinct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Count(ReadOnlySpan<double> values, int n, Span<float> keys, Span<int> counts)
    {
        int vectors = (n + Vector<float>.Count - 1) / Vector<float>.Count;
        ReadOnlySpan<Vector<double>> source = MemoryMarshal.Cast<double, Vector<double>>(values);
        Span<Vector<float>> k = MemoryMarshal.Cast<float, Vector<float>>(keys)[..vectors];
        Span<Vector<int>> c = MemoryMarshal.Cast<int, Vector<int>>(counts)[..vectors];
        for (int i = 0; i < k.Length; i++)
        {
            k[i] = Vector.Narrow(source[2 * i], source[(2 * i) + 1]);
        }

        keys[n..(vectors * Vector<float>.Count)].Fill(float.NegativeInfinity);

        // Four vectors at a time share each broadcast. A short last group repeats its last vector.
        for (int i = 0, last = vectors - 1; i <= last; i += 4)
        {
            int i1 = Math.Min(i + 1, last),
                i2 = Math.Min(i + 2, last),
                i3 = Math.Min(i + 3, last);
            Vector<float> k0 = k[i],
                k1 = k[i1],
                k2 = k[i2],
                k3 = k[i3];
            Vector<int> c0 = default,
                c1 = default,
                c2 = default,
                c3 = default;
            foreach (float key in keys[..n])
            {
                var other = new Vector<float>(key);
                c0 -= Vector.LessThan(other, k0);
                c1 -= Vector.LessThan(other, k1);
                c2 -= Vector.LessThan(other, k2);
                c3 -= Vector.LessThan(other, k3);
            }

            (c[i], c[i1], c[i2], c[i3]) = (c0, c1, c2, c3);
        }

        Vector<int> sum = default;
        foreach (Vector<int> count in c)
        {
            sum += count;
        }

        return Vector.Sum(sum) == n * (n - 1) / 2;
    }
}
