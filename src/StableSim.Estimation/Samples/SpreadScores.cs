using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Samples;

/// <summary>Rank scores for a rounded response, each residual being spread evenly over its rounding cell.</summary>
/// <remarks>
/// Machado and Santos Silva (2005) add a uniform draw to each count. Here the expectation over that draw is taken, so
/// no random number is needed. With F the distribution function of all the cells together, a row's score is the mean
/// of J(F(t)) over its cell. F is piecewise linear, so one sweep over the cells' ends gives every score exactly. As the
/// cells shrink, these become the usual scores, with equal residuals sharing their mean.
/// </remarks>
internal sealed class SpreadScores(Sample sample) : IScratch<SpreadScores>
{
    private readonly RankStatistic statistic = sample.Scratch<RankStatistic>();
    private readonly AlignedBuffer<double> scores = new(sample.Design.Rows);

    /// <summary>
    /// Where each cell starts, in cells. Empty stretches are left out, so an outlier costs no digits.
    /// </summary>
    private readonly double[] starts = [.. new double[sample.Design.Rows], double.PositiveInfinity];

    /// <summary>The sum of the scores of the ranks below each.</summary>
    private readonly double[] below = new double[sample.Design.Rows];
    private readonly double[] quantiles = new double[sample.Design.Rows];

    public static SpreadScores For(Sample sample) => new(sample);

    /// <summary>The score of each residual last ranked, with padding.</summary>
    /// <param name="scoreOfRank">J on each n-th of (0, 1).</param>
    /// <param name="cell">The width of the cells.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Assign(ReadOnlySpan<double> scoreOfRank, double cell)
    {
        ReadOnlySpan<int> order = statistic.Ranker.Order;
        Span<double> result = scores.Span;
        Span<double> sums = below;
        for (int rank = 1; rank < order.Length; rank++)
        {
            sums[rank] = sums[rank - 1] + scoreOfRank[rank - 1];
        }

        result.Clear();
        var sweep = new Sweep(Place(cell), order.Length);
        for (double integral = 0, before = 0; sweep.MoveNext();)
        {
            // F rises at the rate of the open cells, so ∫ J(F(t)) dt is ∫ J(u) du over their number.
            int rank = Math.Min(double.ConvertToIntegerNative<int>(sweep.Mass), order.Length - 1);
            double area = sums[rank] + (scoreOfRank[rank] * (sweep.Mass - rank));
            integral += (area - before) / Math.Max(1, sweep.Open);
            before = area;

            // A cell's score is the integral at its end less that at its start.
            ref double score = ref result[order[sweep.Cell]];
            score = integral - score;
        }

        return result[..Columns.Padded(order.Length)];
    }

    /// <summary>
    /// F⁻¹((i + ½) / n) for the residuals last ranked: a sorted sample without ties that stands for them.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public ReadOnlySpan<double> Quantiles(double cell)
    {
        ReadOnlySpan<int> order = statistic.Ranker.Order;
        var sweep = new Sweep(Place(cell), order.Length);
        for (int i = 0; sweep.MoveNext();)
        {
            double end = statistic.Residuals[order[sweep.Cell]] + (sweep.Starts ? -cell / 2 : cell / 2);
            for (; i < quantiles.Length && i + 0.5 <= sweep.Mass; i++)
            {
                quantiles[i] = end - (cell * (sweep.Mass - i - 0.5) / sweep.Open);
            }
        }

        return quantiles;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double[] Place(double cell)
    {
        ReadOnlySpan<int> order = statistic.Ranker.Order;
        ReadOnlySpan<double> residuals = statistic.Residuals;
        for (int rank = 1; rank < order.Length; rank++)
        {
            double gap = residuals[order[rank]] - residuals[order[rank - 1]];
            starts[rank] = starts[rank - 1] + double.MinNative(1, gap / cell);
        }

        return starts;
    }

    /// <summary>Visits the starts and ends of cells of width 1, from left to right.</summary>
    /// <remarks>
    /// Whether a start or an end comes next cannot be predicted, so it is computed with and not branched on. An
    /// infinite start follows the last, for the same reason.
    /// </remarks>
    private struct Sweep(double[] starts, int count)
    {
        private int started,
            ended;
        private double at;

        /// <summary>The rank of the cell that starts or ends here.</summary>
        public int Cell { get; private set; }

        public bool Starts { get; private set; }

        /// <summary>How many cells cover the stretch that leads here.</summary>
        public int Open { get; private set; }

        /// <summary>n F here.</summary>
        public double Mass { get; private set; }

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        public bool MoveNext()
        {
            if (ended == count)
            {
                return false;
            }

            Open = started - ended;
            (double start, double end) = (starts[started], starts[ended] + 1);
            Starts = start < end;
            int opens = Unsafe.BitCast<bool, byte>(Starts);
            double next = double.MinNative(start, end);
            Cell = ended + (Open & -opens);
            (started, ended) = (started + opens, ended + 1 - opens);
            (Mass, at) = (started == ended ? ended : Mass + (Open * (next - at)), next);
            return true;
        }
    }
}
