using StableSim.Estimation.Estimators;

namespace StableSim.Estimation.Inference;

/// <summary>What a reader must know about a fit before trusting its table.</summary>
internal static class FitNotes
{
    private const int FewestRowsForEachCoefficient = 10;

    /// <summary>
    /// The notes for a fit. A response is coarse if it moves in steps that are large beside the residuals.
    /// </summary>
    public static IEnumerable<string> For(
        Estimator estimator,
        BuiltInEstimator.Solution solution,
        double[] residuals,
        int regressors,
        bool coarse
    )
    {
        if (solution.Status == FitStatus.Unconverged)
        {
            yield return "The search stopped before it converged; the estimates are its last ones.";
        }

        if (estimator is BuiltInEstimator && !(solution.Scale > 0))
        {
            yield return solution.Scale == 0
                ? "The step is 0, so the paper's variance gives no standard errors. The default variance does."
                : WhyNoStandardErrors(residuals.Count(residual => residual == 0), residuals.Length, regressors);
        }
        else if (estimator is RankEstimator && coarse)
        {
            yield return "The response moves in steps that are large beside its scatter. "
                + "This estimator assumes continuous errors: "
                + "its slopes are drawn to values that fit many rows exactly, and its standard errors are rough.";
        }
        else if (estimator is RankEstimator && residuals.Length < FewestRowsForEachCoefficient * (regressors + 1))
        {
            yield return $"With {residuals.Length} rows for {regressors + 1} coefficients, "
                + "the standard errors are rough and the intervals may cover less than they claim.";
        }
    }

    private static string WhyNoStandardErrors(int zeros, int rows, int regressors) =>
        zeros == rows
            ? "The fit is perfect: every residual is 0 up to rounding, so there is no error to estimate standard "
                + "errors from."
        : zeros <= regressors + 1 ? "The residuals are too few or too often equal to give standard errors."
        : $"The fit passes exactly through {zeros} of the {rows} rows. Standard errors need continuous errors, "
            + "so there are none. "
            + "A response that is mostly one value may need another kind of model.";
}
