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
        nuint rows = (nuint)columns.PaddedRows,
            stride = (nuint)columns.Stride,
            i = 0;
        bool fromZero = start.IsEmpty;
        ref double y = ref MemoryMarshal.GetReference(fromZero ? start : start[..(int)rows]);
        ref double x = ref MemoryMarshal.GetReference(columns.All[..(coefficients.Length * (int)stride)]);
        ref double r = ref MemoryMarshal.GetReference(result[..(int)rows]);
        for (; i + 32 <= rows; i += 32)
        {
            V r0 = V.Zero,
                r1 = V.Zero,
                r2 = V.Zero,
                r3 = V.Zero;
            if (!fromZero)
            {
                r0 = Load(ref y, i);
                r1 = Load(ref y, i + 8);
                r2 = Load(ref y, i + 16);
                r3 = Load(ref y, i + 24);
            }

            ref double column = ref Unsafe.Add(ref x, i);
            foreach (double coefficient in coefficients)
            {
                V c = -All(coefficient);
                r0 = Fma(c, Load(ref column, 0), r0);
                r1 = Fma(c, Load(ref column, 8), r1);
                r2 = Fma(c, Load(ref column, 16), r2);
                r3 = Fma(c, Load(ref column, 24), r3);
                column = ref Unsafe.Add(ref column, stride);
            }

            r0.StoreUnsafe(ref r, i);
            r1.StoreUnsafe(ref r, i + 8);
            r2.StoreUnsafe(ref r, i + 16);
            r3.StoreUnsafe(ref r, i + 24);
        }

        for (; i < rows; i += 8)
        {
            V r0 = fromZero ? V.Zero : Load(ref y, i);
            nuint at = i;
            foreach (double coefficient in coefficients)
            {
                r0 = Fma(-All(coefficient), Load(ref x, at), r0);
                at += stride;
            }

            r0.StoreUnsafe(ref r, i);
        }
    }

    /// <summary>products[j] = column j · vector, over the first columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project(Columns columns, ReadOnlySpan<double> vector, Span<double> products)
    {
        nuint rows = (nuint)columns.PaddedRows,
            stride = (nuint)columns.Stride;
        ref double x = ref MemoryMarshal.GetReference(columns.All[..(products.Length * (int)stride)]);
        ref double a = ref MemoryMarshal.GetReference(vector[..(int)rows]);
        int last = products.Length - 1;

        // Four columns at a time share the loads of the vector. A short last group repeats its last column.
        for (int j = 0; j <= last; j += 4)
        {
            int j1 = Math.Min(j + 1, last),
                j2 = Math.Min(j + 2, last),
                j3 = Math.Min(j + 3, last);
            ref double x0 = ref Unsafe.Add(ref x, (nuint)j * stride);
            ref double x1 = ref Unsafe.Add(ref x, (nuint)j1 * stride);
            ref double x2 = ref Unsafe.Add(ref x, (nuint)j2 * stride);
            ref double x3 = ref Unsafe.Add(ref x, (nuint)j3 * stride);
            V s0 = V.Zero,
                s1 = V.Zero,
                s2 = V.Zero,
                s3 = V.Zero;
            for (nuint i = 0; i < rows; i += 8)
            {
                V v = Load(ref a, i);
                s0 = Fma(v, Load(ref x0, i), s0);
                s1 = Fma(v, Load(ref x1, i), s1);
                s2 = Fma(v, Load(ref x2, i), s2);
                s3 = Fma(v, Load(ref x3, i), s3);
            }

            products[j] = Sum(s0);
            products[j1] = Sum(s1);
            products[j2] = Sum(s2);
            products[j3] = Sum(s3);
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
    private static V Load(ref double source, nuint index) => Vector512.LoadUnsafe(ref source, index);
}
