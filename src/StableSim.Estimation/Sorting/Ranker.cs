using System.Numerics;
using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Sorting;

/// <summary>Ranks n doubles exactly and without allocating. One instance serves one thread.</summary>
/// <remarks>
/// A fast method orders the values by keys of 21 to 32 bits, which never reverse an order. The rare runs that round to
/// the same key are then sorted on the doubles themselves, so the worst case is O(n log n) and every method gives the
/// same result.
/// </remarks>
internal sealed class Ranker
{
    private readonly int n;
    private readonly RankMethod method;
    private readonly AlignedBuffer<double> values;
    private readonly AlignedBuffer<int> ranks;
    private readonly AlignedBuffer<int> order;
    private readonly AlignedBuffer<float> keys;
    private readonly NetworkOrder? network;
    private readonly RadixOrder? radix;
    private readonly double[] runKeys;

    /// <summary>A method gives either the ranks or the order. The other is made when it is asked for.</summary>
    private bool ranksAreCurrent,
        orderIsCurrent;

    /// <summary>The order is still as the wide network left it, which is good enough to assign scores.</summary>
    private bool isFolded;

    public Ranker(int n, RankMethod? chosen = null)
    {
        this.n = n;
        method =
            chosen
            ?? (
                NetworkOrder.Suits(n) ? RankMethod.Network
                : n <= CountingRanks.Longest ? RankMethod.Counting
                : RankMethod.Radix
            );
        network = method == RankMethod.Network ? new NetworkOrder(n) : null;
        (values, order, ranks) = (new(network?.Capacity ?? n), new(network?.Capacity ?? n), new(n));
        radix = method == RankMethod.Radix ? new RadixOrder(n) : null;
        keys = new(method == RankMethod.Counting ? n : 0);
        runKeys = new double[n];
    }

