using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Variances;

/// <summary>
/// What a sandwich needs of a score that depends on ranks and so has no derivative: differences and means over a window
/// around each residual. Scratch for one thread.
/// </summary>
/// <remarks>
/// A rank compares a row with those whose residuals are near its own. With m(e) the mean regressor of such rows, the
/// rank statistic's slope is Σ J′ᵢ (xᵢ − m(eᵢ))², and row i's part in the statistic is xᵢaᵢ − ∫ m(e) dJ up to eᵢ (its
/// Hájek projection). Under identical errors m is 0. For Wilcoxon scores and two groups, this is the variance of
/// Fligner and Policello (1981).
/// </remarks>
internal sealed class RankWindows(Sample sample) : IScratch<RankWindows>
{
    private readonly int rows = sample.Design.Rows;

    // These are in the order of the residuals.
    private readonly int[] order = new int[sample.Design.Rows];
    private readonly double[] residuals = new double[sample.Design.Rows];
    private readonly double[] assigned = new double[sample.Design.Rows];
    private readonly double[] table = new double[sample.Design.Rows];
    private readonly (int From, int To)[] near = new (int, int)[sample.Design.Rows];
    private readonly double[] sums = new double[sample.Design.Rows + 1];

    /// <summary>The sorted values that a shifted residual is ranked among.</summary>
    private double[] reference = [];
    private double[]? quantiles;
    private double width;

    public static RankWindows For(Sample sample) => new(sample);

    /// <summary>Takes the residuals that a sample with these rows last ranked, and writes each row's score.</summary>
    /// <param name="ranked">That sample.</param>
    /// <param name="scoreOfRank">The score of each rank.</param>
    /// <param name="halfWidth">How far a window reaches to each side.</param>
    /// <param name="cell">The width over which each residual is spread, or 0.</param>
    /// <param name="scores">Receives the rows' scores.</param>
    public void Load(
        Sample ranked,
        ReadOnlySpan<double> scoreOfRank,
        double halfWidth,
        double cell,
        Span<double> scores
    )
    {
        RankStatistic statistic = ranked.Scratch<RankStatistic>();
        statistic.Ranker.Order.CopyTo(order);
        Dense.Gather(statistic.Residuals, order, residuals);
        scoreOfRank.CopyTo(table);
        if (cell > 0)
        {
            SpreadScores spread = ranked.Scratch<SpreadScores>();
            spread.Assign(table, cell).CopyTo(scores);
            spread.Quantiles(cell).CopyTo(reference = quantiles ??= new double[rows]);
        }
        else
        {
            statistic.Ranker.AssignScores(table, scores);
            reference = residuals;
        }

        Dense.Gather(scores, order, assigned);
        width = Math.Max(halfWidth, cell / 2);

        // A window that is an odd number of steps wide holds equally many values of every group's lattice.
        FindNeighbours(cell > 0 ? (Math.Floor(halfWidth / cell) + 0.5) * cell : halfWidth);
    }

    /// <summary>Writes each row's gain in score across its window, over the window's width.</summary>
    /// <param name="leastWidths">For each row, a half-width that its window is widened to; empty for none.</param>
    /// <param name="slopes">Receives the gains.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Differentiate(ReadOnlySpan<double> leastWidths, Span<double> slopes)
    {
        for (int rank = 0, down = 0, up = 0; rank < rows; rank++)
        {
            double e = residuals[rank];
            while (down + 1 < rows && e - reference[down] > width)
            {
                down++;
            }

            while (up + 1 < rows && reference[up + 1] - e <= width)
            {
                up++;
            }

            int row = order[rank];
            double own = leastWidths.IsEmpty ? 0 : leastWidths[row];
            slopes[row] =
                own > width
                    ? (table[Math.Max(0, CountBelow(e + own) - 1)] - table[Math.Min(rows - 1, CountBelow(e - own))])
                        * (width / own)
                    : table[up] - table[down];
        }
    }

    /// <summary>Writes xᵢ − m(eᵢ), enlarged for the row's own share in m.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Centre(ReadOnlySpan<double> column, Span<double> centred)
    {
        Accumulate(column);
        for (int rank = 0; rank < rows; rank++)
        {
            double count = near[rank].To - near[rank].From,
                own = sums[rank + 1] - sums[rank];
            centred[order[rank]] = count > 1 ? (own - MeanAt(rank)) * Math.Sqrt(count / (count - 1)) : own;
        }
    }

    /// <summary>Writes a score of variance 1 that is even about the median: Legendre's second polynomial.</summary>
    public void EvenScores(Span<double> scores)
    {
        for (int from = 0, to; from < rows; from = to)
        {
            for (to = from + 1; to < rows && residuals[to] == residuals[from];)
            {
                to++;
            }

            double u = ((double)(from + to) / rows) - 1;
            foreach (int row in order.AsSpan(from..to))
            {
                scores[row] = Math.Sqrt(5) * ((3 * u * u) - 1) / 2;
            }
        }
    }

    /// <summary>Replaces each xᵢ by the row's part in Σ xᵢaᵢ.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Project(Span<double> column)
    {
        Accumulate(column);
        double integral = 0,
            total = 0,
            last = 0;
        for (int rank = 0; rank < rows; rank++)
        {
            double mean = MeanAt(rank);
            integral += rank == 0 ? 0 : (last + mean) / 2 * (assigned[rank] - assigned[rank - 1]);
            column[order[rank]] = ((sums[rank + 1] - sums[rank]) * assigned[rank]) - integral;
            (total, last) = (total + integral, mean);
        }

        foreach (ref double part in column[..rows])
        {
            part += total / rows;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindNeighbours(double reach)
    {
        for (int rank = 0, from = 0, to = 0; rank < rows; rank++)
        {
            while (residuals[rank] - residuals[from] > reach)
            {
                from++;
            }

            while (to < rows && residuals[to] - residuals[rank] <= reach)
            {
                to++;
            }

            near[rank] = (from, to);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Accumulate(ReadOnlySpan<double> column)
    {
        Dense.Gather(column, order, sums.AsSpan(1));
        for (int rank = 0; rank < rows; rank++)
        {
            sums[rank + 1] += sums[rank];
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private double MeanAt(int rank) =>
        (sums[near[rank].To] - sums[near[rank].From]) / (near[rank].To - near[rank].From);

    private int CountBelow(double value) =>
        reference.AsSpan().BinarySearch(value) is int place && place < 0 ? ~place : place;
}
