namespace StableSim.Estimation.Kernels;

/// <summary>How far rounding may have moved a residual.</summary>
/// <remarks>
/// It is judged row by row, from that row's response and the size of the fit. A bound from the largest response, or
/// from a sum over all, would let one error of 1e15 blur every other residual.
/// </remarks>
/// <param name="Relative">The part that is proportional to the row's response.</param>
/// <param name="Absolute">The part that is the same for all rows.</param>
internal readonly record struct Rounding(double Relative, double Absolute)
{
    /// <summary>The relative rounding of a number as it was given: two to four units in its last place.</summary>
    public const double OfInput = 4.5e-16;

    /// <summary>
    /// About a thousand units in the last place, which leaves room for moderately ill-conditioned designs.
    /// </summary>
    private const double Precision = 2e-13;

    /// <summary>The bound for a fit.</summary>
    /// <param name="coefficients">The fit, on orthonormal columns.</param>
    /// <param name="rows">The length of those columns.</param>
    /// <param name="inherited">The rounding that the response came with.</param>
    public static Rounding Of(ReadOnlySpan<double> coefficients, int rows, double inherited) =>
        new(Precision, (Precision * Dense.Norm(coefficients) / Math.Sqrt(rows)) + inherited);

    public double At(double response) => (Relative * Math.Abs(response)) + Absolute;
}
