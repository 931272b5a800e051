using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;
using StableSim.Estimation.Kernels;
using Keys = System.Runtime.Intrinsics.Vector256<int>;

namespace StableSim.Estimation.Sorting;

/// <summary>Orders n values with a sorting network: n log² n comparisons, but no branch.</summary>
/// <remarks>
/// An item is a value's single-precision rounding, with the value's index in place of its lowest bits. Consecutive
/// positions are the same lane of consecutive vectors, so most of the comparisons of Batcher's bitonic merges are
/// between whole vectors and move nothing across lanes.
/// </remarks>
internal sealed class NetworkOrder
{
    /// <summary>More indices would leave the keys too few bits.</summary>
    public const int Longest = 2048;

    /// <summary>The least key of the items past the last value: a NaN's, so above any value's.</summary>
    public const int Padding = 0x7FC00000;

    /// <summary>Below this length counting is quicker.</summary>
    private const int Shortest = 49;

    private readonly int n;
    private readonly AlignedBuffer<int> items;
    private readonly AlignedBuffer<int> sorted;
    private readonly AlignedBuffer<int> frames;
    private readonly ulong[] sameAsNext;

    public NetworkOrder(int n)
    {
        this.n = n;
        Capacity = Math.Max(64, (int)BitOperations.RoundUpToPowerOf2((uint)n));
        (items, sorted, sameAsNext) = (new(Capacity), new(Capacity + 1), new ulong[Capacity / 64]);

        // No item has this key, so the last position is never the same as the next.
        sorted.Span[Capacity] = int.MinValue;
        IsWide = Avx512F.IsSupported && Capacity == WideNetwork.Capacity;
        if (IsWide)
        {
            frames = new(2 * Capacity);
            WideNetwork.WriteFrames(n, frames.Span);
        }
    }

    public static bool IsSupported => Avx2.IsSupported;

    /// <summary>How many items it sorts, and so how long the spans must be.</summary>
    public int Capacity { get; }

    /// <summary>A bit for each position of the last order whose key equals the next one's.</summary>
    public ReadOnlySpan<ulong> SameAsNext => sameAsNext;

    public static bool Suits(int n) => IsSupported && n is >= Shortest and <= Longest;

    /// <summary>Whether <see cref="WideNetwork"/> does the work.</summary>
    public bool IsWide { get; }

    /// <summary>Sorts with the wide network, and tells whether the keys are distinct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool SortFolded(ReadOnlySpan<double> values) => WideNetwork.Sort(values, frames.Span, items.Span);

    /// <summary>Gives each value the score of its rank after <see cref="SortFolded"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void ScatterFolded(ReadOnlySpan<double> scoreOfRank, Span<double> scores) =>
        WideNetwork.Scatter(items.Span, n, scoreOfRank, scores);

    /// <summary>Writes the indices in the order that <see cref="SortFolded"/> found.</summary>
    public void Unfold(Span<int> order)
    {
        UInt128 same = WideNetwork.Unfold(items.Span, order);
        (sameAsNext[0], sameAsNext[1]) = ((ulong)same, (ulong)(same >> 64));
    }

    /// <summary>Writes the indices in the order of their keys, and tells whether the keys are distinct.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Sort(ReadOnlySpan<double> values, Span<int> order)
    {
        Span<Keys> rows = MemoryMarshal.Cast<int, Keys>(items.Span);
        MakeItems(values[..Capacity], rows);
        NarrowNetwork.Sort(rows, MemoryMarshal.Cast<int, Keys>(sorted.Span));
        return TakeIndices(order[..Capacity]);
    }

    /// <summary>The items past the last value are distinct, and above any value's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MakeItems(ReadOnlySpan<double> values, Span<Keys> rows)
    {
        ref double source = ref MemoryMarshal.GetReference(values);
        Keys index = Keys.Indices,
            count = Vector256.Create(n),
            keyBits = Vector256.Create(-Capacity),
            padding = Vector256.Create(Padding) | (index * Capacity),
            paddingStep = Vector256.Create(Keys.Count * Capacity);
        foreach (ref Keys row in rows)
        {
            // Adding 0 turns −0 into +0. Flipping the size of negative numbers makes the integers sort as floats do.
            Keys bits = (
                Vector256.Narrow(Vector256.LoadUnsafe(ref source), Vector256.LoadUnsafe(ref source, 4))
                + Vector256<float>.Zero
            ).AsInt32();
            Keys key = (bits ^ ((bits >> 31) >>> 1)) & keyBits;
            row = Avx2.BlendVariable(padding, key, Vector256.GreaterThan(count, index)) | index;
            index += Vector256.Create(Keys.Count);
            padding += paddingStep;
            source = ref Unsafe.Add(ref source, Keys.Count);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeIndices(Span<int> order)
    {
        ref int item = ref MemoryMarshal.GetReference(sorted.Span);
        Span<Keys> indices = MemoryMarshal.Cast<int, Keys>(order);
        Span<byte> same = MemoryMarshal.AsBytes(sameAsNext.AsSpan())[..indices.Length];
        Keys indexBits = Vector256.Create(Capacity - 1);
        uint any = 0;
        for (int i = 0; i < indices.Length; i++, item = ref Unsafe.Add(ref item, Keys.Count))
        {
            Keys own = Vector256.LoadUnsafe(ref item);
            uint bits = Vector256
                .Equals(own | indexBits, Vector256.LoadUnsafe(ref item, 1) | indexBits)
                .ExtractMostSignificantBits();
            (indices[i], same[i]) = (own & indexBits, (byte)bits);
            any |= bits;
        }

        return any == 0;
    }
}
