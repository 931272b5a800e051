namespace StableSim.Experiments.Tests;

/// <summary>The paper's experiments against an independent program's results.</summary>
public class PaperTests
{
    [Test]
    public void TablesAgreeWithTheReference([Values(2, 3, 4)] int table)
    {
        using var folder = new ScratchFolder();
        IReadOnlyList<SummaryRow> rows = Experiment
            .Load(Repository.PathTo("experiments", $"table{table}.yaml"))
            .Run(folder.Root)
            .Summary;
        Dictionary<string, CsvRow> expected = CsvRow
            .Reference("expected-mse.csv")
            .ToDictionary(row => $"{row["regressors"]} {row["estimator"]} {row["alpha"]} {row["b"]}");
        foreach (
            SummaryRow row in rows.Where(row =>
                row is { Measure: "mse", Exists: true } && !row.Estimator.StartsWith("hodges", StringComparison.Ordinal)
            )
        )
        {
            CsvRow reference = expected[
                $"{row.Settings["regressors"]} {row.Estimator} {row.Settings["alpha"]} {row.Settings["b"]}"
            ];
            Assert.That(
                Math.Log(row.Value!.Value),
                Is.EqualTo(Math.Log(reference.Number("mse"))).Within(4 * reference.Number("log_sd")),
                $"{reference}"
            );
        }

        IEnumerable<double?> Values(string estimator) =>
            rows.Where(row => row.Estimator == estimator).Select(row => row.Value);
        Assert.That(rows.Select(row => row.Failures), Is.All.Zero);
        if (table < 4)
        {
            Assert.That(Values("one-step laplace"), Is.EqualTo(Values("lad")));
            return;
        }

        // The search that starts at 0 falls ever further short of the true slope of 1 as K grows.
        double[][] biases =
        [
            .. rows.Where(row => row is { Estimator: "hodges-lehmann van-der-waerden", Measure: "bias" })
                .Select(row => row.Value!.Value)
                .Chunk(6),
        ];
        Assert.That(biases[0], Is.All.Negative);
        Assert.That(biases[1].Zip(biases[0], (larger, smaller) => larger - smaller), Is.All.Negative);
        Assert.That(biases[1].Concat(biases[2]), Is.All.InRange(-1.5, -0.5));
    }

    /// <summary>Three standard errors of this shorter run are allowed beyond the promised ratio.</summary>
    [TestCase("{alpha: 2, b: 0}", "van-der-waerden", 1.08)]
    [TestCase("{alpha: 1.2, b: 0}", "1.2/0", 1.08)]
    [TestCase("{alpha: 0.5, b: 0.5}", "0.5/0.5", 0.85)]
    public void AdaptiveIsNearTheScoreThatKnowsTheLaw(string law, string score, double promised)
    {
        using var folder = new ScratchFolder();
        SummaryRow row = folder
            .Run(
                $"replications: 2000\nmodel: {{n: 100, regressors: 2}}\nerrors: {law}\nestimators: "
                    + $"[one-step adaptive, one-step {score}]\nmeasures: relative-efficiency"
            )
            .Summary[1];
        Assert.That(row.Value, Is.LessThan(promised + (3 * row.Mcse!.Value)));
    }
}
