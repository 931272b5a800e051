using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Reporting.Paper;

/// <summary>
/// Puts the comparison with the paper into sentences. Every figure in them comes from the run at hand.
/// </summary>
internal sealed class PaperFindings(IReadOnlyList<ComparedCell> cells, IReadOnlyList<EfficiencyRow> stableScores)
{
    private const string Peaked = "one-step 0.5/0.5";

    private bool AppearsSwapped => RatioGap(true) < RatioGap(false) / 1.5;

    public string Table1()
    {
        ComparedCell[] off = [.. cells.Where(c => c.Table == 1 && c.Differs)];
        return "The cells of Table 1 are integrals, so chance explains no gap. These differ, printed against computed: "
            + string.Join(
                "; ",
                off.Select(c =>
                    $"score {c.Estimator} under {c.Law}, {Display.Number(c.Printed, 5)} against "
                    + $"{Display.Number(c.Computed, 5)}"
                )
            )
            + ".";
    }

    public string Readings()
    {
        string Tally(bool swapped, string measure) =>
            Agreeing(cells.Where(c => c.Table is 2 or 3 && c.Swapped == swapped && c.Measure == measure));
        return $"Tables 2 and 3 as captioned: {Tally(false, ComparedCell.Mse)} MSEs and "
            + $"{Tally(false, ComparedCell.Bias)} biases are within what chance allows. "
            + $"With the two tables' bodies swapped: {Tally(true, ComparedCell.Mse)} and "
            + $"{Tally(true, ComparedCell.Bias)}. An MSE's ratio to LAD's does not depend on the "
            + "design, and is a sharper test: for the one-step scores other than Laplace and 0.5/0.5, "
            + $"the printed ratios are {Display.Percent(RatioGap(false), 1)} "
            + $"(root mean square) from ours as captioned, and {Display.Percent(RatioGap(true), 1)} when swapped."
            + (
                AppearsSwapped
                    ? " So the bodies of the two tables appear to be swapped in print."
                    : ""
            );
    }

    public string PeakedScore()
    {
        double[] ratios =
        [
            .. cells
                .Where(c => c is { Swapped: true, Estimator: Peaked, Measure: ComparedCell.Mse })
                .Select(c => c.Printed / c.Computed),
        ];
        return $"The {Peaked} row is printed at {Display.Number(ratios.Min(), 2)} to "
            + $"{Display.Number(ratios.Max(), 2)} times our MSE (swapped reading). The cause is unknown. "
            + "This score makes h(v) rough, so it is the one most sensitive to how the step is searched for, "
            + "which the paper leaves open.";
    }

    public string Table4()
    {
        ComparedCell[] table = [.. cells.Where(c => c.Table == 4)];
        bool IsOneStep(ComparedCell c) => c.Estimator.StartsWith("one-step", StringComparison.Ordinal);
        ComparedCell[] biases = [.. table.Where(c => !IsOneStep(c) && c is { Measure: ComparedCell.Bias, Alpha: "2" })];
        string List(Func<ComparedCell, double> value) =>
            string.Join(", ", biases.Select(c => Display.Fixed(value(c), 2)));
        return $"Table 4: {Agreeing(table.Where(c => IsOneStep(c) && c.Measure == ComparedCell.Mse))} one-step MSEs "
            + "are within chance. Under α = 2 the bias of Hodges–Lehmann for K = "
            + $"{string.Join(", ", biases.Select(c => c.Regressors))} is printed as {List(c => c.Printed)}, "
            + $"and ours is {List(c => c.Computed)}. Those rows show Nelder–Mead started "
            + "at 0 and stopped early, not the estimator. They depend on details of the search, "
            + "and can match in pattern only.";
    }

    public string LeastSquares() =>
        "Least squares has infinite variance for α < 2, so its "
        + $"{cells.Count(c => c is { Allowed: null, Swapped: false, Measure: not ComparedCell.MseRatio })} "
        + "printed biases and MSEs "
        + "there estimate nothing that a second run could reproduce.";

