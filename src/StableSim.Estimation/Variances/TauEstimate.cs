using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;

namespace StableSim.Estimation.Variances;

/// <summary>Estimates τ = √𝒥(J) / 𝒥(J, g) from residuals; an R-estimator's covariance is τ² (X′X)⁻¹.</summary>
/// <remarks>
/// <para>
/// 𝒥(J, g) is the rate at which an error's expected score grows when that error is shifted. So S(t), the mean gain in
/// standardized score between eᵢ − t and eᵢ + t, halved, is close to t/τ. For Wilcoxon scores this is the idea of
/// Koul, Sievers and McKean (1987), and for sign scores a density estimate at the median.
/// </para>
/// <para>
/// t is where S reaches a level proportional to n^(−1/3), so it follows the part of the law that the score uses. That
/// is the rate of Hall and Sheather's (1988) window for the median.
/// </para>
/// </remarks>
internal sealed class TauEstimate(Sample sample) : IScratch<TauEstimate>
{
    /// <summary>
    /// The level is this times n^(−1/3). The constants here were set by simulating coverage for n from 30 to 500.
    /// </summary>
    private const double Window = 1.7;

    /// <summary>Only under α below about 0.4 does this happen. See experiments/one-sided.yaml.</summary>
    private const double FarWorse = 10;

    /// <summary>The level is at most this share of the most that S reaches.</summary>
    private const double ShareOfPeak = 0.9;

    /// <summary>
    /// How many times as far the quartile must be. For exponential errors it is 1. See experiments/one-sided.yaml.
    /// </summary>
    private const double OneSided = 1.5;

    /// <summary>The share of the level that a window of quantiles reaches to each side. See the same file.</summary>
    private const double QuantileReach = 0.4;

    /// <summary>How many times as near a quartile must be, and from how many rows on. See the same file.</summary>
    private const int Lopsided = 12,
        FewestForLopsided = 200;

    /// <summary>With fewer rows, errors with two heavy tails too often show only one.</summary>
    private const int FewestForOneSide = 50;

    private readonly RankStatistic statistic = sample.Scratch<RankStatistic>();
    private readonly double[] sorted = new double[sample.Design.Rows];
    private long version = -1;
    private double cell;
    private double lastShift;

    /// <summary>
    /// The step of the lattice that the response lies on, as counts and ratings do; 0 if it has no ties.
    /// </summary>
    public double Resolution { get; private set; }

    /// <summary>The shift t that the last <see cref="AtFit"/> took its slope over.</summary>
    public double Shift { get; private set; }

    /// <summary>The score whose slope that was.</summary>
    public RankScores? Scores { get; private set; }

    public static TauEstimate For(Sample sample) => new(sample);

    /// <summary>The level that S is to reach, which is about t/τ.</summary>
    public static double Level(int rows) => Math.Min(0.5, Window / Math.Cbrt(rows));

    /// <summary>Ranks a fit's residuals with ties, for the estimates that follow.</summary>
    /// <param name="fit">The fit.</param>
    /// <param name="spreadOver">The width over which each residual is spread, or 0.</param>
    public void Load(ReadOnlySpan<double> fit, double spreadOver = 0)
    {
        if (version != sample.Version)
        {
            (version, Resolution) = (sample.Version, FindResolution());
        }

        statistic.RankWithTiesAt(fit);
        cell = spreadOver;
        if (cell > 0)
        {
            sample.Scratch<SpreadScores>().Quantiles(cell).CopyTo(sorted);
        }
        else
        {
            Dense.Gather(statistic.Residuals, statistic.Ranker.Order, sorted);
        }
    }

    /// <summary>The median of the residuals loaded.</summary>
    public double Median() => (sorted[(sorted.Length - 1) / 2] / 2) + (sorted[sorted.Length / 2] / 2);

    /// <summary>
    /// Whether ties alone, beyond those that fitting makes, gain more score than the rank statistic's standard
    /// deviation. The fit is then held by them, and no slope of S says how far it could be from the truth.
    /// </summary>
    public bool IsHeldByTies(RankScores scores) =>
        At(scores, 0).Gain - ((sample.Design.Regressors + 1.0) / sorted.Length) > 1 / Math.Sqrt(sorted.Length);

