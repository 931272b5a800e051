using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Lad;

namespace StableSim.Estimation.Robust;

/// <summary>
/// A sample's rows in <see cref="ValueOrder"/>, each regressor less a median and divided by a robust spread.
/// </summary>
/// <remarks>
/// The design's own basis will not do for MM. It is scaled by all rows, so one regressor of 1e9 leaves the other rows
/// almost equal in it, and those are the rows that MM must fit.
/// </remarks>
internal sealed class StandardRows(Sample sample)
{
    /// <summary>Centres and spreads need only be rough, so they come from at most this many rows.</summary>
    private const int MostProbes = 63;

    private readonly Design design = sample.Design;
    private readonly ValueOrder order = new(sample);
    private readonly double[] centres = new double[sample.Design.Regressors];
    private readonly double[] spreads = new double[sample.Design.Regressors];

    public RowSet All { get; } = new(sample.Design.Rows, sample.Design.Regressors + 1);

    /// <summary>The sample's row at each place of <see cref="All"/>.</summary>
    public ReadOnlySpan<int> Order => order.Rows;

    /// <summary>Takes the sample's present design and response.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load()
    {
        order.Sort();
        for (int k = 0; k < design.Regressors; k++)
        {
            Span<double> column = All.X[k][..All.Count];
            Dense.Gather(design.Values[k], Order, column);
            (double centre, double spread) = (centres[k], spreads[k]) = Locate(column);
            foreach (ref double value in column)
            {
                value = (value - centre) / spread;
            }
        }

        All.X[design.Regressors][..All.Count].Fill(1);
        Dense.Gather(sample.Centred, Order, All.Y);
        All.InheritedRounding = sample.InheritedRounding;
    }

    /// <summary>The value of a regressor that a standardized one stands for.</summary>
    public double ValueOf(int column, double standardized) => centres[column] + (spreads[column] * standardized);

    /// <summary>The slope on a regressor that a coefficient on its column stands for.</summary>
    public double SlopeOf(int column, double coefficient) => coefficient / spreads[column];

    /// <summary>Turns coefficients on these columns into coefficients on a sample's orthonormal basis.</summary>
    /// <param name="coefficients">K + 1 coefficients, the constant last.</param>
    /// <param name="target">This sample, or a stand-in for it.</param>
    /// <param name="fit">Receives the K + 1 coefficients on its basis.</param>
    public void ToBasis(ReadOnlySpan<double> coefficients, Sample target, Span<double> fit)
    {
        fit.Clear();
        double level = coefficients[^1] + (sample.Centre - target.Centre);
        for (int k = 0; k < design.Regressors; k++)
        {
            double slope = SlopeOf(k, coefficients[k]);
            target.Design.AddSlope(k, slope, fit);
            level += slope * (target.Design.Means[k] - centres[k]);
        }

        fit[^1] = level * Math.Sqrt(design.Rows);
    }

    /// <summary>A median, and the median distance from it of the values that differ, which is 1 for a dummy.</summary>
    private static (double Centre, double Spread) Locate(ReadOnlySpan<double> column)
    {
        // An odd number of probes has one middle, whichever way the regressor points.
        Span<double> probes = stackalloc double[Math.Min(MostProbes, (column.Length - 1) | 1)];
        for (int i = 0; i < probes.Length; i++)
        {
            probes[i] = column[(int)((i + LadSimplex.Jitter(i) - 1) * column.Length / probes.Length)];
        }

        probes.Sort();
        double centre = probes[probes.Length / 2];
        foreach (ref double probe in probes)
        {
            probe = Math.Abs(probe - centre);
        }

        probes.Sort();
        int equal = probes.LastIndexOf(0) + 1;
        if (equal < probes.Length)
        {
            return (centre, probes[(equal + probes.Length - 1) / 2]);
        }

        // The probes have missed a rare level. The design has no constant column, so some value differs.
        return (centre, Math.Abs(column[column.IndexOfAnyExcept(centre)] - centre));
    }
}