    /// <summary>Where the values to rank go, with padding to a multiple of eight.</summary>
    public Span<double> Values
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => values.Span[..Columns.Padded(n)];
    }

    /// <summary>A permutation of 0 … n − 1. Equal values are in the order of their indices.</summary>
    public ReadOnlySpan<int> Ranks
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Current(ranks, order, ref ranksAreCurrent);
    }

    /// <summary>The inverse of <see cref="Ranks"/>: the indices from the least value to the greatest.</summary>
    public ReadOnlySpan<int> Order
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Current(order, ranks, ref orderIsCurrent);
    }

    public bool HasTies { get; private set; }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void Invert(ReadOnlySpan<int> permutation, Span<int> inverse)
    {
        for (int i = 0; i < permutation.Length; i++)
        {
            inverse[permutation[i]] = i;
        }
    }

    /// <summary>Ranks <see cref="Values"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Rank()
    {
        (HasTies, ranksAreCurrent, orderIsCurrent) = (false, false, true);
        isFolded = network is { IsWide: true } && network.SortFolded(values.Span);
        if (!isFolded)
        {
            RankInFull();
        }
    }

    /// <summary>Reorders equal values as they would be after subtracting a vanishing multiple of the rates.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void BreakTies(ReadOnlySpan<double> rates)
    {
        for (int start = 0, end; HasTies && start < n; start = end)
        {
            end = EndOfTie(start);
            if (end - start > 1)
            {
                SortRun(order.Span[start..end], rates, -1);
                ranksAreCurrent = false;
            }
        }
    }

    /// <summary>Gives each value the score of its rank; equal values share the mean of theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void AssignScores(ReadOnlySpan<double> scoreOfRank, Span<double> scores)
    {
        if (isFolded)
        {
            network!.ScatterFolded(scoreOfRank, scores);
        }
        else
        {
            AssignWithTies(scoreOfRank, scores);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AssignWithTies(ReadOnlySpan<double> scoreOfRank, Span<double> scores)
    {
        if (orderIsCurrent)
        {
            Dense.Scatter(scoreOfRank, Order, scores);
        }
        else
        {
            Dense.Gather(scoreOfRank, Ranks, scores);
        }

        for (int start = 0, end; HasTies && start < n; start = end)
        {
            end = EndOfTie(start);
            if (end - start > 1)
            {
                double sum = 0;
                foreach (double score in scoreOfRank[start..end])
                {
                    sum += score;
                }

                foreach (int i in order.Span[start..end])
                {
                    scores[i] = sum / (end - start);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private ReadOnlySpan<int> Current(AlignedBuffer<int> wanted, AlignedBuffer<int> inverse, ref bool isCurrent)
    {
        if (isFolded)
        {
            network!.Unfold(order.Span);
            isFolded = false;
        }

        if (!isCurrent)
        {
            Invert(inverse.Span[..n], wanted.Span);
            isCurrent = true;
        }

        return wanted.Span[..n];
    }

    /// <summary>Ranks by any method but the wide network, or finishes that one's work where keys are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RankInFull()
    {
        if (network is { IsWide: true })
        {
            network.Unfold(order.Span);
            SettleRuns(network.SameAsNext);
        }
        else if (network is not null)
        {
            if (!network.Sort(values.Span, order.Span))
            {
                SettleRuns(network.SameAsNext);
            }
        }
        else if (method == RankMethod.Counting && CountingRanks.Count(values.Span, n, keys.Span, ranks.Span))
        {
            (ranksAreCurrent, orderIsCurrent) = (true, false);
        }
        else
        {
            RankThroughOrder();
        }
    }

    /// <summary>Sorts each run of equal keys, given a bit for each position whose key equals the next one's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SettleRuns(ReadOnlySpan<ulong> sameAsNext)
    {
        ulong before = 0;
        for (int word = 0, start = 0; word < sameAsNext.Length; before = sameAsNext[word++] >> 63)
        {
            // A run starts where the bits turn to 1, and has its last position where they turn back.
            ulong same = sameAsNext[word];
            for (ulong turns = same ^ ((same << 1) | before); turns != 0; turns &= turns - 1)
            {
                int bit = BitOperations.TrailingZeroCount(turns);
                if (((same >> bit) & 1) != 0)
                {
                    start = (64 * word) + bit;
                }
                else
                {
                    HasTies |= SortRun(order.Span[start..((64 * word) + bit + 1)], Values, 1);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RankThroughOrder()
    {
        Span<int> counts = ranks.Span[..n],
            sorted = order.Span;
        bool distinct = radix?.Sort(Values, sorted) ?? OrderByCounts(counts);
        for (int start = 0, end; !distinct && start < n; start = end)
        {
            end = start + 1;
            while (end < n && (radix?.SameKey(start, end) ?? counts[sorted[end]] == start))
            {
                end++;
            }

            HasTies |= end - start > 1 && SortRun(sorted[start..end], Values, 1);
        }
    }

    /// <summary>Rows with the same count take the places from that count upwards.</summary>
    private bool OrderByCounts(ReadOnlySpan<int> counts)
    {
        Span<int> taken = stackalloc int[n];
        for (int i = 0; i < n; i++)
        {
            order.Span[counts[i] + taken[counts[i]]++] = i;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfTie(int start)
    {
        Span<double> all = values.Span;
        int end = start + 1;
        while (end < n && all[order.Span[end]] == all[order.Span[start]])
        {
            end++;
        }

        return end;
    }

    /// <summary>Sorts rows by sign × key, then by index, and tells whether any keys are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SortRun(Span<int> rows, ReadOnlySpan<double> key, double sign)
    {
        Span<double> sorted = runKeys.AsSpan(0, rows.Length);
        for (int i = 0; i < rows.Length; i++)
        {
            sorted[i] = sign * key[rows[i]];
        }

        sorted.Sort(rows);
        bool ties = false;
        for (int start = 0, end = 1; end <= rows.Length; end++)
        {
            if (end == rows.Length || sorted[end] != sorted[start])
            {
                if (end - start > 1)
                {
                    rows[start..end].Sort();
                    ties = true;
                }

                start = end;
            }
        }

        return ties;
    }
}
