using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Robust;

/// <summary>
/// Yohai's (1987) MM-estimate for a sample's current response, computed once and shared by all that need it.
/// </summary>
/// <remarks>
/// The S-estimate resists up to half the rows but has 29% efficiency at the normal. From there, and with its scale, a
/// wider bisquare loss is minimized, which keeps the resistance and has 95%.
/// </remarks>
internal sealed class MmFit : IScratch<MmFit>
{
    /// <summary>An exact fit is found with half its rows within rounding; all are within this times that.</summary>
    private const double RoundingMargin = 16;

    /// <summary>The scale's relative standard error is about 1/√n. A rival's scale is within this many.</summary>
    private const double RivalMargin = 1.5;

    private readonly Sample sample;
    private readonly BisquareDescent descent;
    private readonly ScaleSearch search;
    private readonly double[] coefficients;
    private readonly double[] hatValues;
    private long version = -1;

    private MmFit(Sample sample)
    {
        (int n, int size) = (sample.Design.Rows, sample.Design.Regressors + 1);
        this.sample = sample;
        Rows = new StandardRows(sample);
        descent = new BisquareDescent(n, size);
        search = new ScaleSearch(n, size, descent);
        coefficients = new double[size];
        hatValues = new double[search.UsesSubsamples ? Columns.Padded(n) : 0];
    }

    public StandardRows Rows { get; }

    /// <summary>The estimate on the columns of <see cref="Rows"/>.</summary>
    public ReadOnlySpan<double> Coefficients => coefficients;

    /// <summary>The S-estimate that it started from, on the same columns.</summary>
    public ReadOnlySpan<double> SEstimate => search.Minima.Fit(0);

    /// <summary>The residuals in the order of <see cref="Rows"/>, with padding.</summary>
    public ReadOnlySpan<double> Residuals => descent.Residuals;

    /// <summary>The S-estimate's scale, which is σ at the normal; 0 if it passes exactly through most rows.</summary>
    public double Scale { get; private set; }

    /// <summary>The scale, or for an exact fit a bound on the rounding in its residuals.</summary>
    public double ScaleOrRounding => Scale > 0 ? Scale : RoundingMargin * Rows.All.LeastScale(coefficients);

    public bool Converged { get; private set; }

    public static MmFit For(Sample sample) => new(sample);

    /// <summary>Fits the current response unless that has been done; false if there is no estimate.</summary>
    public bool TrySolve()
    {
        if (version != sample.Version)
        {
            Solve();
            version = sample.Version;
        }

        return double.IsFinite(Scale) && double.IsFinite(Dense.Norm(coefficients));
    }

    /// <summary>The τ of the covariance τ² (X′X)⁻¹ that MM has without leverage points; NaN for an exact fit.</summary>
    public double EstimateTau()
    {
        if (Scale == 0)
        {
            return double.NaN;
        }

        double corner = Bisquare.FitTuning * Scale;
        descent.Score(corner, derivatives: true);
        return MEstimateScale.Estimate(descent.Scores, descent.Weights[..Rows.All.Count], corner, coefficients.Length);
    }

    /// <summary>Each row's weight, from 0 to 1, in the order of <see cref="Rows"/>.</summary>
    public ReadOnlySpan<double> Weights()
    {
        descent.Score(Bisquare.FitTuning * ScaleOrRounding, derivatives: false);
        return descent.Weights[..Rows.All.Count];
    }

    /// <summary>
    /// The estimates that other minima of the scale lead to, where chance could have made those the least. It
    /// allocates, so it is not for simulations.
    /// </summary>
    public IEnumerable<double[]> Rivals()
    {
        CandidatePool minima = search.Minima;
        double most = Scale * (1 + (RivalMargin / Math.Sqrt(Rows.All.Count)));
        BisquareDescent? other = null;
        for (int i = 1; i < minima.Count && minima.Scale(i) < most; i++)
        {
            double[] rival = [.. minima.Fit(i)];
            other ??= new BisquareDescent(Rows.All.Count, rival.Length);
            other.MinimizeLoss(Rows.All, rival, minima.Scale(i));
            yield return rival;
        }
    }

    private void Solve()
    {
        Rows.Load();
        FindHatValues();
        Scale = search.Minimize(Rows.All, hatValues, coefficients);
        if (Scale > Rows.All.LeastScale(coefficients))
        {
            descent.MinimizeLoss(Rows.All, coefficients, Scale);
            Converged = descent.Converged;
        }
        else if (!double.IsNaN(Scale))
        {
            // Least squares on all the rows that lie on the fit has less rounding than a fit through p of them.
            (Scale, Converged) = (0, true);
            descent.Visit(Rows.All, coefficients);
            descent.Reweight(Rows.All, coefficients, Bisquare.FitTuning * ScaleOrRounding);
        }
    }

    /// <summary>The squared lengths of the rows of the design's orthonormal basis.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void FindHatValues()
    {
        if (!search.UsesSubsamples)
        {
            return;
        }

        Columns basis = sample.Design.Basis;
        ReadOnlySpan<int> order = Rows.Order;
        ReadOnlySpan<double> all = basis.All;
        Span<double> unordered = sample.Scratch<RankStatistic>().Ranker.Values;
        for (int i = 0; i < order.Length; i++)
        {
            double sum = 0;
            for (int at = i; at < basis.Count * basis.Stride; at += basis.Stride)
            {
                sum += all[at] * all[at];
            }

            unordered[i] = sum;
        }

        Dense.Gather(unordered, order, hatValues);
    }
}
