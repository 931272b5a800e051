using System.Diagnostics;

namespace StableSim.Cli.Tests;

public class RunTests
{
    private const string Yaml = """
        replications: 1000
        model: {n: [40, 100], regressors: 2, beta: [0.5, 1]}
        errors: {alpha: 1.5, b: 0.5}
        estimators: [lad, one-step 1.4/0, {use: hodges-lehmann wilcoxon, start: zero, max_evaluations: 40}]
        measures: [bias, mse, rmse, empirical-se, median-bias, median-abs-error, relative-efficiency, model-se, coverage, power]
        """;

    [Test]
    public void InitCheckRunAndReport()
    {
        using var tool = new Tool();
        tool.Run("init", "étude 1.yaml");
        Assert.That(tool.Try("init", "étude 1.yaml").Code, Is.EqualTo(2));
        Assert.That(
            tool.Run("check", "étude 1.yaml"),
            Does.Contain("5 estimators in 6 scenarios").And.Contain("30,000 fits")
        );
        Assert.That(tool.Try("run", "étude 1.yaml", "--replications", "20", "--quiet").Errors, Is.Empty);
        string page = tool.Read("results", "étude 1", "report.html");
        File.Delete(tool.Folder.PathTo("results", "étude 1", "report.html"));
        tool.Run("report", Path.Combine("results", "étude 1"));
        Assert.That(tool.Read("results", "étude 1", "report.html"), Is.EqualTo(page));
        Assert.That(tool.Read("results", "étude 1", "run.log"), Does.Contain("Stored 600 estimates"));
    }

    [Test]
    public void OneBadFileStopsAllBeforeAnythingIsWritten()
    {
        using Tool tool = WithStudy();
        tool.Folder.Write("bad.yaml", Yaml.Replace("1.5", "2.5"));
        (int code, _, string errors) = tool.Try("run", "study.yaml", "bad.yaml");
        Assert.That(
            (code, errors.Trim()),
            Is.EqualTo((2, "stablesim: bad.yaml, line 3: alpha must be between 0.1 and 2, but is 2.5."))
        );
        Assert.That(Directory.GetDirectories(tool.Folder.Root), Is.Empty);
    }

