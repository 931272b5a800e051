using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Files;
using StableSim.Reporting.Csv;

namespace StableSim.Reporting.Paper;

/// <summary>Sets the paper's printed tables beside computed results, cell by cell.</summary>
/// <remarks>
/// Two runs differ by their Monte Carlo errors and by their designs. An MSE is proportional to 1 / (Σx² (1 − R²)),
/// whose logarithm has variance 0.8/n + 2(K − 1)/(n − K)² for uniform regressors. Both sources count twice, once for
/// each run. The design cancels in the ratio of two estimators' MSEs, which is therefore the sharper comparison.
/// </remarks>
internal static class PaperComparison
{
    /// <summary>A cell agrees within this many standard deviations of chance.</summary>
    public const double Deviations = 3;

    /// <summary>Table 1 has no chance in it. This allows for its four decimals and a modest quadrature.</summary>
    public const double AreTolerance = 1e-3;

    private const int PrintedReplications = 1000;

    public static List<ComparedCell> Compare(IReadOnlyList<ExperimentResult> results)
    {
        var summary = results
            .SelectMany(result => result.Summary.Concat(result.RelativeEfficiencies))
            .Where(row => row.Coefficient == 1)
            .ToLookup(row =>
                (row.Scenario.Design.Regressors, row.Estimator, row.Settings["alpha"], row.Settings["b"], row.Measure)
            );
        EfficiencyRow[] efficiencies = [.. results.SelectMany(result => result.Efficiencies)];
        List<ComparedCell> cells =
        [
            .. Read("published-table-1.csv")
                .Select(f =>
                {
                    double are = efficiencies
                        .First(row => (row.Score, row.Settings["alpha"], row.Settings["b"]) == (f[0], f[1], f[2]))
                        .Are;
                    return new ComparedCell(
                        1,
                        false,
                        null,
                        f[0],
                        f[1],
                        f[2],
                        ComparedCell.Are,
                        NumberText.Parse(f[3]),
                        are,
                        null,
                        (are * (1 - AreTolerance), are * (1 + AreTolerance))
                    );
                }),
        ];

        string[][] printed = [.. Read("published-tables-2-4.csv")];
        foreach (
            (bool swapped, string[] f) in printed
                .Select(f => (false, f))
                .Concat(printed.Where(f => f[0] != "4").Select(f => (true, f)))
        )
        {
            (int table, int k) = ((int)NumberText.Parse(f[0]), (int)NumberText.Parse(f[1]));
            k = swapped ? 6 - k : k;
            (double bias, double mse) = (NumberText.Parse(f[5]), NumberText.Parse(f[6]));
            SummaryRow Ours(string measure) => summary[(k, f[2], f[3], f[4], measure)].First();
            void Add(
                string measure,
                double value,
                double computed,
                SummaryRow row,
                double mcse,
                (double, double) allowed
            ) =>
                cells.Add(
                    new(
                        table,
                        swapped,
                        k,
                        f[2],
                        f[3],
                        f[4],
                        measure,
                        value,
                        computed,
                        mcse,
                        row.Exists ? allowed : null
                    )
                );

            (SummaryRow ourBias, SummaryRow ourMse) = (Ours(ComparedCell.Bias), Ours(ComparedCell.Mse));
            int n = ourMse.Scenario.Design.Rows;
            double design = 2 * ((0.8 / n) + (2.0 * (k - 1) / (n - k) / (n - k))),
                bothRuns = 1 + ((double)ourMse.Replications / PrintedReplications);
            double reach =
                Deviations
                * Math.Sqrt(
                    Math.Pow(ourBias.Mcse!.Value, 2)
                        + ((mse - (bias * bias)) / PrintedReplications)
                        + (design * Math.Pow(ourBias.Value!.Value, 2))
                );
            Add(
                ComparedCell.Bias,
                bias,
                ourBias.Value.Value,
                ourMse,
                ourBias.Mcse.Value,
                (ourBias.Value.Value - reach, ourBias.Value.Value + reach)
            );
            Add(
                ComparedCell.Mse,
                mse,
                ourMse.Value!.Value,
                ourMse,
                ourMse.Mcse!.Value,
                Around(ourMse.Value.Value, design + (bothRuns * Math.Pow(ourMse.Mcse.Value / ourMse.Value.Value, 2)))
            );
            if (
                f[2] != "lad"
                && Array.Find(printed, other => (other[0], other[2], other[3], other[4]) == (f[0], "lad", f[3], f[4]))
                    is { } lad
            )
            {
                // The printed MSEs have five decimals, which is all the noise there is where the two estimators are the
                // same.
                SummaryRow efficiency = Ours("relative-efficiency");
                (double ratio, double relativeError) = (
                    1 / efficiency.Value!.Value,
                    efficiency.Mcse!.Value / efficiency.Value.Value
                );
                Add(
                    ComparedCell.MseRatio,
                    mse / NumberText.Parse(lad[6]),
                    ratio,
                    efficiency,
                    ratio * relativeError,
                    Around(ratio, (bothRuns * relativeError * relativeError) + 1e-8)
                );
            }
        }

        return cells;
    }

    public static string Csv(IEnumerable<ComparedCell> cells) =>
        "table,reading,regressors,estimator,alpha,b,measure,printed,computed,mcse,allowed_low,allowed_high,verdict\n"
        + string.Concat(
            cells.Select(c =>
                CsvText.Line([
                    $"{c.Table}",
                    c.Swapped ? "swapped" : "as captioned",
                    $"{c.Regressors}",
                    c.Estimator,
                    c.Alpha,
                    c.B,
                    c.Measure,
                    .. ((double?[])[c.Printed, c.Computed, c.Mcse, c.Allowed?.Low, c.Allowed?.High]).Select(value =>
                        ResultCsv.Rounded(value, 7)
                    ),
                    c.Verdict,
                ])
            )
        );

    private static (double, double) Around(double value, double logVariance) =>
        (value * Math.Exp(-Deviations * Math.Sqrt(logVariance)), value * Math.Exp(Deviations * Math.Sqrt(logVariance)));

    private static IEnumerable<string[]> Read(string name) =>
        Asset
            .Text(name)
            .Split('\n', StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            .Skip(1)
            .Select(line => line.Split(','));
}
