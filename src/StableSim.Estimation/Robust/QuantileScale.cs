using MathNet.Numerics.Distributions;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Robust;

/// <summary>A regression quantile's τ = √(P (1 − P)) / g(G⁻¹(P)), from the spacing of its residuals around 0.</summary>
/// <remarks>
/// 1/g is the slope of the residuals' quantile function (Siddiqui 1960), taken over the window of Hall and Sheather
/// (1988). That window is made for normal errors. A heavy tail bends the quantile function much more, so the window
/// reaches at most a fixed share of the way to the nearer end.
/// </remarks>
internal static class QuantileScale
{
    /// <summary>See experiments/quantiles.yaml.</summary>
    private const double ShareOfTail = 0.4;

    /// <summary>The window's half-width, in probability, times n^⅓.</summary>
    public static double Window(double probability)
    {
        double z = Normal.InvCDF(0, 1, probability),
            density = Normal.PDF(0, 1, z);
        return Math.Cbrt(1.96 * 1.96 * 1.5 * density * density / ((2 * z * z) + 1));
    }

    /// <summary>
    /// τ; NaN if ties fill much of the window, or fewer rows are expected beyond the quantile than the fit passes
    /// through.
    /// </summary>
    public static double Estimate(Sample sample, ReadOnlySpan<double> fit, double probability, double window)
    {
        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankWithTiesAt(fit);
        ReadOnlySpan<int> order = statistic.Ranker.Order;
        ReadOnlySpan<double> residuals = statistic.Residuals[..order.Length];
        int n = order.Length,
            k = sample.Design.Regressors,
            below = 0,
            zeros = 0;
        foreach (double residual in residuals)
        {
            below += residual < 0 ? 1 : 0;
            zeros += residual == 0 ? 1 : 0;
        }

        double tail = Math.Min(probability, 1 - probability);
        int reach = (int)Math.Ceiling(n * Math.Min(window / Math.Cbrt(n), ShareOfTail * tail));
        int low = Math.Max(below - reach, 0),
            high = Math.Min(below + zeros - 1 + reach, n - 1),
            ties = zeros - (k + 1);
        if (n * tail < k + 1 - 1e-9 || ties > reach)
        {
            return double.NaN;
        }

        // Fitting the slopes puts K residuals at 0, which do not count as steps of the quantile function.
        double spacing = (residuals[order[high]] - residuals[order[low]]) / (high - low - k);
        return spacing > 0 ? Math.Sqrt(probability * (1 - probability)) * (n - k + 1) * spacing : double.NaN;
    }
}
