using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation.Searches;

/// <summary>
/// Finds the paper's v̂ exactly: the first v at which h(v) = Δ(β)′ Δ(β + vΔ(β)) is no longer positive.
/// </summary>
/// <remarks>
/// <para>
/// With e the residuals and w = QΔ, h(v) = Σ a(rank of eᵢ − v wᵢ) wᵢ is a step function that jumps where two of these
/// lines cross. No grid is used, so nothing depends on the units of y or J.
/// </para>
/// <para>
/// Any score is the difference of two rising ones, so h = h₁ − h₂ with neither part ever rising. On [u, v], then,
/// h ≥ h₁(v) − h₂(u), and while that is positive the search may leap to v without missing a root. Once few crossings
/// remain in a stretch, it visits them one by one. For a monotone score h₂ = 0, and this is a secant search.
/// </para>
/// </remarks>
internal sealed class StepSearch : IScratch<StepSearch>
{
    /// <summary>Crossings whose times agree to this, relatively, happen at once.</summary>
    private const double Simultaneous = 1e-11;

    /// <summary>On heavily tied data the search can stop making headway. It then gives up, and finds no root.</summary>
    private const int MostRounds = 100_000;

    private readonly Sample sample;
    private readonly RankStatistic statistic;
    private readonly AlignedBuffer<double> start;
    private readonly AlignedBuffer<double> rates;
    private readonly double[] direction;
    private readonly int[] ranks;
    private readonly int[] order;
    private readonly double[] times;
    private readonly (int Lower, int Upper)[] pairs;

    private StepSearch(Sample sample)
    {
        int n = sample.Design.Rows;
        (this.sample, statistic) = (sample, sample.Scratch<RankStatistic>());
        (start, rates) = (new(n), new(n));
        direction = new double[sample.Design.Regressors];
        (ranks, order) = (new int[n], new int[n]);
        times = new double[32 + (n / 8)];
        pairs = new (int, int)[times.Length];
    }

    public static StepSearch For(Sample sample) => new(sample);

