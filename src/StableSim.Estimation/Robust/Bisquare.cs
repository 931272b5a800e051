using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>Tukey's bisquare loss, ρ(u) = 1 − (1 − u²)³ up to |u| = 1, and the scale that it defines.</summary>
internal static class Bisquare
{
    /// <summary>With this corner, in standard deviations, ρ has a mean of ½ at the normal.</summary>
    public const double ScaleTuning = 1.547645;

    /// <summary>With this corner the M-estimator has 95% efficiency at the normal.</summary>
    public const double FitTuning = 4.685065;

    /// <summary>
    /// The s at which Σ ρ(rᵢ / cs) = (n − p) / 2, or else the least allowed.
    /// </summary>
    /// <remarks>
    /// The sum is concave in 1/s², so Newton's method in that variable never overshoots from a scale that is too
    /// large. From one that is too small it may ask for a negative value, and then the scale is raised by ever larger
    /// factors.
    /// </remarks>
    /// <param name="residuals">The residuals, padded with zeros.</param>
    /// <param name="freedom">n − p.</param>
    /// <param name="guess">Where the search starts.</param>
    /// <param name="least">The least scale allowed, which is positive.</param>
    /// <param name="lastStep">The relative step after which to stop. The error is about its square.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static double Scale(ReadOnlySpan<double> residuals, int freedom, double guess, double least, double lastStep)
    {
        double scale = Math.Max(guess, least),
            leastFactor = 0.25;
        for (int iteration = 0; iteration < 400; iteration++)
        {
            (double loss, double rate) = LossKernels.BisquareLoss(residuals, ScaleTuning * scale);
            double shortfall = (freedom / 2.0) - loss;

            // Where exactly half the rows are far off and the others are 0, every scale in between is a root.
            double factor = shortfall == 0 && rate < 1e-9 ? 1e6 : Math.Min(1 + (shortfall / rate), 1e6);
            if (factor < leastFactor)
            {
                (factor, leastFactor) = (leastFactor, Math.Max(leastFactor * leastFactor, 1e-6));
            }

            scale /= Math.Sqrt(factor);
            if (scale <= least || !(Math.Abs(factor - 1) > lastStep))
            {
                break;
            }
        }

        return Math.Max(scale, least);
    }
}
