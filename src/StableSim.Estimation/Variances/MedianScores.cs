using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Variances;

/// <summary>The median residual as an M-estimator, for the sandwich of an R-estimator's intercept.</summary>
internal static class MedianScores
{
    /// <summary>ψ and ψ′ of each residual last ranked, with padding.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="median">The median.</param>
    /// <param name="scale">Its τ.</param>
    /// <param name="cell">The width over which each residual is spread, or 0.</param>
    public static (double[] Scores, double[] Slopes) Of(Sample sample, double median, double scale, double cell)
    {
        ReadOnlySpan<double> residuals = sample.Scratch<RankStatistic>().Residuals;
        (double[] scores, double[] slopes) = (new double[residuals.Length], new double[residuals.Length]);
        double window = Math.Max(scale * TauEstimate.Level(sample.Design.Rows), cell / 2);
        for (int i = 0; i < sample.Design.Rows; i++)
        {
            double distance = residuals[i] - median;
            scores[i] = cell > 0 ? Math.Clamp(2 * distance / cell, -1, 1) : Math.Sign(distance);
            slopes[i] = Math.Abs(distance) <= window ? 1 : 0;
        }

        return (scores, slopes);
    }
}