    [Test]
    public void TheSummaryIsTheSameOnAnyProcessor(
        [Values("DOTNET_EnableAVX512", "DOTNET_EnableHWIntrinsic")] string setting
    )
    {
        using Tool tool = WithStudy(
            Yaml.Replace("[40, 100]", "[40, 100, 300]")
                .Replace("lad,", "ls, lad, one-step adaptive, hodges-lehmann cauchy,")
        );
        tool.Run("run", "study.yaml", "--replications", "12", "--out", "a");
        tool.Environment[setting] = "0";
        tool.Run("run", "study.yaml", "--replications", "12", "--out", "b");
        Assert.That(tool.Read("b", "study", "summary.csv"), Is.EqualTo(tool.Read("a", "study", "summary.csv")));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void SignalsLoseNothingThatWasStored()
    {
        using Tool tool = WithStudy(Yaml.Replace("[40, 100]", "40"));
        foreach (string signal in (string[])["TERM", "KILL", "TERM", "KILL"])
        {
            using Process process = tool.Start(
                "run",
                "study.yaml",
                "--replications",
                "1e9",
                "--threads",
                "1",
                "--verbose"
            );
            while (!process.StandardError.ReadLine()!.Contains("to compute"))
            {
                // The work begins after this line.
            }

            Thread.Sleep(400);
            Process.Start("sh", ["-c", $"kill -{signal} {process.Id}"]).WaitForExit();
            process.WaitForExit();
            Assert.That(process.ExitCode, Is.EqualTo(signal == "TERM" ? 130 : 137));
        }

        Assert.That(
            tool.Run("status", "results/study"),
            Does.Match(@"study: [1-9][\d,]* of 1,000,000,000 replications")
        );
        tool.Run("run", "study.yaml", "--replications", "20000");
        tool.Run("run", "study.yaml", "--replications", "20000", "--out", "straight");
        Assert.That(
            tool.Read("results", "study", "summary.csv"),
            Is.EqualTo(tool.Read("straight", "study", "summary.csv"))
        );
    }

    [Test]
    public void MergeNamesWhatIsMissingAndSubmitAsksForJustThat()
    {
        using Tool tool = WithStudy();
        tool.Run("run", "study.yaml", "--shard", "2/4");
        (int code, _, string errors) = tool.Try("merge", "results/study");
        Assert.That(code, Is.EqualTo(1));
        Assert.That(errors, Does.Contain("Unfinished shards of 4: 1,3-4").And.Contain("replications 1-250, 501-1000"));
        Assert.That(
            tool.Run("submit", "study.yaml", "--shards", "4", "--dry-run", "--", "--comment=it's $x"),
            Does.Contain(@"--array=1,3-4 '--comment=it'\''s $x'").And.Contain("--dependency=afterany:")
        );
        Assert.That(Directory.Exists(tool.Folder.PathTo("results", "study", "slurm")), Is.False);
    }

    [Test]
    public void MeasuresAgreeWithAComputationFromTheExport()
    {
        using Tool tool = WithStudy();
        tool.Run("run", "study.yaml");
        ILookup<string, CsvRow> exported = CsvRow
            .Parse(tool.Run("export", "results/study"))
            .ToLookup(row => $"{row["n"]} {row["estimator"]}");
        CsvRow[] summary = CsvRow.Parse(tool.Read("results", "study", "summary.csv"));
        Assert.That(summary, Has.Length.EqualTo(2 * 3 * 10));
        foreach (CsvRow row in summary)
        {
            CsvRow[] fits = [.. exported[$"{row["n"]} {row["estimator"]}"]];
            double[] Errors(IEnumerable<CsvRow> rows) =>
                [.. rows.Select(fit => fit.Number("estimate") - fit.Number("truth"))];
            (double[] e, double[] lad, double[] se) = (
                Errors(fits),
                Errors(exported[$"{row["n"]} lad"]),
                [.. fits.Select(fit => fit.Number("std_error"))]
            );
            double t = MathNet.Numerics.Distributions.StudentT.InvCDF(0, 1, row.Number("n") - 3, 0.975),
                mse = e.Average(v => v * v),
                ratio = lad.Average(v => v * v) / mse;
            (double value, double mcse) = row["measure"] switch
            {
                "bias" => Mean(e),
                "mse" => Mean(e.Select(v => v * v)),
                "rmse" => Root(Mean(e.Select(v => v * v))),
                "empirical-se" => Root(Mean(e.Select(v => Math.Pow(v - e.Average(), 2) * 1000 / 999))),
                "median-bias" => Median(e),
                "median-abs-error" => Median(e.Select(Math.Abs)),
                "relative-efficiency" => (ratio, Mean(lad.Zip(e, (a, b) => (a * a) - (ratio * b * b))).Mcse / mse),
                "model-se" => Root(Mean(se.Select(v => v * v))),
                "coverage" => Share(e.Zip(se, (v, s) => Math.Abs(v) <= t * s)),
                _ => Share(e.Zip(se, (v, s) => Math.Abs(v + 0.5) > t * s)),
            };
            Assert.That(
                (double[])[row.Number("value"), row.Number("mcse")],
                Is.EqualTo([value, mcse]).Within(1e-10),
                $"{row}"
            );
            Assert.That(row.Number("unconverged"), Is.EqualTo(fits.Count(fit => fit["status"] == "unconverged")));
        }

        // Replaying gives the stored estimate, and so does fitting the replayed data.
        string[] which = ["replay", "results/study", "--scenario", "n=100", "--replication", "17", "--only"];
        string stored = exported["100 one-step 1.4/0"].Single(row => row["replication"] == "17")["estimate"];
        Assert.That(CsvRow.Parse(tool.Run([.. which, "fits"]))[2]["estimate"], Is.EqualTo(stored));
        tool.Input = tool.Run([.. which, "data"]);
        Assert.That(
            CsvRow
                .Parse(tool.Run("fit", "-", "--response", "y", "--estimator", "one-step 1.4/0", "--format", "csv"))[1]
                .Number("estimate"),
            Near(double.Parse(stored, System.Globalization.CultureInfo.InvariantCulture), 1e-10)
        );

        static (double Value, double Mcse) Mean(IEnumerable<double> x) =>
            (x.Average(), MathNet.Numerics.Statistics.Statistics.StandardDeviation(x) / Math.Sqrt(1000));
        static (double, double) Root((double Value, double Mcse) m) =>
            (Math.Sqrt(m.Value), m.Mcse / 2 / Math.Sqrt(m.Value));
        static (double, double) Share(IEnumerable<bool> x) =>
            x.Count(hit => hit) / 1000.0 is var p ? (p, Math.Sqrt(p * (1 - p) / 1000)) : default;
        static (double, double) Median(IEnumerable<double> x) =>
            x.Order().ToArray() is var s
                ? ((s[499] + s[500]) / 2, (s[530] - s[469]) / (2 * 1.959963984540054))
                : default;
    }

    [Test]
    public void ReproduceComparesEveryPrintedCell()
    {
        using var tool = new Tool();
        (int code, string output, string errors) = tool.Try("reproduce");
        Assert.That(code, Is.Zero, errors);
        Assert.That(output, Does.Contain("Table 1: 20 of 24 cells agree").And.Contain("report.html"));
        Assert.That(output.Split('\n'), Has.Length.LessThanOrEqualTo(18).And.All.Length.LessThanOrEqualTo(100));
        CsvRow[] cells = CsvRow.Parse(tool.Read("results", "comparison.csv"));
        Assert.That(cells.Count(cell => cell["measure"] == "mse"), Is.EqualTo((2 * 2 * 13 * 6) + (3 * 2 * 6)));
        CsvRow swapped = cells.Single(cell =>
            $"{cell}".StartsWith("2,swapped,4,lad,2,0,mse,", StringComparison.Ordinal)
        );
        CsvRow ours = CsvRow
            .Parse(tool.Read("results", "table3", "summary.csv"))
            .First(row => (row["estimator"], row["measure"]) == ("lad", "mse"));
        Assert.That((swapped.Number("printed"), swapped["verdict"]), Is.EqualTo((0.10674, "agrees")));
        Assert.That(swapped.Number("computed"), Near(ours.Number("value"), 1e-6));
        Assert.That(
            cells.Where(cell => cell["verdict"] == "not comparable").Select(cell => cell["estimator"]),
            Is.Not.Empty.And.All.EqualTo("ls")
        );
    }

    private static Tool WithStudy(string yaml = Yaml)
    {
        var tool = new Tool();
        tool.Folder.Write("study.yaml", yaml);
        return tool;
    }
}
