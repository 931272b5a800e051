using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics.X86;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Estimation.Kernels;

/// <summary>The inner loops of <see cref="Dense"/>, on a strip of a matrix whose sums all fit into registers.</summary>
/// <remarks>
/// A strip's width is a type, so that each width is compiled apart and the tests of it cost nothing. The width never
/// changes the order of a sum. Nothing is checked.
/// </remarks>
internal static class Strips
{
    public interface IWidth
    {
        static abstract int Value { get; }
    }

    /// <summary>Without AVX-512 a sum takes two registers or more, and there are fewer of them.</summary>
    public static int Widest => Avx512F.IsSupported ? 8 : 4;

    /// <summary>
    /// result = start − Σ coefficients[j] × column j, for so many vectors of rows. A null start is zero.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Subtract<TWidth>(
        ref V start,
        ref V column,
        nuint stride,
        ReadOnlySpan<double> coefficients,
        ref V result
    )
        where TWidth : struct, IWidth
    {
        (V r0, V r1, V r2, V r3) = (V.Zero, V.Zero, V.Zero, V.Zero);
        (V r4, V r5, V r6, V r7) = (V.Zero, V.Zero, V.Zero, V.Zero);
        if (!Unsafe.IsNullRef(ref start))
        {
            r0 = start;
            r1 = TWidth.Value > 1 ? Unsafe.Add(ref start, 1) : r1;
            r2 = TWidth.Value > 2 ? Unsafe.Add(ref start, 2) : r2;
            r3 = TWidth.Value > 3 ? Unsafe.Add(ref start, 3) : r3;
            r4 = TWidth.Value > 4 ? Unsafe.Add(ref start, 4) : r4;
            r5 = TWidth.Value > 5 ? Unsafe.Add(ref start, 5) : r5;
            r6 = TWidth.Value > 6 ? Unsafe.Add(ref start, 6) : r6;
            r7 = TWidth.Value > 7 ? Unsafe.Add(ref start, 7) : r7;
        }

        foreach (double coefficient in coefficients)
        {
            V c = All(coefficient);
            r0 = Fma(-c, column, r0);
            r1 = TWidth.Value > 1 ? Fma(-c, Unsafe.Add(ref column, 1), r1) : r1;
            r2 = TWidth.Value > 2 ? Fma(-c, Unsafe.Add(ref column, 2), r2) : r2;
            r3 = TWidth.Value > 3 ? Fma(-c, Unsafe.Add(ref column, 3), r3) : r3;
            r4 = TWidth.Value > 4 ? Fma(-c, Unsafe.Add(ref column, 4), r4) : r4;
            r5 = TWidth.Value > 5 ? Fma(-c, Unsafe.Add(ref column, 5), r5) : r5;
            r6 = TWidth.Value > 6 ? Fma(-c, Unsafe.Add(ref column, 6), r6) : r6;
            r7 = TWidth.Value > 7 ? Fma(-c, Unsafe.Add(ref column, 7), r7) : r7;
            column = ref Unsafe.Add(ref column, stride);
        }

        Store<TWidth>(r0, ref result, 0);
        Store<TWidth>(r1, ref result, 1);
        Store<TWidth>(r2, ref result, 2);
        Store<TWidth>(r3, ref result, 3);
        Store<TWidth>(r4, ref result, 4);
        Store<TWidth>(r5, ref result, 5);
        Store<TWidth>(r6, ref result, 6);
        Store<TWidth>(r7, ref result, 7);
    }

    /// <summary>products[j] = column j · vector, for so many columns.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Project<TWidth>(ref V column, nuint stride, ReadOnlySpan<V> vector, ref double products)
        where TWidth : struct, IWidth
    {
        (V s0, V s1, V s2, V s3) = (V.Zero, V.Zero, V.Zero, V.Zero);
        (V s4, V s5, V s6, V s7) = (V.Zero, V.Zero, V.Zero, V.Zero);
        foreach (V v in vector)
        {
            s0 = Fma(v, column, s0);
            s1 = TWidth.Value > 1 ? Fma(v, Unsafe.Add(ref column, stride), s1) : s1;
            s2 = TWidth.Value > 2 ? Fma(v, Unsafe.Add(ref column, 2 * stride), s2) : s2;
            s3 = TWidth.Value > 3 ? Fma(v, Unsafe.Add(ref column, 3 * stride), s3) : s3;
            s4 = TWidth.Value > 4 ? Fma(v, Unsafe.Add(ref column, 4 * stride), s4) : s4;
            s5 = TWidth.Value > 5 ? Fma(v, Unsafe.Add(ref column, 5 * stride), s5) : s5;
            s6 = TWidth.Value > 6 ? Fma(v, Unsafe.Add(ref column, 6 * stride), s6) : s6;
            s7 = TWidth.Value > 7 ? Fma(v, Unsafe.Add(ref column, 7 * stride), s7) : s7;
            column = ref Unsafe.Add(ref column, 1);
        }

        StoreSum<TWidth>(s0, ref products, 0);
        StoreSum<TWidth>(s1, ref products, 1);
        StoreSum<TWidth>(s2, ref products, 2);
        StoreSum<TWidth>(s3, ref products, 3);
        StoreSum<TWidth>(s4, ref products, 4);
        StoreSum<TWidth>(s5, ref products, 5);
        StoreSum<TWidth>(s6, ref products, 6);
        StoreSum<TWidth>(s7, ref products, 7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Store<TWidth>(V value, ref V target, int index)
        where TWidth : struct, IWidth
    {
        if (index < TWidth.Value)
        {
            Unsafe.Add(ref target, index) = value;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void StoreSum<TWidth>(V lanes, ref double target, int index)
        where TWidth : struct, IWidth
    {
        if (index < TWidth.Value)
        {
            Unsafe.Add(ref target, index) = Sum(lanes);
        }
    }

    public readonly struct One : IWidth
    {
        public static int Value => 1;
    }

    public readonly struct Two : IWidth
    {
        public static int Value => 2;
    }

    public readonly struct Three : IWidth
    {
        public static int Value => 3;
    }

    public readonly struct Four : IWidth
    {
        public static int Value => 4;
    }

    public readonly struct Five : IWidth
    {
        public static int Value => 5;
    }

    public readonly struct Six : IWidth
    {
        public static int Value => 6;
    }

    public readonly struct Seven : IWidth
    {
        public static int Value => 7;
    }

    public readonly struct Eight : IWidth
    {
        public static int Value => 8;
    }
}
