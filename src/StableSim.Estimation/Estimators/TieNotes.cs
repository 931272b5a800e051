using static System.FormattableString;

namespace StableSim.Estimation.Estimators;

/// <summary>What a reader must know about a response with many ties.</summary>
internal static class TieNotes
{
    private const string Remedy = "A one-step estimator with --ties spread, the default, treats it as rounded.";

    public static string Spread(Ties ties, bool adaptive) =>
        Invariant($"The response has many ties and moves in steps of {ties.Step:G6}, so it is treated as rounded: ")
        + "each value is spread evenly over its step. Use --ties keep to take it as exact."
        + (
            adaptive && ties.IsBounded && !ties.HasLargeAtom
                ? " Many rows lie at one end of its range, which would mislead the choice of score, so "
                    + "Wilcoxon's is used."
                : ""
        );

    public static string Kept(Ties ties) =>
        Invariant($"The response has many ties and moves in steps of {ties.Step:G6}. This fit takes it as exact, so ")
        + $"its slopes are drawn to values that fit many rows exactly, and any standard errors are rough. {Remedy}";

    /// <summary>Names an atom with its share.</summary>
    /// <param name="ties">The response's ties.</param>
    /// <param name="adaptive">Whether the estimator chooses its score.</param>
    /// <param name="mild">Whether it is one that an atom cannot hold at 0 unless the slopes are small.</param>
    public static string Atom(Ties ties, bool adaptive, bool mild)
    {
        int rows = ties.Data!.Design.Rows;
        double percent = 100.0 * ties.AtomRows / rows;
        return Invariant($"{ties.AtomRows} of the {rows} responses ({Math.Round(percent, percent < 10 ? 1 : 0)}%) are ")
            + Invariant($"exactly {ties.Atom + 0.0:G10}. Such an atom of ties draws the slopes towards 0. ")
            + (
                !adaptive ? ""
                : ties.HasLargeAtom ? "It would capture the choice of score, so Wilcoxon's is used. "
                : "Its rows are left out of the choice of score. "
            )
            + (mild ? "" : "It can hold this estimator at 0: compare --estimator \"one-step wilcoxon\". ")
            + "If the value stands for no observation, as on a day without trade, drop those rows: "
            + Invariant($"--missing {ties.Atom + 0.0:G10} does so, if no predictor has that value.");
    }
}
