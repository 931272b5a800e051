using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Variances;

/// <summary>
/// Multiplies by Ω, whose element (i, j) is the weight that the product of two rows' terms has in the variance of their
/// sum. That variance is then u′Ωu. Scratch for one thread.
/// </summary>
/// <remarks>
/// Ω is the identity for independent rows, 1 within a cluster (Liang and Zeger 1986), and 1 − |i − j| / (lags + 1)
/// for rows in time (Newey and West 1987).
/// </remarks>
internal sealed class RowDependence(Sample sample) : IScratch<RowDependence>
{
    private readonly AlignedBuffer<double> product = new(sample.Design.Rows);
    private readonly int rows = sample.Design.Rows;
    private double[] sums = [];

    public static RowDependence For(Sample sample) => new(sample);

    /// <summary>Ωu, with padding. It holds until the next call.</summary>
    public ReadOnlySpan<double> Apply(ErrorModel model, ReadOnlySpan<double> terms)
    {
        RowLayout layout = StandIn.OriginalOf(sample).Layout;
        if (model.Problem(rows, layout.ClusterCount) is string problem)
        {
            throw new ArgumentException(problem);
        }

        return model.Word switch
        {
            ErrorModel.Hac => AcrossTime(layout, model.LagsFor(rows), terms),
            ErrorModel.Cluster => WithinClusters(layout, terms),
            _ => terms,
        };
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> WithinClusters(RowLayout layout, ReadOnlySpan<double> terms)
    {
        Span<double> totals = Zeros(layout.ClusterCount);
        for (int i = 0; i < rows; i++)
        {
            totals[layout.Clusters[i]] += terms[i];
        }

        Dense.Gather(totals, layout.Clusters, product.Span);
        return product.Span[..terms.Length];
    }

    /// <summary>Bartlett's triangle is a moving sum of a moving sum, so the time does not grow with the lags.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<double> AcrossTime(RowLayout layout, int lags, ReadOnlySpan<double> terms)
    {
        Span<double> series = Zeros(rows + lags),
            result = product.Span;
        for (int i = 0; i < rows; i++)
        {
            series[layout.TimeOf(i)] = terms[i];
        }

        SumOverLast(series, lags + 1);
        SumOverLast(series, lags + 1);
        for (int i = 0; i < rows; i++)
        {
            result[i] = series[layout.TimeOf(i) + lags] / (lags + 1);
        }

        return result[..terms.Length];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void SumOverLast(Span<double> series, int count)
    {
        for (int t = 1; t < series.Length; t++)
        {
            series[t] += series[t - 1];
        }

        for (int t = series.Length - 1; t >= count; t--)
        {
            series[t] -= series[t - count];
        }
    }

    private Span<double> Zeros(int count)
    {
        sums = sums.Length < count ? new double[count] : sums;
        Array.Clear(sums, 0, count);
        return sums.AsSpan(0, count);
    }
}
