using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Estimation.Kernels;

/// <summary>Row-by-row products for weighted fits. Spans are padded to a multiple of eight.</summary>
internal static class WeightKernels
{
    /// <summary>Rows are taken this many at a time, so that a tall matrix is read from memory only once.</summary>
    private const int Block = 1024;

    /// <summary>Writes the lower triangle of X′WX, row by row, into a p × p array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gram(Columns columns, ReadOnlySpan<double> weights, Span<double> gram)
    {
        int p = columns.Count;
        nuint rows = (nuint)columns.PaddedRows,
            stride = (nuint)columns.Stride;
        ref double x = ref MemoryMarshal.GetReference(columns.All);
        ref double w = ref MemoryMarshal.GetReference(weights[..(int)rows]);
        gram.Clear();
        for (nuint first = 0; first < rows; first += Block)
        {
            nuint end = Math.Min(first + Block, rows);
            for (int j = 0; j < p; j++)
            {
                // Four columns at a time share the weighted column j. A short last group repeats its last column.
                ref double own = ref Unsafe.Add(ref x, (nuint)j * stride);
                Span<double> sums = gram.Slice(j * p, j + 1);
                for (int k = 0; k <= j; k += 4)
                {
                    int k1 = Math.Min(k + 1, j),
                        k2 = Math.Min(k + 2, j),
                        k3 = Math.Min(k + 3, j);
                    ref double x0 = ref Unsafe.Add(ref x, (nuint)k * stride);
                    ref double x1 = ref Unsafe.Add(ref x, (nuint)k1 * stride);
                    ref double x2 = ref Unsafe.Add(ref x, (nuint)k2 * stride);
                    ref double x3 = ref Unsafe.Add(ref x, (nuint)k3 * stride);
                    V s0 = V.Zero,
                        s1 = V.Zero,
                        s2 = V.Zero,
                        s3 = V.Zero;
                    for (nuint i = first; i < end; i += 8)
                    {
                        V v = Vector512.LoadUnsafe(ref w, i) * Vector512.LoadUnsafe(ref own, i);
                        s0 = Fma(v, Vector512.LoadUnsafe(ref x0, i), s0);
                        s1 = Fma(v, Vector512.LoadUnsafe(ref x1, i), s1);
                        s2 = Fma(v, Vector512.LoadUnsafe(ref x2, i), s2);
                        s3 = Fma(v, Vector512.LoadUnsafe(ref x3, i), s3);
                    }

                    (sums[k], sums[k1], sums[k2], sums[k3]) = (
                        sums[k] + Sum(s0),
                        sums[k1] + Sum(s1),
                        sums[k2] + Sum(s2),
                        sums[k3] + Sum(s3)
                    );
                }
            }
        }
    }

    /// <summary>lengths[i] = ‖T xᵢ‖², for a lower triangular T given row by row in a p × p array.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void SquaredLengths(Columns columns, ReadOnlySpan<double> triangle, Span<double> lengths)
    {
        int p = columns.Count,
            stride = columns.Stride / V.Count;
        ReadOnlySpan<V> x = MemoryMarshal.Cast<double, V>(columns.All);
        Span<V> result = MemoryMarshal.Cast<double, V>(lengths[..columns.PaddedRows]);
        for (int i = 0; i < result.Length; i++)
        {
            V sum = V.Zero;
            for (int j = 0; j < p; j++)
            {
                ReadOnlySpan<double> factors = triangle.Slice(j * p, j + 1);
                V coordinate = V.Zero;
                for (int k = 0; k < factors.Length; k++)
                {
                    coordinate = Fma(All(factors[k]), x[(k * stride) + i], coordinate);
                }

                sum = Fma(coordinate, coordinate, sum);
            }

            result[i] = sum;
        }
    }

    /// <summary>result[i] = a[i] × b[i], over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> result)
    {
        ReadOnlySpan<V> left = MemoryMarshal.Cast<double, V>(a),
            right = MemoryMarshal.Cast<double, V>(b)[..left.Length];
        Span<V> product = MemoryMarshal.Cast<double, V>(result)[..left.Length];
        for (int i = 0; i < left.Length; i++)
        {
            product[i] = left[i] * right[i];
        }
    }

    /// <summary>
    /// Lists the absolute values from low to high, ends included. Returns how many they are, and how many lie below.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static (int Count, int Below) Between(
        ReadOnlySpan<double> values,
        double low,
        double high,
        Span<WeightedSelection.Item> items
    )
    {
        ReadOnlySpan<V> vectors = MemoryMarshal.Cast<double, V>(values);
        int count = 0,
            below = 0;
        for (int first = 0; first < vectors.Length; first += 8)
        {
            ulong under = 0,
                upTo = 0;
            for (int i = first; i < Math.Min(first + 8, vectors.Length); i++)
            {
                V size = Vector512.Abs(vectors[i]);
                under |= Vector512.LessThan(size, All(low)).ExtractMostSignificantBits() << (8 * (i - first));
                upTo |= Vector512.LessThanOrEqual(size, All(high)).ExtractMostSignificantBits() << (8 * (i - first));
            }

            below += BitOperations.PopCount(under);
            for (ulong found = upTo & ~under; found != 0; found &= found - 1)
            {
                int row = (8 * first) + BitOperations.TrailingZeroCount(found);
                items[count++] = new(Math.Abs(values[row]), 1, row);
            }
        }

        return (count, below);
    }
}
