using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>The factor by which estimating the scale widens the standard error of an M-estimator's constant.</summary>
/// <remarks>
/// Under skewed errors the constant moves with the corner, although the slopes do not. A row's influence on it is
/// proportional to ψ − a δ, where a = E[u ψ′] and δ is the row's influence on the logarithm of the scale.
/// Under symmetric errors a is 0 and the factor is 1.
/// </remarks>
internal static class LevelInflation
{
    /// <summary>For Huber's estimator, whose scale is the median m of |r|.</summary>
    public static double OfHuber(HuberFit fit)
    {
        // The densities of r at m and −m, times m, come from the rows within a share of m of them.
        const double Median = 1 / HuberFit.CornerOverMedian;
        double[] psi = [.. fit.Scores[..fit.Derivatives.Length]];
        double width = Math.Min(0.6, 1.5 / Math.Cbrt(psi.Length));
        double DensityAt(double u) => psi.Count(v => Math.Abs((v / u) - 1) <= width) / (2 * width * psi.Length);
        double upper = DensityAt(Median),
            lower = DensityAt(-Median),
            a = psi.Sum(u => Math.Abs(u) < 1 ? u : 0) / psi.Length;
        if (upper + lower == 0)
        {
            return 1;
        }

        // The median in turn moves with the constant. Half of E ψ′ is kept, as the densities are rough.
        double slope = MEstimateScale.Mean(fit.Derivatives),
            feedback = a * (upper - lower) / (upper + lower) / Median;
        return Ratio(psi, a, i => (Math.Abs(psi[i]) > Median ? 0.5 : -0.5) / (upper + lower))
            * slope
            / Math.Max(slope - feedback, slope / 2);
    }

    /// <summary>For MM, whose scale solves mean ρ = ½ at the S-estimate and is stationary in that estimate.</summary>
    public static double OfMm(MmFit fit)
    {
        RowSet rows = fit.Rows.All;
        double[] psi = new double[rows.Y.Length],
            derivatives = new double[psi.Length],
            residuals = new double[psi.Length];
        double corner = Bisquare.FitTuning * fit.Scale,
            a = 0;
        LossKernels.BisquareScores(fit.Residuals, corner, derivatives: true, psi, derivatives);
        for (int i = 0; i < rows.Count; i++)
        {
            a += derivatives[i] * Math.Clamp(fit.Residuals[i] / corner, -1, 1) / rows.Count;
        }

        Dense.Subtract(rows.Y, rows.X, fit.SEstimate, residuals);
        double narrow = Bisquare.ScaleTuning * fit.Scale;
        (double loss, double rate) = LossKernels.BisquareLoss(residuals, narrow);
        double Loss(int i) => 1 - Math.Pow(1 - Math.Min(Math.Pow(residuals[i] / narrow, 2), 1), 3);
        return Ratio(psi[..rows.Count], a, i => ((rows.Count * Loss(i)) - loss) / (2 * rate));
    }

    private static double Ratio(double[] psi, double a, Func<int, double> onScale) =>
        Math.Sqrt(psi.Select((score, i) => Math.Pow(score - (a * onScale(i)), 2)).Sum() / Dense.SumOfSquares(psi));
}
