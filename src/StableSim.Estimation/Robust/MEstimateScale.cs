using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>An M-estimator's τ = corner × √E ψ² / E ψ′, whose covariance is τ² (X′X)⁻¹.</summary>
internal static class MEstimateScale
{
    /// <summary>τ with Huber's (1973) correction for p fitted coefficients; NaN if the loss does not bend.</summary>
    /// <param name="scores">ψ of each row, padded with zeros.</param>
    /// <param name="derivatives">ψ′ of each row, without padding.</param>
    /// <param name="corner">The unit of the residuals in ψ.</param>
    /// <param name="size">p.</param>
    public static double Estimate(
        ReadOnlySpan<double> scores,
        ReadOnlySpan<double> derivatives,
        double corner,
        int size
    )
    {
        int n = derivatives.Length;
        double mean = Mean(derivatives),
            unevenness = (Dense.SumOfSquares(derivatives) / n / (mean * mean)) - 1;
        double correction = 1 + (unevenness * size / n);
        double scale = corner * correction * Math.Sqrt(Dense.Dot(scores, scores) / (n - size)) / mean;
        return scale > 0 ? scale : double.NaN;
    }

    public static double Mean(ReadOnlySpan<double> values)
    {
        double sum = 0;
        foreach (double value in values)
        {
            sum += value;
        }

        return sum / values.Length;
    }
}
