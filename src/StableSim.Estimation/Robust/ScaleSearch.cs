using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>
/// Finds the S-estimate of Rousseeuw and Yohai (1984): the fit whose residuals have the least bisquare scale. Scratch
/// for one thread.
/// </summary>
/// <remarks>
/// The scale has many local minima. As in Salibián-Barrera and Yohai (2006), fits through p rows each get one step of
/// improvement, and the best few then descend to their minima. So do two LAD fits. In a large sample all this is done
/// on a subsample, and only minima that may yet be the lowest go on to more rows.
/// </remarks>
internal sealed class ScaleSearch
{
    private const int Finalists = 5;

    /// <summary>A minimum goes on from m rows if its scale is within this over √m of the least, relatively.</summary>
    private const double Margin = 4;

    private readonly int elementalCount;
    private readonly BisquareDescent descent;
    private readonly Subsample[] subsamples;
    private readonly ElementalFits elemental;
    private readonly LadStarts ladStarts;
    private readonly double[] fit;
    private CandidatePool starts;
    private CandidatePool minima;

    public ScaleSearch(int n, int size, BisquareDescent descent)
    {
        this.descent = descent;
        int first = Math.Max(1000, 2 * Subsample.RowsForEachLevel * size);
        subsamples = [.. ((int[])[first, 20 * first]).Where(m => 2L * m <= n).Select(m => new Subsample(m, size))];
        int searched = subsamples.Length > 0 ? subsamples[0].Rows.Count : n;
        (elemental, ladStarts) = (new(searched, size), new(searched, size));
        (starts, minima) = (new(Finalists, size), new(Finalists, size));
        fit = new double[size];

        // Among 7 × 2ᵖ sets, one is clean with a chance of 99.9% even if half the rows are outliers. Beyond p = 6 that
        // is out of reach, and beyond p = 30 the sets seldom help, while each costs p³.
        elementalCount = size <= 30 ? (int)Math.Clamp(7L << size, 200, 500) : Math.Max(20, 500 * 30 * 30 / size / size);
    }

    public bool UsesSubsamples => subsamples.Length > 0;

    /// <summary>The local minima that the last search found in all the rows, the least first.</summary>
    public CandidatePool Minima => minima;

    /// <summary>Writes the S-estimate and returns its scale; NaN if no fit has a finite one.</summary>
    /// <param name="all">The rows.</param>
    /// <param name="hatValues">Their hat values, which are needed only if it <see cref="UsesSubsamples"/>.</param>
    /// <param name="estimate">Receives the fit.</param>
    public double Minimize(RowSet all, ReadOnlySpan<double> hatValues, Span<double> estimate)
    {
        foreach (Subsample subsample in subsamples)
        {
            subsample.Draw(all, hatValues);
        }

        Search(Stage(0));
        for (int stage = 1; stage <= subsamples.Length && minima.Count > 0; stage++)
        {
            (starts, minima) = (minima, starts);
            minima.Clear();
            DescendFromStarts(Stage(stage), starts.Scale(0) * (1 + (Margin / Math.Sqrt(Stage(stage - 1).Count))));
        }

        minima.Fit(0).CopyTo(estimate);
        return minima.Count > 0 ? minima.Scale(0) : double.NaN;

        RowSet Stage(int index) => index < subsamples.Length ? subsamples[index].Rows : all;
    }

    private void Search(RowSet rows)
    {
        minima.Clear();
        if (ladStarts.TryWeighted(rows, fit))
        {
            DescendFromLad(rows);
        }

        if (ladStarts.TryPlain(rows, fit))
        {
            DescendFromLad(rows);
        }

        starts.Clear();
        elemental.Restart();
        double guess = minima.Count > 0 ? minima.Scale(0) : Dense.Norm(rows.Y);
        for (int i = 0; i < elementalCount; i++)
        {
            TryElemental(rows, 2 * guess);
        }

        DescendFromStarts(rows, double.PositiveInfinity);
    }

    private void DescendFromLad(RowSet rows)
    {
        descent.Visit(rows, fit);
        Descend(rows, Dense.Norm(descent.Residuals) / Math.Sqrt(rows.Count));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void TryElemental(RowSet rows, double guess)
    {
        elemental.Next(rows, fit);
        descent.Visit(rows, fit);
        double rough = descent.Scale(rows, fit, guess, lastStep: 0.3);
        descent.Reweight(rows, fit, Bisquare.ScaleTuning * rough);
        if (descent.HasScaleBelow(rows, starts.Bar))
        {
            starts.Offer(fit, descent.Scale(rows, fit, Math.Min(rough, starts.Bar)));
        }
    }

    private void DescendFromStarts(RowSet rows, double worst)
    {
        for (int i = 0; i < starts.Count && starts.Scale(i) <= worst; i++)
        {
            starts.Fit(i).CopyTo(fit);
            Descend(rows, starts.Scale(i));
        }
    }

    private void Descend(RowSet rows, double guess)
    {
        double scale = descent.MinimizeScale(rows, fit, guess);

        // The scales of two exact fits are only their rounding, which must not decide between them.
        bool secondExact =
            minima.Count > 0 && minima.Scale(0) <= rows.LeastScale(minima.Fit(0)) && scale > minima.Scale(0) / 1000;
        if (!secondExact)
        {
            minima.Offer(fit, scale);
        }
    }
}
