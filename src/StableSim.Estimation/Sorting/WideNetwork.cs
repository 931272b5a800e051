using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using static StableSim.Estimation.Sorting.Comparators<System.Runtime.Intrinsics.Vector512<int>>;
using Keys = System.Runtime.Intrinsics.Vector512<int>;

namespace StableSim.Estimation.Sorting;

/// <summary>All of <see cref="NetworkOrder"/> for 128 items, in eight 512-bit registers.</summary>
/// <remarks>
/// Position p is lane p / 8 of register p mod 8. The result is stored as the registers hold it, "folded", because a
/// search that only scores the ranks can read it so and save the shuffles.
/// </remarks>
internal static class WideNetwork
{
    public const int Capacity = 128;

    private const int IndexMask = byte.MaxValue;

    private static readonly Keys[] Shuffles = PlanShuffles();

    /// <summary>
    /// For each item the bits that come from its key, and after those each item's other bits. The items past the
    /// first n are distinct, and above any value's.
    /// </summary>
    public static void WriteFrames(int n, Span<int> frames)
    {
        for (int i = 0; i < Capacity; i++)
        {
            (frames[i], frames[Capacity + i]) = i < n ? (~IndexMask, i) : (0, NetworkOrder.Padding | (i << 8) | i);
        }
    }

    /// <summary>
    /// Writes the sorted items, folded, and tells whether their keys are distinct. The values and the result hold
    /// <see cref="Capacity"/> elements.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool Sort(ReadOnlySpan<double> values, ReadOnlySpan<int> frames, Span<int> folded)
    {
        // First, because the call that may initialize the table would force the registers out to memory.
        ref Keys shuffle = ref MemoryMarshal.GetArrayDataReference(Shuffles);
        ref double source = ref MemoryMarshal.GetReference(values[..Capacity]);
        ref int frame = ref MemoryMarshal.GetReference(frames[..(2 * Capacity)]);
        Keys v0 = Items(ref source, ref frame, 0),
            v1 = Items(ref source, ref frame, 16),
            v2 = Items(ref source, ref frame, 32),
            v3 = Items(ref source, ref frame, 48),
            v4 = Items(ref source, ref frame, 64),
            v5 = Items(ref source, ref frame, 80),
            v6 = Items(ref source, ref frame, 96),
            v7 = Items(ref source, ref frame, 112);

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
            for (int distance = lanes; distance > 0; distance >>= 1, shuffle = ref Unsafe.Add(ref shuffle, 2))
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

        Span<Keys> rows = MemoryMarshal.Cast<int, Keys>(folded)[..8];
        (rows[0], rows[1], rows[2], rows[3], rows[4], rows[5], rows[6], rows[7]) = (v0, v1, v2, v3, v4, v5, v6, v7);

        // Neighbours with the same key differ in their indices alone. The last register's follow in the next lane,
        // and after the last lane stands a key that no item has.
        Keys following = Avx512F.AlignRight32(Vector512.Create(int.MinValue), v0, 1);
        Vector512<uint> nearest = Vector512.Min(
            Vector512.Min(Nearer(v0, v1, v2), Nearer(v2, v3, v4)),
            Vector512.Min(Nearer(v4, v5, v6), Nearer(v6, v7, following))
        );
        return Vector512.GreaterThanAll(nearest, Vector512.Create((uint)IndexMask));
    }

    /// <summary>scores[the index at position p] = scoreOfRank[p], for the first n positions.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Scatter(ReadOnlySpan<int> folded, int n, ReadOnlySpan<double> scoreOfRank, Span<double> scores)
    {
        ref int lane = ref MemoryMarshal.GetReference(folded[..Capacity]);
        ref long from = ref Unsafe.As<double, long>(ref MemoryMarshal.GetReference(scoreOfRank[..n]));
        ref long to = ref Unsafe.As<double, long>(ref MemoryMarshal.GetReference(scores[..n]));
        for (; n >= 8; n -= 8)
        {
            Unsafe.Add(ref to, IndexAt(ref lane, 0)) = Unsafe.Add(ref from, 0);
            Unsafe.Add(ref to, IndexAt(ref lane, 1)) = Unsafe.Add(ref from, 1);
            Unsafe.Add(ref to, IndexAt(ref lane, 2)) = Unsafe.Add(ref from, 2);
            Unsafe.Add(ref to, IndexAt(ref lane, 3)) = Unsafe.Add(ref from, 3);
            Unsafe.Add(ref to, IndexAt(ref lane, 4)) = Unsafe.Add(ref from, 4);
            Unsafe.Add(ref to, IndexAt(ref lane, 5)) = Unsafe.Add(ref from, 5);
            Unsafe.Add(ref to, IndexAt(ref lane, 6)) = Unsafe.Add(ref from, 6);
            Unsafe.Add(ref to, IndexAt(ref lane, 7)) = Unsafe.Add(ref from, 7);
            lane = ref Unsafe.Add(ref lane, 1);
            from = ref Unsafe.Add(ref from, 8);
        }

        for (int row = 0; row < n; row++)
        {
            Unsafe.Add(ref to, IndexAt(ref lane, row)) = Unsafe.Add(ref from, row);
        }
    }

    /// <summary>
    /// Writes the indices in the order of their keys. Returns a bit for each position whose key equals the next one's.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static UInt128 Unfold(ReadOnlySpan<int> folded, Span<int> order)
    {
        ReadOnlySpan<Keys> rows = MemoryMarshal.Cast<int, Keys>(folded)[..8];
        (Keys v0, Keys v1, Keys v2, Keys v3) = (rows[0], rows[1], rows[2], rows[3]);
        (Keys v4, Keys v5, Keys v6, Keys v7) = (rows[4], rows[5], rows[6], rows[7]);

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

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Keys Items(ref double source, ref int frame, nuint first)
    {
        // Going from sign and size to two's complement makes the integers sort as the floats do, and −0 equal to +0.
        Keys bits = Vector512
            .Narrow(Vector512.LoadUnsafe(ref source, first), Vector512.LoadUnsafe(ref source, first + 8))
            .AsInt32();
        Keys key = Vector512.ConditionalSelect(Vector512.IsNegative(bits), Vector512.Create(int.MinValue) - bits, bits);
        return (key & Vector512.LoadUnsafe(ref frame, first)) | Vector512.LoadUnsafe(ref frame, Capacity + first);
    }

    /// <summary>The lesser of the differences in bits between an item and its two neighbours.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<uint> Nearer(Keys before, Keys item, Keys after) =>
        Vector512.Min((before ^ item).AsUInt32(), (item ^ after).AsUInt32());

    /// <summary>An index is its item's first byte, so one load gives it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static nuint IndexAt(ref int lane, int row) => Unsafe.As<int, byte>(ref Unsafe.Add(ref lane, 16 * row));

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
                .LessThanOrEqual((items ^ next).AsUInt32(), Vector512.Create((uint)IndexMask))
                .ExtractMostSignificantBits() << (first & 63);
    }
}
