using System.Collections.Concurrent;
using StableSim.Distributions;
using StableSim.Experiments.Measures;

namespace StableSim.Experiments.Summaries;

/// <summary>
/// The tests behind the marks. Each spreads its chance of error over a whole column by Bonferroni's inequality, which
/// holds however the estimators are correlated.
/// </summary>
internal static class Evidence
{
    /// <summary>The chance that a column gets any mark of one kind that it does not deserve.</summary>
    public const double ColumnError = 0.05;

    /// <summary>Two ways to compute the same estimate differ by less than this share.</summary>
    public const double Rounding = 1e-9;

    /// <summary>Rates of error between these multiples of the nominal one are too close to matter.</summary>
    private const double LeastRate = 0.5,
        MostRate = 1.2;

    private static readonly ConcurrentDictionary<(long, long), double> CriticalValues = new();

    /// <summary>Whether an estimator's mean loss exceeds that of the column's leader, by a paired t test.</summary>
    /// <remarks>
    /// The leader was picked for looking best, so every ordered pair of contenders counts as a test. Unbounded losses
    /// need two more allowances. The leader may lead because its large errors have not come yet, so one replication is
    /// added that favours the other twice as much as any did. And one huge loss would swell the standard error until it
    /// hid itself, so differences are cut at the leader's largest loss, which can only lower their mean.
    /// </remarks>
    /// <param name="losses">Those of each replication, NaN where there is none. They are enumerated twice.</param>
    /// <param name="bounded">Whether they are counts, so that no difference is beyond about 1.</param>
    /// <param name="contenders">How many estimators the column ranks.</param>
    public static bool IsWorse(IEnumerable<(double Own, double Leader)> losses, bool bounded, int contenders)
    {
        losses = losses.Where(pair => !double.IsNaN(pair.Own - pair.Leader));
        (double cut, double added) = bounded ? (double.PositiveInfinity, -1) : Allowances(losses);
        double unit = bounded ? 1 : cut;
        Measured gap = Series.MeanOf(
            losses.Select(pair => Math.Min(pair.Own - pair.Leader, cut) / unit).Append(added / unit)
        );
        return gap.Used > 2
            && gap.Value > Rounding
            && gap.Value > CriticalValue(gap.Used, (long)contenders * (contenders - 1)) * gap.Mcse;
    }

    /// <summary>Whether one of a column's means differs from 0.</summary>
    public static bool DiffersFromZero(Measured mean, int tests) =>
        mean.Used > 2 && Math.Abs(mean.Value) > CriticalValue(mean.Used, 2L * tests) * mean.Mcse;

    /// <summary>Judges how often intervals miss the truth, or a test rejects it, against the nominal rate.</summary>
    /// <remarks>The binomial likelihood ratio, with half a count's correction, holds also for a few misses.</remarks>
    public static Flaw OfErrorRate(double rate, long count, double nominal, int tests)
    {
        if (count < 2 || !(rate < LeastRate * nominal || rate > MostRate * nominal))
        {
            return Flaw.None;
        }

        double near = rate + Math.Clamp(nominal - rate, -0.5 / count, 0.5 / count),
            divergence = (near * Math.Log(near / nominal)) + ((1 - near) * Math.Log((1 - near) / (1 - nominal)));
        return 2 * count * divergence <= Math.Pow(CriticalValue(long.MaxValue, 2L * tests), 2) ? Flaw.None
            : rate > nominal ? Flaw.Liberal
            : Flaw.Conservative;
    }

    private static (double Cut, double Added) Allowances(IEnumerable<(double Own, double Leader)> losses)
    {
        // A leader that is always exact still needs a cut above 0.
        (double cut, double least) = (double.Epsilon, 0);
        foreach ((double own, double leader) in losses)
        {
            (cut, least) = (Math.Max(cut, leader), Math.Min(least, own - leader));
        }

        return (cut, 2 * least);
    }

    /// <summary>Student's t for one of so many one-sided tests. Beyond 200 replications it hardly falls.</summary>
    private static double CriticalValue(long count, long tests) =>
        CriticalValues.GetOrAdd(
            (Math.Min(count, 201), tests),
            known => new StudentTLaw(known.Item1 - 1).InverseSurvival(ColumnError / known.Item2)
        );
}
