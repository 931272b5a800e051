using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static StableSim.Estimation.Sorting.Comparators<System.Runtime.Intrinsics.Vector512<int>>;
using Keys = System.Runtime.Intrinsics.Vector512<int>;

namespace StableSim.Estimation.Sorting;

/// <summary>All of <see cref="NetworkOrder"/> for 128 items, in eight 512-bit registers.</summary>
/// <remarks>Position p is lane p / 8 of register p mod 8.</remarks>
internal static class WideNetwork
{
    public const int Capacity = 128;

    private const int IndexMask = Capacity - 1;

    private static readonly Keys[] Shuffles = PlanShuffles();

    /// <summary>
    /// Writes the indices in the order of their keys. Returns a bit for each position whose key equals the next one's.
    /// Both spans hold <see cref="Capacity"/> elements.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static UInt128 Sort(ReadOnlySpan<double> values, int n, Span<int> order)
    {
        // First, because the call that may initialize the table would force the registers out to memory.
        ref Keys shuffle = ref MemoryMarshal.GetArrayDataReference(Shuffles);
        ref double source = ref MemoryMarshal.GetReference(values[..Capacity]);
        Keys count = Vector512.Create(n);
        Keys v0 = Items(ref source, 0, count),
            v1 = Items(ref source, 16, count),
            v2 = Items(ref source, 32, count),
            v3 = Items(ref source, 48, count);
        Keys v4 = Items(ref source, 64, count),
            v5 = Items(ref source, 80, count),
            v6 = Items(ref source, 96, count),
            v7 = Items(ref source, 112, count);

        SortEight(ref v0, ref v1, ref v2, ref v3, ref v4, ref v5, ref v6, ref v7);

        // Sorted runs of 1, 2, 4 and 8 lanes are merged in pairs.
        for (int lanes = 1; lanes < 16; lanes *= 2)
        {
            // The first step compares each position with its mirror image in the pair of runs.
            Keys mirror = Keys.Indices ^ Vector512.Create((2 * lanes) - 1);
            v4 = Avx512F.PermuteVar16x32(v4, mirror);
            v5 = Avx512F.PermuteVar16x32(v5, mirror);
            v6 = Avx512F.PermuteVar16x32(v6, mirror);
            v7 = Avx512F.PermuteVar16x32(v7, mirror);
            for (int distance = lanes; distance > 0; distance /= 2, shuffle = ref Unsafe.Add(ref shuffle, 2))
            {
                Keys first = shuffle,
                    second = Unsafe.Add(ref shuffle, 1);
                OrderAndShuffle(ref v0, ref v7, first, second);
                OrderAndShuffle(ref v1, ref v6, first, second);
                OrderAndShuffle(ref v2, ref v5, first, second);
                OrderAndShuffle(ref v3, ref v4, first, second);
            }

            MergeEight(ref v0, ref v1, ref v2, ref v3, ref v4, ref v5, ref v6, ref v7);
        }

        // Three rounds of interleaving put the positions in the order of memory.
        Interleave(ref v0, ref v4, ref v1, ref v5);
        Interleave(ref v2, ref v6, ref v3, ref v7);
        Interleave(ref v0, ref v2, ref v1, ref v3);
        Interleave(ref v4, ref v6, ref v5, ref v7);
        Interleave(ref v0, ref v1, ref v2, ref v3);
        Interleave(ref v4, ref v5, ref v6, ref v7);
        ref int target = ref MemoryMarshal.GetReference(order[..Capacity]);
        return new UInt128(
            Store(v4, v5, ref target, 64)
                | Store(v5, v6, ref target, 80)
                | Store(v6, v7, ref target, 96)
                | Store(v7, Keys.AllBitsSet ^ v7, ref target, 112),
            Store(v0, v1, ref target, 0)
                | Store(v1, v2, ref target, 16)
                | Store(v2, v3, ref target, 32)
                | Store(v3, v4, ref target, 48)
        );
    }

    /// <summary>Sixteen items. Those past the count are distinct, and above any value's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Keys Items(ref double source, int first, Keys count)
    {
        // Adding 0 turns −0 into +0. Flipping the size of negative numbers makes the integers sort as the floats do.
        Keys bits = (
            Vector512.Narrow(
                Vector512.LoadUnsafe(ref source, (nuint)first),
                Vector512.LoadUnsafe(ref source, (nuint)first + 8)
            ) + Vector512<float>.Zero
        ).AsInt32();
        Keys index = Keys.Indices + Vector512.Create(first);
        Keys item = ((bits ^ ((bits >> 31) >>> 1)) & Vector512.Create(~IndexMask)) | index;
        return Vector512.ConditionalSelect(
            Vector512.LessThan(index, count),
            item,
            Vector512.Create(NetworkOrder.Padding) | (index << 7) | index
        );
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void OrderAndShuffle(ref Keys a, ref Keys b, Keys first, Keys second)
    {
        Keys least = Avx512F.Min(a, b),
            most = Avx512F.Max(a, b);
        a = Avx512F.PermuteVar16x32x2(least, first, most);
        b = Avx512F.PermuteVar16x32x2(least, second, most);
    }

    /// <summary>
    /// Follows the 32 places of two registers through the merges. After each comparison, a pair of shuffles sets the
    /// places that the next one compares opposite each other, or after a merge's last puts all back.
    /// </summary>
    private static Keys[] PlanShuffles()
    {
        List<int> plan = [];
        int[] held = new int[32];
        for (int lanes = 1; lanes < 16; lanes *= 2)
        {
            // Of two mirror images, the one in the first run is due the lesser item.
            for (int lane = 0; lane < 16; lane++)
            {
                int opposite = 16 + (lane ^ ((2 * lanes) - 1));
                (held[lane], held[16 + lane]) = (lane & lanes) == 0 ? (lane, opposite) : (opposite, lane);
            }

            for (int distance = lanes; distance > 0; distance /= 2)
            {
                int next = distance / 2;
                int[] wanted = new int[32];
                for (int place = 0, lower = 0, upper = 16; place < 32; place++)
                {
                    wanted[(place & next) == 0 ? lower++ : upper++] = place;
                }

                foreach (int place in wanted)
                {
                    plan.Add(Array.IndexOf(held, place));
                }

                held = wanted;
            }
        }

        return MemoryMarshal.Cast<int, Keys>(CollectionsMarshal.AsSpan(plan)).ToArray();
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static void Interleave(ref Keys a, ref Keys b, ref Keys c, ref Keys d)
    {
        Keys lower = Vector512.Create(0, 16, 1, 17, 2, 18, 3, 19, 4, 20, 5, 21, 6, 22, 7, 23),
            upper = Vector512.Create(8, 24, 9, 25, 10, 26, 11, 27, 12, 28, 13, 29, 14, 30, 15, 31);
        Keys first = Avx512F.PermuteVar16x32x2(a, lower, b),
            third = Avx512F.PermuteVar16x32x2(c, lower, d);
        b = Avx512F.PermuteVar16x32x2(a, upper, b);
        d = Avx512F.PermuteVar16x32x2(c, upper, d);
        a = first;
        c = third;
    }

    /// <summary>Stores sixteen indices, and returns their positions' bits within a half of the result.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static ulong Store(Keys items, Keys following, ref int target, int first)
    {
        (items & Vector512.Create(IndexMask)).StoreUnsafe(ref target, (nuint)first);
        Keys next = Avx512F.AlignRight32(following, items, 1);
        return Vector512
                .LessThan((items ^ next).AsUInt32(), Vector512.Create((uint)Capacity))
                .ExtractMostSignificantBits() << (first & 63);
    }
}
