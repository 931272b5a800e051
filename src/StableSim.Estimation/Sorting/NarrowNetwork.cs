using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static StableSim.Estimation.Sorting.Comparators<System.Runtime.Intrinsics.Vector256<int>>;
using Keys = System.Runtime.Intrinsics.Vector256<int>;

namespace StableSim.Estimation.Sorting;

/// <summary>The network of <see cref="NetworkOrder"/> on rows of 256 bits, for any power of two from 8 rows.</summary>
/// <remarks>
/// With R rows, position p is lane p / R of row p mod R. The rows stay in memory, and each pass makes all the
/// comparisons it can among the four or eight that it loads.
/// </remarks>
internal static class NarrowNetwork
{
    /// <summary>Sorts the items in the rows, which it overwrites, into the order of memory.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Sort(Span<Keys> rows, Span<Keys> sorted)
    {
        SortEights(rows);

        // Sorted runs of rows are merged in pairs until each lane is sorted, and then runs of 1, 2 and 4 lanes.
        for (int run = 8; run < rows.Length; run *= 2)
        {
            MirrorRows(rows, run);
            FinishMerge(rows, run / 2);
        }

        for (int lanes = 1; lanes < Keys.Count; lanes *= 2)
        {
            MirrorLanes(rows, lanes);
            FinishMerge(rows, rows.Length / 4);
        }

        Transpose(rows, sorted[..rows.Length]);
    }

