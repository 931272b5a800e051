using System.Runtime.CompilerServices;
using StableSim.Distributions;
using StableSim.Estimation.Inference;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Measures;

/// <summary>The stored estimates of one slope by one estimator in one scenario, as measures see them.</summary>
/// <remarks>
/// They are streamed from the parts in the order of their replications, so memory does not grow with their number, and
/// a sum is the same to the last bit however the work was split. A function that gives NaN leaves a replication out.
/// </remarks>
internal sealed class Series(
    Simulation simulation,
    Scenario scenario,
    ErrorLaw law,
    LabelledEstimator estimator,
    int coefficient,
    long count,
    PartReader reader
)
{
    private double? criticalValue;

    public long Count => count;

    /// <summary>The same replications of the estimator that efficiencies are relative to.</summary>
    public Series Reference => Of(simulation.Against);

    public double TailIndex => estimator.Estimator.TailIndex(law);

    public double? AsymptoticVariance =>
        law is ContinuousLaw continuous ? estimator.Estimator.AsymptoticVariance(continuous) : null;

    /// <summary>An interval's half-width, in standard errors.</summary>
    public double CriticalValue =>
        criticalValue ??= new WaldInference(
            scenario.Design.Rows,
            scenario.Design.Regressors,
            simulation.Level
        ).CriticalValue;

    /// <summary>The same replications of another estimator.</summary>
    public Series Of(LabelledEstimator other) => new(simulation, scenario, law, other, coefficient, count, reader);

    public IEnumerable<StoredFit> Fits()
    {
        double truth = scenario.Slope(coefficient);
        foreach (
            (RowGroup group, int start, Interval stretch) in reader.Read(
                new SeriesKey(simulation, scenario, estimator),
                coefficient,
                new Interval(0, count)
            )
        )
        {
            for (int row = start; row < start + stretch.Count; row++)
            {
                yield return new StoredFit(
                    group.Estimates[row],
                    truth,
                    group.StandardErrors[row],
                    (Estimation.FitStatus)group.Statuses[row]
                );
            }
        }
    }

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
    private static Measured MeanOf(IEnumerable<double> values)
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
