using System.Diagnostics;
using System.Globalization;
using System.Text.Json.Nodes;
using StableSim.Distributions;

namespace StableSim.Cli.Tests;

public class CommandLineTests
{
    private static readonly string Returns = Repository.PathTo("examples", "returns.csv");

    [Test]
    public void EveryHelpHasAnExample(
        [Values(
            "reproduce",
            "run",
            "init",
            "check",
            "submit",
            "status",
            "merge",
            "export",
            "replay",
            "report",
            "are",
            "dist",
            "fit"
        )]
            string command
    )
    {
        using var tool = new Tool();
        Assert.That(tool.Run(command, "--help"), Does.Contain($"  stablesim {command}"));
    }

    [TestCase("rnu x", "Did you mean 'run'?")]
    [TestCase("run x.yaml --thread 2", "Did you mean '--threads'?")]
    [TestCase("run x.yaml", "x.yaml: there is no such file")]
    [TestCase("run x.yaml --shard 0/3", "--shard: '0/3' is not a shard")]
    [TestCase("status nowhere", "there is no such folder")]
    [TestCase("dist pdf --alpha 0.05 1", "--alpha: alpha must be between 0.1 and 2")]
    [TestCase("dist pdf --alpha 1,5 1", "decimal comma")]
    [TestCase("dist quantile --alpha 1 1.5", "between 0 and 1")]
    [TestCase("are --score adaptive --alpha 1", "depends on the data")]
    [TestCase("are --score wilcoxon", "'--alpha 1.5'")]
    [TestCase("fit x.csv", "--response")]
    public void BadInputExitsWithTwoAndWritesNothing(string line, string cause)
    {
        using var tool = new Tool();
        (int code, string output, string errors) = tool.Try(line.Split(' '));
        Assert.That((code, output), Is.EqualTo((2, "")));
        Assert.That(errors, Does.Contain(cause).And.Not.Contain("   at "));
        Assert.That(Directory.GetFileSystemEntries(tool.Folder.Root), Is.Empty);
    }

    [Test]
    public void DistReadsArgumentsOrLinesAndWritesEveryDigit()
    {
        using var tool = new Tool { Input = "-1\r\n\r\n2.5\n" };
        var law = new StableLaw(1, -0.5, 2, -3, StableParameterization.S0);
        string[] options =
        [
            "--alpha",
            "1",
            "--b",
            "-0.5",
            "--scale",
            "2",
            "--location",
            "-3",
            "--parameterization",
            "S0",
        ];
        Assert.That(
            Numbers(tool.Run(["dist", "cdf", .. options])),
            Is.EqualTo([law.CumulativeDistribution(-1), law.CumulativeDistribution(2.5)])
        );
        Assert.That(Numbers(tool.Run(["dist", "pdf", .. options, "-1e-3"])), Is.EqualTo([law.Density(-1e-3)]));

        double[] draws = new double[5000];
        law.Sample(new RandomStream(9), draws);
        Assert.That(
            Numbers(tool.Run(["dist", "sample", .. options, "--count", "5e3", "--seed", "9"])),
            Is.EqualTo(draws)
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void AClosedPipeEndsTheOutputQuietly()
    {
        using var tool = new Tool();
        using Process process = tool.Start("dist", "sample", "--alpha", "1", "--count", "1e14");
        process.StandardOutput.ReadLine();
        process.StandardOutput.Close();
        Assert.That(process.StandardError.ReadToEnd(), Is.Empty);
        process.WaitForExit();
        Assert.That(process.ExitCode, Is.Zero);
    }

    [Test]
    public void AreTakesListsAndRanges()
    {
        using var tool = new Tool();
        CsvRow[] rows = CsvRow.Parse(
            tool.Run(
                "are",
                "--score",
                "wilcoxon,laplace",
                "--alpha",
                "1:2:0.5",
                "--b",
                "-0.5,0",
                "--against",
                "laplace"
            )
        );
        Assert.That(rows, Has.Length.EqualTo(12));
        Assert.That(
            rows.Select(row => $"{row}"),
            Has.Some.EqualTo("wilcoxon,laplace,1,0,0.75").And.Some.EqualTo("wilcoxon,laplace,2,-0.5,1.5")
        );
    }

    [Test]
    public void FitFindsTheSlopesThatMadeTheExample()
    {
        using var tool = new Tool { Input = File.ReadAllText(Returns) };
        JsonNode fit = JsonNode.Parse(
            tool.Run(
                "fit",
                "-",
                "--response",
                "stock",
                "--format",
                "json",
                "--residuals",
                "r.csv",
                "--plots",
                "plots",
                "--test",
                "day"
            )
        )!;
        Assert.That(
            ((string)fit["estimator"]!, (int)fit["n"]!, (int)fit["rank_test"]!["df"]!),
            Is.EqualTo(("one-step adaptive", 250, 1))
        );
        JsonArray coefficients = fit["coefficients"]!.AsArray();
        Assert.That(
            coefficients.Select(c => (string)c!["term"]!),
            Is.EqualTo(["(Intercept)", "market", "size", "dayMonday"])
        );
        foreach ((JsonNode? c, double truth) in coefficients.Skip(1).Zip([1.2, 0.4, 0.3]))
        {
            Assert.That((double)c!["estimate"]!, Is.EqualTo(truth).Within(4 * (double)c["std_error"]!));
        }

        Assert.That(
            CsvRow.Parse(tool.Read("r.csv")).Sum(row => Math.Abs(row.Number("residual"))),
            Near((double)fit["sum_abs_residuals"]!, 1e-12)
        );
        Assert.That(
            Directory.GetFiles(tool.Folder.PathTo("plots")).Select(Path.GetFileName),
            Is.EquivalentTo(["qq.png", "qq.svg", "residuals.png", "residuals.svg"])
        );
    }

    [Test]
    public void FitSetsEstimatorsSideBySideWithoutColour()
    {
        using var tool = new Tool();
        Assert.That(
            tool.Run(
                "fit",
                Returns,
                "--response",
                "STOCK",
                "--estimator",
                "ls,lad",
                "--estimator",
                "hodges-lehmann 1.5/0"
            ),
            Does.Match(@"ls +lad +hodges-lehmann 1\.5/0").And.Not.Contain('\u001b')
        );
    }

    [Test]
    public void TheExampleProgramRunsItsOwnEstimatorAndLaw()
    {
        using var tool = new Tool { Assembly = "OwnEstimator.dll" };
        tool.Run();

        // Theil–Sen is a weighted Wilcoxon estimator, and far better than LAD under so skewed a law.
        CsvRow[] rows =
        [
            .. CsvRow
                .Parse(tool.Read("results", "own-estimator", "summary.csv"))
                .Where(row => (row["estimator"], row["measure"]) == ("theil-sen", "relative-efficiency")),
        ];
        Assert.That(rows.Select(row => row["shape"]), Is.EqualTo(["1", "1.5", "2.5", "4"]));
        Assert.That(rows.Select(row => row.Number("value") - (3 * row.Number("mcse"))), Is.All.GreaterThan(1));
    }

    private static double[] Numbers(string output) =>
        [
            .. output
                .Split('\n', StringSplitOptions.RemoveEmptyEntries)
                .Select(line => double.Parse(line, CultureInfo.InvariantCulture)),
        ];
}
