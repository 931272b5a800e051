using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace StableSim.Estimation.Ranks;

/// <summary>Ranks short arrays by counting, for each key, the keys below it: n² comparisons, but no branch.</summary>
/// <remarks>
/// Keys are the values rounded to single precision, which doubles the lanes. Rounding never reverses an order, so if
/// the keys are distinct these are the exact ranks, and they are distinct just when the counts sum to n(n − 1)/2.
/// Spans are padded to a multiple of 16.
/// </remarks>
internal static class CountingRanks
{
    private interface IBlock
    {
        static abstract int Vectors { get; }
    }

    /// <summary>The length up to which counting beats a radix sort.</summary>
    public static int Longest =>
        Avx512F.IsSupported ? 400
        : Vector.IsHardwareAccelerated ? 32 * Vector<float>.Count
        : 0;

    /// <summary>Counts for the first n values, and tells whether their keys are distinct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Count(ReadOnlySpan<double> values, int n, Span<float> keys, Span<int> counts) =>
        (Avx512F.IsSupported ? CountWide(values, n, keys, counts) : CountPortable(values, n, keys, counts))
        == n * (n - 1) / 2;

    /// <summary>With 512-bit registers; returns the sum of the counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountWide(ReadOnlySpan<double> values, int n, Span<float> keys, Span<int> counts)
    {
        int vectors = (n + 15) >> 4;
        ReadOnlySpan<Vector512<double>> source = MemoryMarshal.Cast<double, Vector512<double>>(values);
        Span<Vector512<float>> k = MemoryMarshal.Cast<float, Vector512<float>>(keys)[..vectors];
        Span<Vector512<int>> c = MemoryMarshal.Cast<int, Vector512<int>>(counts)[..vectors];
        for (int i = 0; i < k.Length; i++)
        {
            // Nothing is below the padding's −∞, so it adds nothing to the sum.
            Vector512<int> real = Vector512.LessThan(Vector512<int>.Indices, Vector512.Create(n - (16 * i)));
            k[i] = Vector512.ConditionalSelect(
                real.AsSingle(),
                Vector512.Narrow(source[2 * i], source[(2 * i) + 1]),
                Vector512.Create(float.NegativeInfinity)
            );
        }

        Vector512<int> sum = Vector512<int>.Zero;
        for (int i = 0; i < vectors; i += 4)
        {
            sum += (vectors - i) switch
            {
                1 => CountBlock<One>(keys[..n], k[i..], c[i..]),
                2 => CountBlock<Two>(keys[..n], k[i..], c[i..]),
                3 => CountBlock<Three>(keys[..n], k[i..], c[i..]),
                _ => CountBlock<Four>(keys[..n], k[i..], c[i..]),
            };
        }

        return Vector512.Sum(sum);
    }

    /// <summary>With whatever vectors the processor has; returns the sum of the counts.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static int CountPortable(ReadOnlySpan<double> values, int n, Span<float> keys, Span<int> counts)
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

        return Vector.Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<int> CountBlock<TBlock>(
        ReadOnlySpan<float> all,
        Span<Vector512<float>> keys,
        Span<Vector512<int>> counts
    )
        where TBlock : struct, IBlock
    {
        int last = TBlock.Vectors - 1;
        Vector512<float> k0 = keys[0],
            k1 = keys[Math.Min(1, last)],
            k2 = keys[Math.Min(2, last)],
            k3 = keys[last];
        Vector512<int> c0 = default,
            c1 = default,
            c2 = default,
            c3 = default,
            one = Vector512<int>.One;
        foreach (float key in all)
        {
            Vector512<float> other = Vector512.Create(key);
            c0 = Vector512.ConditionalSelect(Vector512.LessThan(other, k0).AsInt32(), c0 + one, c0);
            c1 = last < 1 ? c1 : Vector512.ConditionalSelect(Vector512.LessThan(other, k1).AsInt32(), c1 + one, c1);
            c2 = last < 2 ? c2 : Vector512.ConditionalSelect(Vector512.LessThan(other, k2).AsInt32(), c2 + one, c2);
            c3 = last < 3 ? c3 : Vector512.ConditionalSelect(Vector512.LessThan(other, k3).AsInt32(), c3 + one, c3);
        }

        counts[Math.Min(3, last)] = c3;
        counts[Math.Min(2, last)] = c2;
        counts[Math.Min(1, last)] = c1;
        counts[0] = c0;
        return c0 + c1 + c2 + c3;
    }

    private readonly struct One : IBlock
    {
        public static int Vectors => 1;
    }

    private readonly struct Two : IBlock
    {
        public static int Vectors => 2;
    }

    private readonly struct Three : IBlock
    {
        public static int Vectors => 3;
    }

    private readonly struct Four : IBlock
    {
        public static int Vectors => 4;
    }
}
