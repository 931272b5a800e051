using System.Runtime.CompilerServices;

namespace StableSim.Estimation.Sorting;

/// <summary>Orders long arrays by their values rounded to single precision, with a stable radix sort.</summary>
internal sealed class RadixOrder
{
    private readonly int digitBits;
    private readonly int passes;
    private readonly int[] starts;

    /// <summary>Each item is its key in the high half and its index in the low half.</summary>
    private ulong[] items;
    private ulong[] spare;

    public RadixOrder(int n)
    {
        (digitBits, passes) = n < 1500 ? (8, 4) : (11, 3);
        starts = new int[passes << digitBits];
        (items, spare) = (new ulong[n], new ulong[n]);
    }

    /// <summary>Writes the indices in the order of their keys, and tells whether the keys are distinct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Sort(ReadOnlySpan<double> values, Span<int> order)
    {
        int bits = digitBits,
            mask = (1 << bits) - 1;
        Span<int> counts = starts;
        Span<ulong> all = items;
        counts.Clear();
        for (int i = 0; i < all.Length; i++)
        {
            // Adding 0 turns −0 into +0. Flipping the bits of negative numbers makes the integers sort as the floats
            // do.
            int raw = BitConverter.SingleToInt32Bits((float)values[i] + 0f);
            uint key = (uint)(raw ^ ((raw >> 31) | int.MinValue));
            all[i] = ((ulong)key << 32) | (uint)i;
            for (int first = 0; first < counts.Length; first += mask + 1, key >>= bits)
            {
                counts[first + ((int)key & mask)]++;
            }
        }

        for (int pass = 0; pass < passes; pass++)
        {
            Scatter(items, spare, counts.Slice(pass << bits, mask + 1), 32 + (pass * bits));
            (items, spare) = (spare, items);
        }

        all = items;
        bool distinct = true;
        for (int i = 0; i < all.Length; i++)
        {
            order[i] = (int)all[i];
            distinct &= i == 0 || (all[i] ^ all[i - 1]) >> 32 != 0;
        }

        return distinct;
    }

    /// <summary>Whether two positions of the last order hold the same key.</summary>
    public bool SameKey(int first, int second) => (items[first] ^ items[second]) >> 32 == 0;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Scatter(ReadOnlySpan<ulong> from, Span<ulong> to, Span<int> next, int shift)
    {
        for (int digit = 0, total = 0; digit < next.Length; digit++)
        {
            (next[digit], total) = (total, total + next[digit]);
        }

        foreach (ulong item in from)
        {
            to[next[(int)(item >> shift) & (next.Length - 1)]++] = item;
        }
    }
}
