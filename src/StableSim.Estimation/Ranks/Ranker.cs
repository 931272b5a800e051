using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Ranks;

/// <summary>Ranks n doubles exactly and without allocating. One instance serves one thread.</summary>
/// <remarks>
/// A fast method orders the values by their single-precision roundings. The rare runs that round to the same key are
/// then sorted on the doubles themselves, so the worst case is O(n log n) and every method gives the same result.
/// </remarks>
internal sealed class Ranker
{
    private readonly int n;
    private readonly AlignedBuffer<double> values;
    private readonly AlignedBuffer<int> ranks;
    private readonly AlignedBuffer<float> keys;
    private readonly RadixOrder? radix;
    private readonly int[] order;
    private readonly double[] runKeys;
    private bool orderIsCurrent;

    public Ranker(int n, bool? counting = null)
    {
        this.n = n;
        values = new(n);
        ranks = new(n);
        radix = counting ?? n <= CountingRanks.Longest ? null : new RadixOrder(n);
        keys = new(radix is null ? n : 0);
        order = new int[n];
        runKeys = new double[n];
    }

    /// <summary>Where the values to rank go, with padding to a multiple of eight.</summary>
    public Span<double> Values => values.Span[..Columns.Padded(n)];

    /// <summary>A permutation of 0 … n − 1. Equal values are in the order of their indices.</summary>
    public ReadOnlySpan<int> Ranks => ranks.Span[..n];

    /// <summary>The inverse of <see cref="Ranks"/>: the indices from the least value to the greatest.</summary>
    public ReadOnlySpan<int> Order
    {
        get
        {
            if (!orderIsCurrent)
            {
                Invert(Ranks, order);
                orderIsCurrent = true;
            }

            return order;
        }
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
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Rank()
    {
        (HasTies, orderIsCurrent) = (false, false);
        if (radix is not null || !CountingRanks.Count(values.Span, n, keys.Span, ranks.Span))
        {
            RankThroughOrder();
        }
    }

    /// <summary>Reorders equal values as they would be after subtracting a vanishing multiple of the rates.</summary>
    public void BreakTies(ReadOnlySpan<double> rates)
    {
        if (!HasTies)
        {
            return;
        }

        for (int start = 0, end; start < n; start = end)
        {
            end = EndOfTie(start);
            if (end - start > 1)
            {
                SortRun(order.AsSpan(start..end), rates, -1);
                for (int position = start; position < end; position++)
                {
                    ranks.Span[order[position]] = position;
                }
            }
        }
    }

    /// <summary>Gives each value the score of its rank; equal values share the mean of theirs.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void AssignScores(ReadOnlySpan<double> scoreOfRank, Span<double> scores)
    {
        Dense.Gather(scoreOfRank, Ranks, scores);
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

                foreach (int i in order.AsSpan(start..end))
                {
                    scores[i] = sum / (end - start);
                }
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void RankThroughOrder()
    {
        Span<int> counts = ranks.Span[..n];
        bool distinct = radix?.Sort(Values, order) ?? OrderByCounts(counts);
        for (int start = 0, end; !distinct && start < n; start = end)
        {
            end = start + 1;
            while (end < n && (radix?.SameKey(start, end) ?? counts[order[end]] == start))
            {
                end++;
            }

            HasTies |= end - start > 1 && SortRun(order.AsSpan(start..end), Values, 1);
        }

        Invert(order, counts);
        orderIsCurrent = true;
    }

    /// <summary>Rows with the same count take the places from that count upwards.</summary>
    private bool OrderByCounts(ReadOnlySpan<int> counts)
    {
        Span<int> taken = stackalloc int[n];
        for (int i = 0; i < n; i++)
        {
            order[counts[i] + taken[counts[i]]++] = i;
        }

        return false;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int EndOfTie(int start)
    {
        Span<double> all = values.Span;
        int end = start + 1;
        while (end < n && all[order[end]] == all[order[start]])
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
