using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>What a reader must know about a fit before trusting its table.</summary>
internal static class FitNotes
{
    public const string Unconverged = "The search stopped before it converged; the estimates are its last ones.";

    public const string OneSided =
        "The errors are one-sided, with a sharp edge and a very long tail. Their median is then poorly determined, so "
        + "the intercept's interval is rough and may cover less than it claims. --estimator \"quantile 0.1\" or "
        + "\"quantile 0.9\", whichever is at the edge, has a far better one.";

    public const string OneSidedForLad =
        "The errors are one-sided: they crowd just beside their median, which is then poorly determined. So "
        + "LAD's intervals are rough and may cover less than they claim. Use --estimator \"one-step adaptive\".";

    public const string WildestTails =
        "The errors' tails are as heavy as any that the score is chosen from, so its intervals may cover less than "
        + "they claim. Those of --estimator \"one-step wilcoxon\" are wider and safer.";

    private const int FewestRowsForEachCoefficient = 10;

    /// <summary>The estimate from this many rows still has much of the errors' own tails.</summary>
    private const int TinyCategory = 5;

    /// <summary>
    /// A warning for standard errors that rest on large-sample theory; null if there are rows enough.
    /// </summary>
    public static string? FewRows(Design design)
    {
        string[] tiny = [.. SmallCategories.SlopesOn(design, TinyCategory).Select(k => design.Names[k])];
        string?[] sentences =
        [
            design.Rows < FewestRowsForEachCoefficient * (design.Regressors + 1)
                ? $"With {design.Rows} rows for {design.Regressors + 1} coefficients, the standard errors are rough "
                    + "and the intervals may cover less than they claim. Name fewer --predictors if you can."
                : null,
            tiny.Length > 0
                ? $"At most {TinyCategory} rows decide the slope of {Some(tiny)}. Under heavy tails such an interval "
                    + "covers less than it claims: merge small categories, or leave them out of --predictors."
                : null,
        ];
        return string.Join(' ', sentences.OfType<string>()) is { Length: > 0 } note ? note : null;
    }

    /// <summary>The first few of some names, and how many more there are.</summary>
    public static string Some(string[] names) =>
        string.Join(", ", names.Take(3).Select(name => $"'{name}'"))
        + (names.Length > 3 ? $" and {names.Length - 3} more" : "");

    /// <summary>Explains a τ of 0 or NaN, from the residuals last ranked and the level at which they are 0.</summary>
    public static string WhyNoStandardErrors(Sample sample, double scale, double level)
    {
        int rows = sample.Design.Rows,
            zeros = sample.Scratch<RankStatistic>().Residuals[..rows].Count(level);
        return scale == 0
                ? "The step is 0, so the paper's variance gives no standard errors. The default variance does."
            : zeros == rows
                ? "The fit is perfect: every residual is 0 up to rounding, so there is no error to estimate standard "
                    + "errors from."
            : zeros <= sample.Design.Regressors + 1
                ? "The residuals are too few or too often equal to give standard errors."
            : $"The fit passes exactly through {zeros} of the {rows} rows. Such ties hold it in place and would "
                + "collapse its standard errors, so there are none."
                + (2 * zeros > rows ? " A response that is mostly one value may need another kind of model." : "");
    }
}
