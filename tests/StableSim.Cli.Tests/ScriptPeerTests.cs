namespace StableSim.Cli.Tests;

/// <summary>What concerns one language only.</summary>
public class ScriptPeerTests
{
    [Test]
    public void QuantregReachesTheSameSumOfAbsoluteResidualsAsLad()
    {
        Interpreters.RequireRPackage("quantreg");
        using Tool tool = Interpreters.ToolFor("r");
        string code = tool.WriteCode("r", "fit <- function(x, y) quantreg::rq(y ~ x)", "");
        tool.WriteStudy($"lad, {{{code}, function: fit, label: rq}}", "replications: 30\ncoefficients: all");
        tool.Compute();
        ILookup<string, CsvRow> stored = tool.Estimates();
        CsvRow[] data = CsvRow.Parse(tool.Run("replay", "results/study", "--replication", "1-30", "--only", "data"));

        double Sum(string estimator, IGrouping<string, CsvRow> rows)
        {
            double[] b =
            [
                .. stored[estimator].Where(e => e["replication"] == rows.Key).Select(e => e.Number("estimate")),
            ];
            double[] residuals =
            [
                .. rows.Select(r => r.Number("y") - (b[0] * r.Number("x1")) - (b[1] * r.Number("x2"))).Order(),
            ];
            return residuals.Sum(residual => Math.Abs(residual - residuals[residuals.Length / 2]));
        }

        IGrouping<string, CsvRow>[] samples = [.. data.GroupBy(row => row["replication"])];
        Assert.That(
            samples.Select(s => Sum("rq", s) / Sum("lad", s)).ToArray(),
            Has.Length.EqualTo(30).And.All.EqualTo(1).Within(1e-12)
        );
    }

    [Test]
    public void APythonWithoutNumPySaysWhatToDo()
    {
        using Tool tool = Interpreters.ToolFor("python");
        tool.Environment["PYTHONPATH"] = Directory.CreateDirectory(tool.Folder.PathTo("hidden")).FullName;
        tool.Folder.Write(Path.Combine("hidden", "sitecustomize.py"), "import sys; sys.modules['numpy'] = None");
        tool.WriteStudy($"{{{tool.WriteCode("python", "", "def fit(x, y): pass")}, function: fit}}");

        (int exit, _, string said) = tool.Try("run", "study.yaml", "--shard", "1/1", "--threads", "1");

        Assert.That(exit, Is.EqualTo(2));
        Assert.That(said, Does.Contain("-m pip install numpy").And.Contain("STABLESIM_PYTHON"));
    }
}
