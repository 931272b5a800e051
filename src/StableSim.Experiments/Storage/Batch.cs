using System.Runtime.CompilerServices;

namespace StableSim.Experiments.Storage;

/// <summary>Consecutive replications of one series in memory, on their way to a part.</summary>
internal sealed class Batch(SeriesKey key, long start, int capacity)
{
    private readonly double[] estimates = new double[capacity * key.Coefficients];
    private readonly double[] standardErrors = new double[key.StandardErrors ? capacity * key.Coefficients : 0];
    private readonly int[] statuses = new int[capacity];

    public SeriesKey Key => key;

    public int Count { get; private set; }

    public Interval Replications => new(start, start + Count);

    public ReadOnlySpan<int> Statuses => statuses.AsSpan(0, Count);

    public ReadOnlySpan<double> Estimates(int coefficient) => estimates.AsSpan(coefficient * capacity, Count);

    /// <summary>Empty if the series has none.</summary>
    public ReadOnlySpan<double> StandardErrors(int coefficient) =>
        key.StandardErrors ? standardErrors.AsSpan(coefficient * capacity, Count) : [];

    /// <summary>Adds the next replication. A failed fit is stored as NaN.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Add(Estimation.FitStatus status, ReadOnlySpan<double> slopes, ReadOnlySpan<double> errors)
    {
        bool failed = status == Estimation.FitStatus.Failed;
        for (int k = 0; k < key.Coefficients; k++)
        {
            estimates[(k * capacity) + Count] = failed ? double.NaN : slopes[k];
            if (key.StandardErrors)
            {
                standardErrors[(k * capacity) + Count] = failed || !(errors[k] >= 0) ? double.NaN : errors[k];
            }
        }

        statuses[Count++] = (int)status;
    }
}
