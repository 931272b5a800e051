using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Estimators;

/// <summary>What a reader must know about a fit before trusting its table.</summary>
internal static class FitNotes
{
    public const string Unconverged = "The search stopped before it converged; the estimates are its last ones.";

    public const string CoarseResponse =
        "The response moves in steps that are large beside its scatter. This estimator assumes continuous errors: "
        + "its slopes are drawn to values that fit many rows exactly, and its standard errors are rough.";

    private const int FewestRowsForEachCoefficient = 10;

    /// <summary>A warning for standard errors that rest on large-sample theory; null if there are rows enough.</summary>
    public static string? FewRows(Design design) =>
        design.Rows < FewestRowsForEachCoefficient * (design.Regressors + 1)
            ? $"With {design.Rows} rows for {design.Regressors + 1} coefficients, "
                + "the standard errors are rough and the intervals may cover less than they claim."
            : null;

    /// <summary>Explains a τ of 0 or NaN, from the residuals last ranked and the level at which they are 0.</summary>
    public static string WhyNoStandardErrors(Sample sample, double scale, double level)
    {
        int rows = sample.Design.Rows,
            zeros = sample.Scratch<RankStatistic>().Residuals[..rows].Count(level);
        return scale == 0 ? "The step is 0, so the paper's variance gives no standard errors. The default variance does."
            : zeros == rows
                ? "The fit is perfect: every residual is 0 up to rounding, so there is no error to estimate standard "
                    + "errors from."
            : zeros <= sample.Design.Regressors + 1
                ? "The residuals are too few or too often equal to give standard errors."
            : $"The fit passes exactly through {zeros} of the {rows} rows. Standard errors need continuous errors, "
                + "so there are none. A response that is mostly one value may need another kind of model.";
    }
}