    /// <summary>
    /// Whether the residuals end sharply on one side of their median, nearer to it than the quartile on the other side
    /// is, as under a totally skewed law with a small α.
    /// </summary>
    public bool IsOneSided()
    {
        int n = sorted.Length,
            edge = n / 200;
        double median = Median();
        return n >= FewestForOneSide
            && (
                sorted[n - 1 - (n / 4)] - median > OneSided * (median - sorted[edge])
                || median - sorted[n / 4] > OneSided * (sorted[n - 1 - edge] - median)
            );
    }

    /// <summary>
    /// Whether one quartile of the residuals is so much nearer their median that LAD's τ is too small.
    /// </summary>
    public bool IsLopsided()
    {
        int n = sorted.Length;
        double below = Median() - sorted[n / 4],
            above = sorted[n - 1 - (n / 4)] - Median();
        return n >= FewestForLopsided && Math.Max(below, above) > Lopsided * Math.Min(below, above);
    }

    /// <summary>Raises the τ of a median where the residuals are one-sided.</summary>
    /// <remarks>
    /// A window of shifts then reaches the crowd at the edge, and finds far more than the density at the median. The
    /// slope of the quantile function (Siddiqui 1960) errs to the safe side there.
    /// </remarks>
    public double ForOneSide(double scale)
    {
        if (!IsOneSided())
        {
            return scale;
        }

        int n = sorted.Length,
            k = sample.Design.Regressors,
            reach = Math.Min((int)(QuantileReach * n * Level(n)) + ((k + 1) / 2), (n - 1) / 2),
            low = ((n - 1) / 2) - reach,
            high = (n / 2) + reach;
        return Math.Max(scale, (sorted[high] - sorted[low]) * n / 2 / Math.Max(1, high - low - k));
    }

    /// <summary>Loads a final fit and gives its τ, with a guard for scores that are not monotone.</summary>
    public double AtFit(ReadOnlySpan<double> fit, RankScores scores, int tuned, double spreadOver = 0)
    {
        Load(fit, spreadOver);
        double scale = Estimate(scores, tuned);
        (Shift, Scores) = (lastShift, scores);
        if (scores.IsMonotone)
        {
            return scale;
        }

        // A score that redescends can settle on a cluster that only chance made, and then looks too precise. The chance
        // grows with K/n, and the error is then like that of a monotone score. If it finds no slope, it has hardly
        // moved.
        RankScores monotone = (double.IsNaN(scale) ? Score.Laplace : Score.Wilcoxon).AtRanks(sample.Design.Rows);
        double safe = Estimate(monotone);

        // A score that was fitted to these residuals does not do far worse than Wilcoxon's. If it seems to, the ties of
        // the fit have hidden its narrow peak, and no slope was found.
        scale = tuned > 0 && scale > FarWorse * safe ? double.NaN : scale;
        (Shift, Scores) = double.IsNaN(scale) ? (lastShift, monotone) : (Shift, scores);
        double share = (sample.Design.Regressors + 1.0) / sample.Design.Rows;
        return double.IsNaN(scale) ? safe
            : safe > scale ? double.Hypot(Math.Sqrt(1 - share) * scale, Math.Sqrt(share) * safe)
            : scale;
    }

