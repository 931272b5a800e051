using System.Runtime.CompilerServices;

namespace StableSim.Experiments.Measures;

/// <summary>The estimates of one slope by one estimator in one scenario, as measures see them.</summary>
/// <remarks>A function that gives NaN leaves a replication out.</remarks>
internal abstract class Series
{
    /// <summary>The number of replications.</summary>
    public abstract long Count { get; }

    /// <summary>The same replications of the estimator that efficiencies are relative to.</summary>
    public abstract Series Reference { get; }

    /// <summary>The order from which the estimate's absolute moments are infinite.</summary>
    public abstract double TailIndex { get; }

    /// <summary>The τ² of the estimator's asymptotic covariance τ² (X′X)⁻¹, where it is known.</summary>
    public abstract double? AsymptoticVariance { get; }

    /// <summary>An interval's half-width, in standard errors.</summary>
    public abstract double CriticalValue { get; }

    /// <summary>The level of the intervals. Tests are made at 1 less this.</summary>
    public abstract double Level { get; }

    /// <summary>The Cramér–Rao bound on the slope's variance, where it is known.</summary>
    public virtual double? Bound => null;

    /// <summary>For the first slope, the series of all slopes by the same estimator; otherwise null.</summary>
    public virtual IReadOnlyList<Series>? AllSlopes => null;

    /// <summary>The p-values of the estimator's rank test of this slope, as estimates; null if it has none.</summary>
    public virtual Series? RankTest => null;

    /// <summary>The fits, in the order of their replications.</summary>
    public abstract IEnumerable<StoredFit> Fits();

    public Measured Mean(Func<StoredFit, double> function) => MeanOf(Fits().Select(function));

    public Measured PairedMean(Series other, Func<StoredFit, StoredFit, double> function) =>
        MeanOf(Fits().Zip(other.Fits(), function));

    /// <summary>
    /// The MCSE is the width of the median's distribution-free 95% interval over 2z (McKean and Schrader 1984).
    /// </summary>
    public Measured Median(Func<StoredFit, double> function)
    {
        const double Z = 1.959963984540054;
        IEnumerable<double> values = Fits().Select(function).Where(value => !double.IsNaN(value));
        long used = values.LongCount(),
            low = Math.Max(0, (long)Math.Round(((used + 1) / 2.0) - (Z * Math.Sqrt(used) / 2)) - 1);
        if (used == 0)
        {
            return new(double.NaN, double.NaN, 0);
        }

        double[] found = OrderStatistics.Select(values, used, [low, (used - 1) / 2, used / 2, used - 1 - low]);
        return new((found[1] / 2) + (found[2] / 2), used > 1 ? (found[3] - found[0]) / (2 * Z) : double.NaN, used);
    }

    /// <summary>The mean from a plain sum, and the variance by Welford's recurrence.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Measured MeanOf(IEnumerable<double> values)
    {
        (long used, double sum, double mean, double squares) = (0, 0, 0, 0);
        foreach (double value in values)
        {
            if (!double.IsNaN(value))
            {
                double before = mean;
                (used, sum) = (used + 1, sum + value);
                mean = sum / used;
                squares += used > 1 ? (value - before) * (value - mean) : 0;
            }
        }

        return new(sum / used, Math.Sqrt(Math.Max(squares, 0) / (used - 1) / used), used);
    }
}
