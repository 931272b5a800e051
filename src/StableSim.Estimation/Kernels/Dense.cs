using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Estimation.Kernels;

/// <summary>The dense linear algebra of the replication loop. Spans are padded to a multiple of eight.</summary>
/// <remarks>
/// Every sum runs in eight lanes, with fused multiply-adds, in a fixed order. The runtime splits the lanes where the
/// processor has narrower registers, so results are the same bits on all processors. A library's routines promise
/// neither that nor freedom from allocation.
/// </remarks>
internal static class Dense
{
    /// <summary>
    /// result = start − Σ coefficients[j] × column j, over the first columns. An empty start is zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract(
        ReadOnlySpan<double> start,
        Columns columns,
        ReadOnlySpan<double> coefficients,
        Span<double> result
    )
    {
        int rows = columns.PaddedRows / V.Count;
        nuint stride = (nuint)(columns.Stride / V.Count);
        ref V y = ref start.IsEmpty ? ref Unsafe.NullRef<V>() : ref Vectors(start[..(V.Count * rows)]);
        ref V x = ref Vectors(columns.All[..(coefficients.Length * columns.Stride)]);
        ref V r = ref Vectors(result[..(V.Count * rows)]);
        for (int width; rows > 0; rows -= width)
        {
            switch (width = Math.Min(rows, Strips.Widest))
            {
                case 1:
                    Strips.Subtract<Strips.One>(ref y, ref x, stride, coefficients, ref r);
                    break;
                case 2:
                    Strips.Subtract<Strips.Two>(ref y, ref x, stride, coefficients, ref r);
                    break;
                case 3:
                    Strips.Subtract<Strips.Three>(ref y, ref x, stride, coefficients, ref r);
                    break;
                case 4:
                    Strips.Subtract<Strips.Four>(ref y, ref x, stride, coefficients, ref r);
                    break;
                case 5:
                    Strips.Subtract<Strips.Five>(ref y, ref x, stride, coefficients, ref r);
                    break;
                case 6:
                    Strips.Subtract<Strips.Six>(ref y, ref x, stride, coefficients, ref r);
                    break;
                case 7:
                    Strips.Subtract<Strips.Seven>(ref y, ref x, stride, coefficients, ref r);
                    break;
                default:
                    Strips.Subtract<Strips.Eight>(ref y, ref x, stride, coefficients, ref r);
                    break;
            }

            y = ref start.IsEmpty ? ref y : ref Unsafe.Add(ref y, width);
            x = ref Unsafe.Add(ref x, width);
            r = ref Unsafe.Add(ref r, width);
        }
    }

    /// <summary>products[j] = column j · vector, over the first columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project(Columns columns, ReadOnlySpan<double> vector, Span<double> products)
    {
        nuint stride = (nuint)(columns.Stride / V.Count);
        ref V x = ref Vectors(columns.All[..(products.Length * columns.Stride)]);
        ReadOnlySpan<V> a = MemoryMarshal.Cast<double, V>(vector[..columns.PaddedRows]);
        ref double r = ref MemoryMarshal.GetReference(products);
        for (int width, left = products.Length; left > 0; left -= width)
        {
            switch (width = Math.Min(left, Strips.Widest))
            {
                case 1:
                    Strips.Project<Strips.One>(ref x, stride, a, ref r);
                    break;
                case 2:
                    Strips.Project<Strips.Two>(ref x, stride, a, ref r);
                    break;
                case 3:
                    Strips.Project<Strips.Three>(ref x, stride, a, ref r);
                    break;
                case 4:
                    Strips.Project<Strips.Four>(ref x, stride, a, ref r);
                    break;
                case 5:
                    Strips.Project<Strips.Five>(ref x, stride, a, ref r);
                    break;
                case 6:
                    Strips.Project<Strips.Six>(ref x, stride, a, ref r);
                    break;
                case 7:
                    Strips.Project<Strips.Seven>(ref x, stride, a, ref r);
                    break;
                default:
                    Strips.Project<Strips.Eight>(ref x, stride, a, ref r);
                    break;
            }

            x = ref Unsafe.Add(ref x, (nuint)width * stride);
            r = ref Unsafe.Add(ref r, width);
        }
    }

    /// <summary>a · b, over the length of a.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        ReadOnlySpan<V> left = MemoryMarshal.Cast<double, V>(a),
            right = MemoryMarshal.Cast<double, V>(b)[..left.Length];
        V sum = V.Zero;
        for (int i = 0; i < left.Length; i++)
        {
            sum = Fma(left[i], right[i], sum);
        }

        return Sum(sum);
    }

    /// <summary>result = start + factor × step, over the length of the result. An empty start is zero.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining | MethodImplOptions.AggressiveOptimization)]
    public static void AddScaled(
        ReadOnlySpan<double> start,
        double factor,
        ReadOnlySpan<double> step,
        Span<double> result
    )
    {
        Span<V> sum = MemoryMarshal.Cast<double, V>(result);
        ReadOnlySpan<V> from = MemoryMarshal.Cast<double, V>(start),
            by = MemoryMarshal.Cast<double, V>(step)[..sum.Length];
        for (int i = 0; i < sum.Length; i++)
        {
            sum[i] = Fma(All(factor), by[i], from.IsEmpty ? V.Zero : from[i]);
        }
    }

    /// <summary>Replaces one of the vectors that a total is the sum of.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Replace(Span<double> term, ReadOnlySpan<double> replacement, Span<double> total)
    {
        Span<V> old = MemoryMarshal.Cast<double, V>(term),
            sum = MemoryMarshal.Cast<double, V>(total)[..old.Length];
        ReadOnlySpan<V> next = MemoryMarshal.Cast<double, V>(replacement)[..old.Length];
        for (int i = 0; i < old.Length; i++)
        {
            sum[i] = sum[i] - old[i] + next[i];
            old[i] = next[i];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool AllFinite(ReadOnlySpan<double> values)
    {
        V finite = V.AllBitsSet;
        foreach (V vector in MemoryMarshal.Cast<double, V>(values))
        {
            finite &= Vector512.LessThan(Vector512.Abs(vector), All(double.PositiveInfinity));
        }

        return finite.ExtractMostSignificantBits() == 0xFF;
    }

    /// <summary>result[i] = table[indices[i]]. No padding is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Gather(ReadOnlySpan<double> table, ReadOnlySpan<int> indices, Span<double> result)
    {
        result = result[..indices.Length];
        for (int i = 0; i < indices.Length; i++)
        {
            result[i] = table[indices[i]];
        }
    }

    /// <summary>result[permutation[i]] = table[i]. It is not checked that the indices are a permutation.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(ReadOnlySpan<double> table, ReadOnlySpan<int> permutation, Span<double> result)
    {
        ref double from = ref MemoryMarshal.GetReference(table[..permutation.Length]);
        ref double to = ref MemoryMarshal.GetReference(result[..permutation.Length]);
        ref uint index = ref MemoryMarshal.GetReference(MemoryMarshal.Cast<int, uint>(permutation));
        nuint i = 0;
        for (; i + 4 <= (nuint)permutation.Length; i += 4)
        {
            Unsafe.Add(ref to, Unsafe.Add(ref index, i)) = Unsafe.Add(ref from, i);
            Unsafe.Add(ref to, Unsafe.Add(ref index, i + 1)) = Unsafe.Add(ref from, i + 1);
            Unsafe.Add(ref to, Unsafe.Add(ref index, i + 2)) = Unsafe.Add(ref from, i + 2);
            Unsafe.Add(ref to, Unsafe.Add(ref index, i + 3)) = Unsafe.Add(ref from, i + 3);
        }

        for (; i < (nuint)permutation.Length; i++)
        {
            Unsafe.Add(ref to, Unsafe.Add(ref index, i)) = Unsafe.Add(ref from, i);
        }
    }

    /// <summary>
    /// In scalar arithmetic, which is quicker for a short vector that was just written. No padding is needed.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static double SumOfSquares(ReadOnlySpan<double> vector)
    {
        double sum = 0;
        foreach (double value in vector)
        {
            sum += value * value;
        }

        return sum;
    }

    /// <summary>The Euclidean length, safe from overflow and underflow. No padding is needed.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Norm(ReadOnlySpan<double> vector)
    {
        double sum = SumOfSquares(vector);
        if (sum is > 1e-290 and < 1e290)
        {
            return Math.Sqrt(sum);
        }

        double norm = 0;
        foreach (double value in vector)
        {
            norm = double.Hypot(norm, value);
        }

        return norm;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ref V Vectors(ReadOnlySpan<double> values) =>
        ref Unsafe.As<double, V>(ref MemoryMarshal.GetReference(values));
}