    /// <summary>Sorts each lane down each eight rows.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SortEights(Span<Keys> rows)
    {
        foreach (ref Eight v in MemoryMarshal.Cast<Keys, Eight>(rows))
        {
            (Keys v0, Keys v1, Keys v2, Keys v3) = (v[0], v[1], v[2], v[3]);
            (Keys v4, Keys v5, Keys v6, Keys v7) = (v[4], v[5], v[6], v[7]);
            SortEight(ref v0, ref v1, ref v2, ref v3, ref v4, ref v5, ref v6, ref v7);
            (v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]) = (v0, v1, v2, v3, v4, v5, v6, v7);
        }
    }

    /// <summary>The first step of merging runs of rows, which compares each position with its mirror image.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MirrorRows(Span<Keys> rows, int run)
    {
        ref Keys first = ref MemoryMarshal.GetReference(rows);
        for (nint start = 0; start < rows.Length; start += 2 * run)
        {
            for (nint low = start, high = start + (2 * run) - 1; low < high; low++, high--)
            {
                Order(ref Unsafe.Add(ref first, low), ref Unsafe.Add(ref first, high));
            }
        }
    }

    /// <summary>The steps of merging runs of lanes, down to the distance of half a lane.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void MirrorLanes(Span<Keys> rows, int lanes)
    {
        Keys mirror = Keys.Indices ^ Vector256.Create((2 * lanes) - 1),
            second = Vector256.GreaterThan(Keys.Indices & Vector256.Create(lanes), Keys.Zero);
        ref Keys upper = ref MemoryMarshal.GetReference(rows);
        ref Keys lower = ref rows[rows.Length / 2];
        for (nint i = 0, j = (rows.Length / 2) - 1; i < j; i++, j--)
        {
            (Keys a, Keys b) = (Unsafe.Add(ref upper, i), Unsafe.Add(ref upper, j));
            (Keys c, Keys d) = (Unsafe.Add(ref lower, i), Unsafe.Add(ref lower, j));
            Mirror(ref a, ref d, mirror, second);
            Mirror(ref b, ref c, mirror, second);
            if (lanes > 1)
            {
                // Interleaving two rows pairs the lanes at distance 2, then those at distance 1, then restores them.
                Interleave(ref a, ref b, ref c, ref d);
                if (lanes > 2)
                {
                    Order(ref a, ref b, ref c, ref d);
                }

                Interleave(ref a, ref b, ref c, ref d);
                Order(ref a, ref b, ref c, ref d);
                Interleave(ref a, ref b, ref c, ref d);
            }

            Order(ref a, ref c, ref b, ref d);
            (Unsafe.Add(ref upper, i), Unsafe.Add(ref upper, j)) = (a, b);
            (Unsafe.Add(ref lower, i), Unsafe.Add(ref lower, j)) = (c, d);
        }
    }

    /// <summary>A merge's comparisons between rows, from a distance down to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void FinishMerge(Span<Keys> rows, nint distance)
    {
        ref Keys first = ref MemoryMarshal.GetReference(rows);
        for (; distance >= 8; distance /= 2)
        {
            for (nint row = 0; row < rows.Length; row = (row + 1 + distance) & ~distance)
            {
                Order(ref Unsafe.Add(ref first, row), ref Unsafe.Add(ref first, row + distance));
            }
        }

        foreach (ref Eight v in MemoryMarshal.Cast<Keys, Eight>(rows))
        {
            (Keys v0, Keys v1, Keys v2, Keys v3) = (v[0], v[1], v[2], v[3]);
            (Keys v4, Keys v5, Keys v6, Keys v7) = (v[4], v[5], v[6], v[7]);
            MergeEight(ref v0, ref v1, ref v2, ref v3, ref v4, ref v5, ref v6, ref v7);
            (v[0], v[1], v[2], v[3], v[4], v[5], v[6], v[7]) = (v0, v1, v2, v3, v4, v5, v6, v7);
        }
    }

    /// <summary>Turns each lane of each eight rows into a vector of consecutive positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Transpose(Span<Keys> rows, Span<Keys> sorted)
    {
        nint lane = rows.Length / 8;
        ref Keys target = ref MemoryMarshal.GetReference(sorted);
        foreach (ref Eight v in MemoryMarshal.Cast<Keys, Eight>(rows))
        {
            (Keys v0, Keys v1, Keys v2, Keys v3) = (v[0], v[1], v[2], v[3]);
            (Keys v4, Keys v5, Keys v6, Keys v7) = (v[4], v[5], v[6], v[7]);
            Interleave(ref v0, ref v2, ref v1, ref v3);
            Interleave(ref v4, ref v6, ref v5, ref v7);
            Interleave(ref v0, ref v1, ref v2, ref v3);
            Interleave(ref v4, ref v5, ref v6, ref v7);
            Join(v0, v4, ref target, 4 * lane);
            Join(v1, v5, ref Unsafe.Add(ref target, lane), 4 * lane);
            Join(v2, v6, ref Unsafe.Add(ref target, 2 * lane), 4 * lane);
            Join(v3, v7, ref Unsafe.Add(ref target, 3 * lane), 4 * lane);
            target = ref Unsafe.Add(ref target, 1);
        }
    }

    /// <summary>Stores the lower halves of two vectors together, and their upper halves some way on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Join(Keys a, Keys b, ref Keys target, nint distance)
    {
        target = Avx2.Permute2x128(a, b, 0x20);
        Unsafe.Add(ref target, distance) = Avx2.Permute2x128(a, b, 0x31);
    }

    /// <summary>Compares each position with its mirror image in a pair of runs of lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Mirror(ref Keys a, ref Keys b, Keys mirror, Keys second)
    {
        Keys opposite = Avx2.PermuteVar8x32(b, mirror);
        Keys least = Avx2.Min(a, opposite),
            most = Avx2.Max(a, opposite);
        a = Avx2.BlendVariable(least, most, second);
        b = Avx2.PermuteVar8x32(Avx2.BlendVariable(most, least, second), mirror);
    }

    /// <summary>Interleaves a with b and c with d, within each 128 bits.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Interleave(ref Keys a, ref Keys b, ref Keys c, ref Keys d)
    {
        (a, b) = (Avx2.UnpackLow(a, b), Avx2.UnpackHigh(a, b));
        (c, d) = (Avx2.UnpackLow(c, d), Avx2.UnpackHigh(c, d));
    }

    [InlineArray(8)]
    private struct Eight
    {
        private Keys row;
    }
}
