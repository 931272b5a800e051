using StableSim.Distributions;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Adaptive;

/// <summary>Fits a stable law to residuals by maximum likelihood. Scratch for one thread.</summary>
/// <remarks>
/// A compass search with shrinking steps moves over the grid of (α, b). At each point, location and scale are fitted by
/// the scoring steps of Berndt, Hall, Hall and Hausman (1974). The residuals are first standardized by their median
/// and spread, so the choice does not depend on their units.
/// </remarks>
internal sealed class LawChooser(Sample sample) : IScratch<LawChooser>
{
    /// <summary>
    /// Part of the stored identity of every estimator that chooses its score here. Change it, to "revision: 3" and so
    /// on, whenever the choice for some data changes.
    /// </summary>
    public const string Version = "revision: 2";

    /// <summary>Location and scale are fitted when a step promises less log-likelihood than this.</summary>
    private const double Enough = 0.02;

    /// <summary>
    /// The most that a residual counts as, in multiples of the next one in. Even at α = 0.5 only one sample in ten has
    /// such a gap, and the MSEs of experiments/adaptive.yaml do not feel it.
    /// </summary>
    private const double WidestGap = 100;

    private readonly RankStatistic statistic = sample.Scratch<RankStatistic>();
    private readonly double[] standardized = new double[sample.Design.Rows];
    private readonly bool[] visited = new bool[GridLaw.Count];

    /// <summary>
    /// Below α = p / (n − p), a spike through the p points that a fit can interpolate has unbounded likelihood. Staying
    /// four times above that keeps small samples from choosing a spike that is not there.
    /// </summary>
    private readonly double leastAlpha =
        4.0 * (sample.Design.Regressors + 1) / (sample.Design.Rows - sample.Design.Regressors - 1);

    private int count;
    private double spread;
    private Candidate best;

    public static LawChooser For(Sample sample) => new(sample);

    /// <summary>Chooses a law for the residuals just ranked with ties, and returns its score.</summary>
    /// <param name="again">
    /// Whether they differ little from those of the last choice, where the search then starts.
    /// </param>
    public Score Choose(bool again)
    {
        Dense.Gather(statistic.Residuals, statistic.Ranker.Order, standardized);
        Standardize(standardized, statistic.Median(), statistic.Spread());
        return Search(again);
    }

    /// <summary>The same for some sorted values, which stand in for residuals that have many ties.</summary>
    public Score Choose(ReadOnlySpan<double> sorted, bool again)
    {
        int n = sorted.Length;
        Standardize(sorted, (sorted[(n - 1) / 2] / 2) + (sorted[n / 2] / 2), sorted[n - 1 - (n / 4)] - sorted[n / 4]);
        return Search(again);
    }

    private Score Search(bool again)
    {
        visited.AsSpan().Clear();
        best = Profile(again ? best : new Candidate(GridLaw.Middle, 0, 0.35, 0));
        for (int step = again ? 2 : 8; step > 0 && spread > 0; step /= 2)
        {
            for (GridLaw? centre = null; centre != best.Point;)
            {
                Candidate origin = best;
                centre = origin.Point;
                int bStep = Math.Max(1, step * 2 / 3);
                Try(origin, step, 0);
                Try(origin, -step, 0);
                Try(origin, 0, bStep);
                Try(origin, 0, -bStep);
            }
        }

        return best.Point.Score;
    }

    /// <summary>The law last chosen, in S0, for residuals with the given median; null if they are all equal.</summary>
    public StableLaw? Law(double median = 0)
    {
        LikelihoodTable table = best.Point.Table;
        double scale = best.Scale * spread / table.Unit;
        double location = median + (best.Mode * spread) - (best.Point.Sign * table.Mode * scale);
        return scale > 0
            ? new StableLaw(best.Point.Alpha, best.Point.B, scale, location, StableParameterization.S0)
            : null;
    }

    /// <summary>Leaves out up to K repeats of a value: ties that fitting made would pass for a sharp peak.</summary>
    private void Standardize(ReadOnlySpan<double> sorted, double median, double range)
    {
        (spread, count) = (range, 0);
        double previous = double.NaN;
        for (int i = 0, spare = sample.Design.Regressors; i < sorted.Length; i++)
        {
            double value = sorted[i];
            if (value != previous || spare-- <= 0)
            {
                standardized[count++] = spread > 0 ? (value - median) / spread : 0;
            }

            previous = value;
        }

        Span<double> values = standardized.AsSpan(0, count);
        CloseGaps(values, from: count / 2, direction: 1);
        CloseGaps(values, from: count / 2, direction: -1);
    }

    /// <summary>
    /// Pulls one tail in wherever a residual lies many times further out than the last. The likelihood weighs the
    /// logarithm of the distance, so a single blunder of 1e15 would otherwise pass for a very heavy tail.
    /// </summary>
    private static void CloseGaps(Span<double> sorted, int from, int direction)
    {
        double shrink = 1,
            last = 1;
        for (int i = from; i >= 0 && i < sorted.Length; i += direction)
        {
            double distance = Math.Abs(sorted[i]) * shrink;
            if (distance > WidestGap * last)
            {
                shrink *= WidestGap * last / distance;
            }

            sorted[i] *= shrink;
            last = Math.Max(1, Math.Abs(sorted[i]));
        }
    }

    private void Try(Candidate origin, int alphaSteps, int bSteps)
    {
        GridLaw point = origin.Point.Move(alphaSteps, bSteps);
        if (visited[point.Index] || point.Alpha < Math.Min(leastAlpha, GridLaw.Middle.Alpha))
        {
            return;
        }

        Candidate candidate = Profile(origin with { Point = point });
        if (candidate.LogLikelihood > best.LogLikelihood)
        {
            best = candidate;
        }
    }

    /// <summary>Fits location and scale at a point of the grid.</summary>
    private Candidate Profile(Candidate start)
    {
        visited[start.Point.Index] = true;
        LikelihoodTable table = start.Point.Table;
        ReadOnlySpan<double> values = standardized.AsSpan(0, count);
        double sign = start.Point.Sign,
            mode = sign * start.Mode,
            scale = start.Scale,
            damping = 1;
        LikelihoodTable.Sums at = table.Evaluate(values, sign, mode, 1 / scale);
        for (int iteration = 0; iteration < 12; iteration++)
        {
            // The small ridge keeps the step finite when all residuals are equal.
            double a = at.LocationSquares + 1e-6,
                d = at.ScaleSquares + 1e-6,
                determinant = (a * d) - (at.Cross * at.Cross);
            double shift = damping * ((d * at.ByLocation) - (at.Cross * at.ByScale)) / determinant;
            double growth = damping * ((a * at.ByScale) - (at.Cross * at.ByLocation)) / determinant;
            if (!((shift * at.ByLocation) + (growth * at.ByScale) > 2 * Enough))
            {
                break;
            }

            double nextMode = mode + (Math.Clamp(shift, -1, 1) * scale),
                nextScale = scale * Math.Exp(Math.Clamp(growth, -1, 1));
            LikelihoodTable.Sums next = table.Evaluate(values, sign, nextMode, 1 / nextScale);
            (mode, scale, at, damping) =
                next.LogLikelihood > at.LogLikelihood
                    ? (nextMode, nextScale, next, damping)
                    : (mode, scale, at, damping / 3);
        }

        return new Candidate(start.Point, sign * mode, scale, at.LogLikelihood);
    }

    /// <summary>A law of the grid, with its mode and its table's unit in standardized residuals.</summary>
    private readonly record struct Candidate(GridLaw Point, double Mode, double Scale, double LogLikelihood);
}