    /// <summary>
    /// Takes the step from a fit whose residuals have just been ranked with ties; returns v̂, or null if h has no root.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double? Step(RankScores scores, Span<double> fit)
    {
        statistic.Evaluate(scores, direction);
        double length = Dense.Norm(direction),
            size = scores.Deviation * Math.Sqrt(ranks.Length),
            spread = statistic.Spread();
        if (spread == 0 || length <= 1e-12 * size)
        {
            return 0;
        }

        statistic.Residuals.CopyTo(start.Span);
        Dense.Subtract([], sample.Design.Basis, direction, rates.Span);
        Dense.AddScaled([], -1, rates.Span, rates.Span);
        double? step = FirstRoot(scores, 0.2 * spread / scores.Deviation, zero: 1e-12 * size * length);
        for (int k = 0; k < direction.Length; k++)
        {
            fit[k] += (step ?? 0) * direction[k];
        }

        return step;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? FirstRoot(RankScores scores, double stride, double zero)
    {
        Ranker ranker = statistic.Ranker;
        ranker.BreakTies(rates.Span);
        (double h, double falling, _) = Measure(scores);
        ranker.Ranks.CopyTo(ranks);
        double low = 0,
            barrier = 0;
        for (int round = 0; h > zero; round++)
        {
            double v = low + stride;
            if (!(v < 1e300) || round == MostRounds)
            {
                return null;
            }

            Dense.AddScaled(start.Span, -v, rates.Span, ranker.Values);
            ranker.Rank();
            ranker.BreakTies(rates.Span);
            (double nextH, double nextFalling, long moved) = Measure(scores);
            double drop = h + falling - nextH - nextFalling;
            bool clear = h - drop > zero,
                few = moved <= times.Length,
                narrow = stride <= Simultaneous * v;
            if (!clear && few && Walk(scores.Values, low, v, h, zero) is double root)
            {
                return root;
            }

            if (!clear && !few && narrow && nextH <= zero)
            {
                return FirstCrossing(low, v);
            }

            bool passed = clear || few || narrow;
            if (passed)
            {
                (low, h, falling) = (v, nextH, nextFalling);
                ranker.Ranks.CopyTo(ranks);
            }

            // Aim for the longer of a stretch that can be leapt and one that can be walked. Where tied data makes many
            // lines cross at one point, close in on that point by halving.
            double factor = Math.Max(drop > 0 ? 0.9 * h / drop : 4, moved > 0 ? 0.7 * times.Length / moved : 4);
            stride *= passed ? Math.Min(factor, 4) : Math.Min(factor, barrier > low ? 0.5 : 0.9);
            barrier = passed ? barrier : v;
            if (passed && moved == 0 && barrier > low)
            {
                stride = (barrier - low) * (barrier - low <= Simultaneous * low ? 1 : 0.5);
            }

            stride = Math.Max(stride, Math.Max(low * Simultaneous / 4, 1e-300));
        }

        return low;
    }

    /// <summary>h and h₂ for the ranker's ranks, and how far in all these are from the ranks kept.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (double H, double Falling, long Moved) Measure(RankScores scores)
    {
        ReadOnlySpan<int> now = statistic.Ranker.Ranks,
            before = ranks.AsSpan(0, now.Length);
        ReadOnlySpan<double> a = scores.Values,
            falls = scores.Falls,
            w = rates.Span[..now.Length];
        double h = 0,
            falling = 0;
        long moved = 0;
        for (int i = 0; i < now.Length; i++)
        {
            int change = now[i] - before[i];
            h += a[now[i]] * w[i];
            falling += falls[now[i]] * w[i];
            moved += (change ^ (change >> 31)) - (change >> 31);
        }

        return (h, falling, moved);
    }

    /// <summary>Visits, in the order of time, the crossings that turn the ranks kept into the ranker's.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double? Walk(ReadOnlySpan<double> a, double low, double high, double h, double zero)
    {
        // An insertion sort from one order to the other swaps just the pairs that cross. There are no more of them
        // than the ranks moved in all (Diaconis and Graham 1977).
        ReadOnlySpan<int> target = statistic.Ranker.Ranks;
        ReadOnlySpan<double> w = rates.Span;
        Ranker.Invert(ranks, order);
        int count = 0;
        for (int position = 1; position < order.Length; position++)
        {
            int upper = order[position],
                place = position;
            for (; place > 0 && target[order[place - 1]] > target[upper]; place--)
            {
                order[place] = order[place - 1];
                times[count] = CrossingTime(order[place], upper, low, high);
                pairs[count++] = (order[place], upper);
            }

            order[place] = upper;
        }

        times.AsSpan(0, count).Sort(pairs.AsSpan(0, count));
        for (int k = 0; k < count; k++)
        {
            (int lower, int upper) = pairs[k];
            h +=
                (w[lower] * (a[ranks[lower] + 1] - a[ranks[lower]++]))
                + (w[upper] * (a[ranks[upper] - 1] - a[ranks[upper]--]));
            if (h <= zero && (k == count - 1 || times[k + 1] - times[k] > Simultaneous * times[k]))
            {
                return times[k];
            }
        }

        return null;
    }

    /// <summary>The exact time of a crowd of crossings that a narrow stretch holds.</summary>
    private double FirstCrossing(double low, double high)
    {
        Ranker.Invert(ranks, order);
        ReadOnlySpan<int> target = statistic.Ranker.Ranks;
        int position = 1;
        while (target[order[position - 1]] < target[order[position]])
        {
            position++;
        }

        return CrossingTime(order[position - 1], order[position], low, high);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double CrossingTime(int lower, int upper, double low, double high)
    {
        ReadOnlySpan<double> e = start.Span,
            w = rates.Span;
        double time = (e[upper] - e[lower]) / (w[upper] - w[lower]);
        return time > high ? high
            : time > low ? time
            : low;
    }
}