    /// <summary>τ from the residuals loaded; NaN if most of them are equal, or the score gains nothing.</summary>
    /// <param name="scores">The estimator's score.</param>
    /// <param name="tuned">How many parameters of the score were fitted to these residuals.</param>
    public double Estimate(RankScores scores, int tuned = 0)
    {
        int n = sorted.Length,
            k = sample.Design.Regressors;
        if (MostAreEqual(k))
        {
            return double.NaN;
        }

        double spread = cell > 0 ? sorted[n - 1 - (n / 4)] - sorted[n / 4] : statistic.Spread(),
            finest = cell > 0 ? 0 : Resolution,
            level = Level(n);
        Point high = At(scores, spread * level);
        if (!scores.IsMonotone)
        {
            high = Peak(scores, spread);
            level = Math.Min(level, ShareOfPeak * high.Gain);
        }

        // The K ties that fitting made do not count towards the level. Where others reach it alone, the shift must
        // reach the residuals' next value.
        Point low = statistic.Ranker.HasTies ? At(scores, 0) : default;
        double made = scores.IsMonotone ? Math.Clamp(low.Gain, 0, (double)k / n) : 0;
        level = Math.Max(made + (level * (1 - made)), 1.01 * low.Gain);
        while (high.Gain < level && high.Shift < 64 * spread)
        {
            (low, high) = (high, At(scores, 2 * high.Shift));
        }

        for (int halving = 0; high.Shift - low.Shift > high.Shift / 7.5 && halving < 100; halving++)
        {
            Point middle = At(scores, (low.Shift + high.Shift) / 2);
            (low, high) = middle.Gain < level ? (middle, high) : (low, middle);
        }

        // Detail finer than the response's lattice is an artefact of it, and would promise a precision that is not
        // there.
        if (high.Shift < finest && scores.IsMonotone)
        {
            (low, high) = (At(scores, 0.75 * finest), At(scores, 1.25 * finest));
        }

        // Fitting draws residuals to where the score is steep. Huber's (1973) factor allows for that, and a
        // power of the share of the rows that the fit uses up for the rest.
        double gain = (low.Gain + high.Gain) / 2,
            share = (k + 1.0) / n;
        double unevenness = ((low.Square + high.Square) / 2 / (gain * gain)) - 1;
        double inflation = (1 + (unevenness * (k + tuned) / n)) / Math.Pow(1 - share, 0.25 + share);
        lastShift = (low.Shift + high.Shift) / 2;
        return gain > 0 && high.Shift >= finest
            ? inflation * (low.Shift + high.Shift) / 2 / gain * Smoothing(scores)
            : double.NaN;
    }

    /// <summary>Scores that are means over cells vary less than those of single ranks, by this factor.</summary>
    private double Smoothing(RankScores scores) =>
        cell > 0
            ? Dense.Norm(sample.Scratch<SpreadScores>().Assign(scores.Values, cell))
                / Math.Sqrt(sorted.Length - 1)
                / scores.Deviation
            : 1;

    private double FindResolution()
    {
        statistic.RankAt([]);
        double least = double.PositiveInfinity;
        for (int i = 1; statistic.Ranker.HasTies && i < sorted.Length; i++)
        {
            double gap =
                statistic.Residuals[statistic.Ranker.Order[i]] - statistic.Residuals[statistic.Ranker.Order[i - 1]];
            least = gap > 0 ? Math.Min(least, gap) : least;
        }

        return double.IsFinite(least) ? least : 0;
    }

    /// <summary>The highest S on a ladder of shifts. Under a score that redescends, S rises and then falls.</summary>
    private Point Peak(RankScores scores, double spread)
    {
        Point peak = At(scores, 2 * spread);
        for (double shift = spread; shift > spread * 1e-6; shift /= 2)
        {
            Point point = At(scores, shift);
            peak = point.Gain > peak.Gain ? point : peak;
            if (point.Gain < peak.Gain / 2 && shift < spread / 16)
            {
                break;
            }
        }

        return peak;
    }

    /// <summary>
    /// Whether, beyond the K ties that fitting makes, more than half of the residuals share one value.
    /// </summary>
    private bool MostAreEqual(int k)
    {
        int run = k + ((sorted.Length - k) / 2);
        for (int i = 0; i + run < sorted.Length; i++)
        {
            if (sorted[i] == sorted[i + run])
            {
                return true;
            }
        }

        return false;
    }

    /// <summary>S(t), ranking each shifted residual among the others.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Point At(RankScores scores, double shift)
    {
        ReadOnlySpan<double> e = sorted,
            a = scores.Values;
        double sum = 0,
            squares = 0;
        for (int i = 0, down = 0, up = 0; i < e.Length; i++)
        {
            while (e[i] - e[down] > shift)
            {
                down++;
            }

            while (up + 1 < e.Length && e[up + 1] - e[i] <= shift)
            {
                up++;
            }

            double gain = a[up] - a[down];
            (sum, squares) = (sum + gain, squares + (gain * gain));
        }

        double unit = 2 * scores.Deviation;
        return new Point(shift, sum / unit / e.Length, squares / unit / unit / e.Length);
    }

    /// <summary>A shift t, with S(t) and the mean square of the terms that S is the mean of.</summary>
    private readonly record struct Point(double Shift, double Gain, double Square);
}
