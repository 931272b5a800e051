using System.Text.Json.Nodes;
using StableSim.Distributions;
using static System.FormattableString;

namespace StableSim.Cli.Tests;

public class FitInferenceTests
{
    private static readonly string[] Fit = ["fit", "d.csv", "--formula", "y ~ `a_&b`"];

    [Test]
    public void ClustersPredictionsAndLeverageReachTheOutputs()
    {
        using Tool tool = WithData();
        File.WriteAllText(tool.Folder.PathTo("new.csv"), "a_&b\n0\nNA\n2\n");
        JsonNode fit = JsonNode.Parse(
            tool.Run([.. Fit, "--cluster", "firm", "--predict", "new.csv", "--residuals", "r.csv", "--format", "json"])
        )!;
        Assert.That(((string)fit["se"]!, (int)fit["clusters"]!, (int)fit["df"]!), Is.EqualTo(("cluster", 10, 9)));
        string[] notes = [.. fit["notes"]!.AsArray().Select(note => (string)note!)];
        Assert.That(
            notes,
            Has.Some.StartsWith("10 clusters are too few").And.Some.Contains("(lines 2, 3, 4, 5 of the file)")
        );

        double[] b = [.. fit["coefficients"]!.AsArray().Select(c => (double)c!["estimate"]!)];
        JsonArray predictions = fit["predictions"]!.AsArray();
        Assert.That(predictions.Select(p => (int)p!["line"]!), Is.EqualTo([2, 4]));
        Assert.That((double)predictions[1]!["prediction"]!, Near(b[0] + (2 * b[1]), 1e-12));
        Assert.That((double)predictions[1]!["pi_low"]!, Is.LessThan(b[0] + (2 * b[1])));
        CsvRow[] rows = CsvRow.Parse(tool.Read("r.csv"));
        Assert.That(
            rows.OrderBy(row => -row.Number("leverage")).Take(4).Select(row => row["line"]),
            Is.EquivalentTo(["2", "3", "4", "5"])
        );
    }

    [TestCase("markdown", @"| \`a\_&amp;b\` |")]
    [TestCase("latex", @"\textasciigrave{}a\_\&b\textasciigrave{} &")]
    public void TablesForDocumentsKeepNamesAndNotes(string format, string row)
    {
        using Tool tool = WithData();
        Assert.That(
            tool.Run([.. Fit, "--se", "hac", "--format", format]),
            Does.Contain(row)
                .And.Contain("includes the errors' median")
                .And.Contain("over 5 lags")
                .And.Contain("Leverage points")
        );
    }

    [TestCase("--se cluster", "--cluster COLUMN")]
    [TestCase("--se robust --cluster firm", "does not use clusters")]
    [TestCase("--lags 3", "Set se to hac")]
    [TestCase("--se hac --lags 100", "below the number of rows")]
    [TestCase("--se robust --variance paper", "paper's variance")]
    [TestCase("--predict other.csv --residuals other.csv", "other.csv")]
    public void OptionsThatDoNotGoTogetherAreRefused(string options, string reason)
    {
        using Tool tool = WithData();
        File.Copy(tool.Folder.PathTo("d.csv"), tool.Folder.PathTo("other.csv"));
        (int code, string output, string errors) = tool.Try([.. Fit, .. options.Split(' ')]);
        Assert.That((code, output), Is.EqualTo((2, "")));
        Assert.That(errors, Does.Contain(reason));
    }

    [TestCase("{n: 40, regressors: 1, cluster_size: [1, 4]}", "se: cluster", "cluster_size")]
    [TestCase("{n: [40, 9], regressors: 1}", "se: hac, lags: 9", "below the number of rows, 9")]
    public void AnExperimentIsRefusedStandardErrorsThatAScenarioCannotHave(string model, string options, string reason)
    {
        using var tool = new Tool();
        File.WriteAllText(
            tool.Folder.PathTo("e.yaml"),
            $"model: {model}\nerrors: {{alpha: 2, b: 0}}\nestimators: [{{use: lad, {options}}}]\n"
        );
        (int code, _, string errors) = tool.Try("check", "e.yaml");
        Assert.That(code, Is.EqualTo(2));
        Assert.That(errors, Does.Contain("line 3").And.Contain(reason));
    }

    [Test]
    public void ASimulationHasTheClustersAndDegreesOfFreedomOfItsScenario()
    {
        using var tool = new Tool();
        double Length(string level)
        {
            File.WriteAllText(
                tool.Folder.PathTo("e.yaml"),
                $$"""
                name: e
                replications: 2
                level: {{level}}
                model: {n: 40, regressors: 1, cluster_size: 8}
                errors: {alpha: 2, b: 0}
                estimators: [{use: one-step wilcoxon, se: cluster}]
                measures: [interval-length]
                """
            );
            tool.Run("run", "e.yaml", "--out", level);
            return CsvRow.Parse(tool.Read(level, "e", "summary.csv")).Single().Number("value");
        }

        // The 97.5% and 90% points of Student's t with 4 degrees of freedom.
        Assert.That(Length("0.95") / Length("0.8"), Near(2.776445 / 1.533206, 1e-6));
    }

    /// <summary>100 rows in ten firms with a slope of 2, of which the first four are bad leverage points.</summary>
    private static Tool WithData()
    {
        double[] draws = new double[200];
        new NormalLaw().Sample(new RandomStream(1), draws);
        var tool = new Tool();
        File.WriteAllLines(
            tool.Folder.PathTo("d.csv"),
            Enumerable
                .Range(0, 100)
                .Select(i => Invariant($"{(2 * draws[i]) + draws[100 + i]},{draws[i] - (i < 4 ? 30 : 0)},f{i % 10}"))
                .Prepend("y,a_&b,firm")
        );
        return tool;
    }
}
