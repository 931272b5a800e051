using StableSim.Distributions.Numerics;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Lad;

/// <summary>Tells whether an optimum of LAD or of a regression quantile is the only one.</summary>
/// <remarks>
/// From the optimum, the loss rises along d at the rate Σ |xᵢ′d| − g′d, where the sum is over the rows on the fit and g
/// is the pull of all else. The optimum is unique if that rate is positive for every d. It is so just when the rate
/// stays at or above 0 with a slightly stronger pull, which means that a LAD problem in those rows with that pull has
/// an optimum. Looking only at the edges of one basis would not do, as more than p rows may lie on the fit.
/// </remarks>
internal static class Uniqueness
{
    /// <summary>How much stronger the pull is made: ten times the slope that the simplex takes for flat.</summary>
    private const double Slightly = 1e-8;

    public static bool Holds(in LadProblem problem, ReadOnlySpan<double> fit, double tilt)
    {
        double[] residuals = new double[problem.X.PaddedRows],
            signs = new double[residuals.Length];
        Dense.Subtract(problem.Y, problem.X, fit, residuals);
        SignKernels.Snap(residuals, problem.Y, problem.RoundingAt(fit), signs);
        int[] onFit = [.. Enumerable.Range(0, problem.X.Rows).Where(i => signs[i] == 0)];
        var x = new Columns(onFit.Length, fit.Length);
        x.TakeRows(problem.X, onFit);

        // Whether there is an optimum does not depend on the responses. Arbitrary ones are the quickest to solve.
        double[] y = new double[x.PaddedRows];
        for (int i = 0; i < onFit.Length; i++)
        {
            y[i] = LadSimplex.Jitter(i);
        }

        var stronger = new LadProblem(x, y, problem.FullRows, 0, StrongerPull(problem.X, signs, tilt));
        return new LadSimplex(onFit.Length, fit.Length).Solve(stronger, new double[fit.Length]);
    }

    /// <summary>The sums are taken in double-double, as over a million rows their rounding would hide a tie.</summary>
    private static double[] StrongerPull(Columns x, double[] signs, double tilt)
    {
        double[] pull = new double[x.Count];
        for (int j = 0; j < pull.Length; j++)
        {
            ReadOnlySpan<double> column = x[j];
            DoubleDouble sum = 0;
            for (int i = 0; i < column.Length; i++)
            {
                sum += (signs[i] + tilt) * column[i];
            }

            pull[j] = (1 + Slightly) * sum.High;
        }

        return pull;
    }
}