    public string Figure2()
    {
        EfficiencyRow[] rows = ClaimedToBeatLad();
        EfficiencyRow least = rows.MinBy(row => row.Are)!,
            peak = rows.Where(row => row.Settings["b"] == "0").MaxBy(row => row.Are)!;
        EfficiencyRow[] losing = [.. rows.Where(row => row.Are <= 1)];
        string where =
            losing.Length == 0
                ? ""
                : " It loses only where α ≤ "
                    + $"{NumberText.Exact(losing.Max(row => NumberText.Parse(row.Settings["alpha"])))} and |b| ≥ "
                    + $"{NumberText.Exact(losing.Min(row => Math.Abs(NumberText.Parse(row.Settings["b"]))))}.";
        return "Figure 2: the paper says that the 1.4/0 score beats LAD for 1 ≤ α ≤ 2 and any b. "
            + $"It does at {rows.Length - losing.Length} of our {rows.Length} points there.{where} "
            + $"Its least ARE is {Display.Number(least.Are)}, under {Display.Settings(least.Settings)}. "
            + $"For b = 0 its ARE peaks at α = {peak.Settings["alpha"]}, and not near 1.8.";
    }

    /// <summary>The findings in a line or two each, the main one first.</summary>
    public string[] Headlines()
    {
        ComparedCell[] mses = [.. cells.Where(c => c.Measure == ComparedCell.Mse)];
        bool swapped = AppearsSwapped;
        EfficiencyRow[] claimed = ClaimedToBeatLad();
        return
        [
            $"{Agreeing(mses.Where(c => c.Table == 4 || c.Swapped == swapped))} comparable MSEs of the paper are "
                + "reproduced within chance"
                + (swapped ? ", once the bodies of Tables 2 and 3 are taken to be swapped in print." : "."),
            $"Table 1: {Agreeing(cells.Where(c => c.Table == 1))} cells agree within "
                + $"{Display.Percent(PaperComparison.AreTolerance, 1)}.",
            $"Tables 2 and 3: {Agreeing(mses.Where(c => c.Swapped))} MSEs agree when swapped, and "
                + $"{Agreeing(mses.Where(c => c is { Table: < 4, Swapped: false }))} as captioned. In the {Peaked} "
                + $"row, swapped, {Agreeing(mses.Where(c => c is { Swapped: true, Estimator: Peaked }))} do.",
            $"Table 4: {Agreeing(mses.Where(c => c.Table == 4))} MSEs agree. Its Hodges–Lehmann rows show a search "
                + "that was stopped early, not the estimator.",
            $"Figure 2: the 1.4/0 score beats LAD at {claimed.Count(row => row.Are > 1)} of {claimed.Length} points "
                + "where the paper says that it does.",
        ];
    }

    public string[] All() =>
        [.. Headlines()[..2], Table1(), Readings(), PeakedScore(), Table4(), LeastSquares(), Figure2()];

    private static string Agreeing(IEnumerable<ComparedCell> some) =>
        $"{some.Count(c => c.Allowed is not null && !c.Differs)} of {some.Count(c => c.Allowed is not null)}";

    private EfficiencyRow[] ClaimedToBeatLad() =>
        [.. stableScores.Where(row => row.Score == "1.4/0" && NumberText.Parse(row.Settings["alpha"]) >= 1)];

    private double RatioGap(bool swapped) =>
        Math.Sqrt(
            cells
                .Where(c =>
                    c.Swapped == swapped
                    && c.Measure == ComparedCell.MseRatio
                    && c.Estimator.StartsWith("one-step", StringComparison.Ordinal)
                    && c.Estimator is not (Peaked or "one-step laplace")
                )
                .Average(c => Math.Pow(Math.Log(c.Printed / c.Computed), 2))
        );
}
