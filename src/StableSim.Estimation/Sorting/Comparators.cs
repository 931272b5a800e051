using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace StableSim.Estimation.Sorting;

/// <summary>The comparisons between whole rows that both sorting networks make, lane by lane.</summary>
/// <typeparam name="T">A vector of integers, of 256 or 512 bits.</typeparam>
internal static class Comparators<T>
    where T : struct
{
    /// <summary>Sorts each lane down eight rows, in 19 comparisons.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void SortEight(ref T v0, ref T v1, ref T v2, ref T v3, ref T v4, ref T v5, ref T v6, ref T v7)
    {
        Order(ref v0, ref v2, ref v1, ref v3);
        Order(ref v4, ref v6, ref v5, ref v7);
        Order(ref v0, ref v4, ref v1, ref v5);
        Order(ref v2, ref v6, ref v3, ref v7);
        Order(ref v0, ref v1, ref v2, ref v3);
        Order(ref v4, ref v5, ref v6, ref v7);
        Order(ref v2, ref v4, ref v3, ref v5);
        Order(ref v1, ref v4, ref v3, ref v6);
        Order(ref v1, ref v2, ref v3, ref v4);
        Order(ref v5, ref v6);
    }

    /// <summary>A merge's last comparisons, between rows at the distances 4, 2 and 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void MergeEight(ref T v0, ref T v1, ref T v2, ref T v3, ref T v4, ref T v5, ref T v6, ref T v7)
    {
        Order(ref v0, ref v4, ref v1, ref v5);
        Order(ref v2, ref v6, ref v3, ref v7);
        Order(ref v0, ref v2, ref v1, ref v3);
        Order(ref v4, ref v6, ref v5, ref v7);
        Order(ref v0, ref v1, ref v2, ref v3);
        Order(ref v4, ref v5, ref v6, ref v7);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Order(ref T low, ref T high, ref T otherLow, ref T otherHigh)
    {
        Order(ref low, ref high);
        Order(ref otherLow, ref otherHigh);
    }

    /// <summary>The compiler keeps only the branch for the width at hand, and boxes nothing.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static void Order(ref T low, ref T high)
    {
        if (typeof(T) == typeof(Vector512<int>))
        {
            // These rows are in registers, where copying both first would cost moves.
            Vector512<int> least = Avx512F.Min((Vector512<int>)(object)low, (Vector512<int>)(object)high);
            high = (T)(object)Avx512F.Max((Vector512<int>)(object)low, (Vector512<int>)(object)high);
            low = (T)(object)least;
        }
        else
        {
            Vector256<int> a = (Vector256<int>)(object)low,
                b = (Vector256<int>)(object)high;
            low = (T)(object)Avx2.Min(a, b);
            high = (T)(object)Avx2.Max(a, b);
        }
    }
}
