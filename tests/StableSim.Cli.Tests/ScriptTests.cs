namespace StableSim.Cli.Tests;

/// <summary>Estimators in R and Python, run by the real interpreters.</summary>
[TestFixture("r")]
[TestFixture("python")]
public class ScriptTests(string language)
{
    [Test]
    public void LeastSquaresEqualsTheBuiltInOneWhateverItPrints()
    {
        using Tool tool = Interpreters.ToolFor(language);
        string code = tool.WriteCode(
            language,
            """
            rm(list = ls()); closeAllConnections()
            full <- function(x, y) { cat(rep("chatter\n", 50)); warning("take care"); lm(y ~ x) }
            bare <- function(x, y) list(slopes = qr.solve(cbind(1, x), y)[-1], converged = FALSE)
            """,
            """
            import os, warnings, numpy as np
            def full(x, y):
                warnings.warn("take care"); os.write(1, b"chatter\n" * 50)
                z = np.c_[np.ones(len(y)), x]
                b, squares = np.linalg.lstsq(z, y, rcond=None)[:2]
                errors = np.sqrt(np.diag(np.linalg.inv(z.T @ z)) * squares / (len(y) - 3))
                x[:] = y[:] = 0
                return {"slopes": b[1:], "std_errors": errors[1:], "intercept": b[0]}
            def bare(x, y):
                return {"slopes": list(np.linalg.lstsq(np.c_[np.ones(len(y)), x], y, rcond=None)[0][1:]),
                        "converged": False}
            """
        );
        tool.WriteStudy(
            $"ls, {{{code}, function: full, label: full}}, {{{code}, function: bare, label: bare}}",
            "replications: 60\ncoefficients: all\nmeasures: [bias, coverage]",
            ", redraw: true, intercept: [0, 5]"
        );

        (int exit, _, string said) = tool.Try("run", "study.yaml", "--threads", "1");

        Assert.That(exit, Is.Zero, said);
        Assert.That(said, Does.Contain("Running the code in mine.").And.Contain("'bare' gave no standard errors"));
        Assert.That(said, Does.Not.Contain("chatter"));
        string log = tool.Read("results", "study", "run.log");
        Assert.That(log, Does.Contain("chatter").And.Contain("further output is left out"));
        Assert.That(log, Has.Length.LessThan(60_000));
        Assert.That(
            tool.Read("results", "study", "manifest.json"),
            Does.Match("\"version\": \"(R|Python) .*\\d\\.\\d")
        );
        CsvRow[] summary = CsvRow.Read(tool.Folder.PathTo("results", "study", "summary.csv"));
        Assert.That(summary.Select(row => row["failures"]), Is.All.EqualTo("0"));
        Assert.That(
            summary.Where(row => row["measure"] == "coverage").Select(row => row["estimator"]).Distinct(),
            Is.EqualTo(["ls", "full"])
        );

        CsvRow[] replayed = CsvRow.Parse(
            tool.Run("replay", "results/study", "--replication", "1-60", "--only", "fits")
        );

        // From here on there is no interpreter, and no code.
        tool.Environment[$"STABLESIM_{language.ToUpperInvariant()}"] = "absent";
        tool.Run("check", "study.yaml");
        Array.ForEach(Directory.GetFiles(tool.Folder.Root, "mine*", SearchOption.AllDirectories), File.Delete);
        Assert.That(tool.Run("status", "results/study"), Does.Contain("complete"));
        tool.Run("merge", "results/study");
        ILookup<string, CsvRow> stored = tool.Estimates();
        double[] Column(string estimator, string column) => [.. stored[estimator].Select(row => row.Number(column))];
        Assert.That(
            Column("full", "estimate"),
            Has.Length.EqualTo(240).And.EqualTo(Column("ls", "estimate")).Within(1e-9)
        );
        Assert.That(Column("bare", "estimate"), Is.EqualTo(Column("ls", "estimate")).Within(1e-9));
        Assert.That(Column("full", "std_error"), Is.EqualTo(Column("ls", "std_error")).Within(1e-9));
        Assert.That(stored["bare"].Select(row => row["status"]), Is.All.EqualTo("unconverged"));
        Assert.That(
            replayed.Where(row => row["estimator"] == "full").Select(row => row.Number("estimate")),
            Is.EquivalentTo(Column("full", "estimate")[..120])
        );
    }

    [Test]
    public void RandomNumbersDependOnTheReplicationAlone()
    {
        using Tool tool = Interpreters.ToolFor(language);
        string code = tool.WriteCode(
            language,
            """
            shift <- runif(1)
            draw <- function(x, y) { drawn <- c(runif(1), rnorm(1)) + shift; RNGkind("Wichmann-Hill"); drawn }
            """,
            """
            import random, numpy as np
            shift, kept = np.random.rand(), np.random.default_rng(1)
            def draw(x, y):
                return [random.random() + np.random.rand() + shift, kept.random() + np.random.default_rng().random()]
            """
        );
        tool.WriteStudy($"{{{code}, function: draw}}", "replications: 500\ncoefficients: all", ", intercept: [0, 1]");
        tool.Compute(threads: 1);
        tool.Compute(threads: 2, "2/2", "split");
        tool.Compute(threads: 2, "1/2", "split");

        string[] Drawn(string output) => [.. tool.Estimates(output).Single().Select(row => row["estimate"])];
        Assert.That(Drawn("split"), Is.EqualTo(Drawn("results")));
        Assert.That(Drawn("split").Distinct().Count(), Is.EqualTo(2000));
    }

    [Test]
    public void ArgumentsAndPathsArriveAsData()
    {
        using Tool tool = Interpreters.ToolFor(language);
        tool.Environment["LC_ALL"] = "C";
        Directory.CreateDirectory(tool.Folder.PathTo("my données"));
        string file = $"my données/l'été $(x) `y`.{(language == "r" ? "R" : "py")}";
        tool.Folder.Write(
            file,
            language == "r"
                ? """
                same <- function(x, y, ...) {
                  stopifnot(identical(list(...), list(text = " a \"b\" 'c'\n$(d) \\ é\u00a0\n", k = 1, K = "1",
                    real = 2, Max.It = -Inf, on = TRUE, no = "no", none = NULL, v = c(1, 2),
                    m = list(`a b` = list(1, "")))))
                  c(1, 1)
                }
                """
                : """
                def same(x, y, **given):
                    assert repr(given) == repr({"text": " a \"b\" 'c'\n$(d) \\ é\u00a0\n", "k": 1, "K": "1",
                        "real": 2.0, "Max.It": -1e999, "on": True, "no": "no", "none": None, "v": [1, 2],
                        "m": {"a b": [1, ""]}}), given
                    given["v"].append(3)
                    return [1, 1]
                """
        );
        const string Arguments = """
            {text: " a \"b\" 'c'\n$(d) \\ é\u00a0\n", k: 1, K: "1", real: 2.0, Max.It: -.inf, on: true, no: no,
              none: null, v: [1, 2], m: {a b: [1, ""]}}
            """;
        tool.WriteStudy($"{{use: {language}, file: \"{file}\", function: same,\n  args: {Arguments}}}");

        Assert.That(tool.Compute().Warnings, Is.Empty);
        Assert.That(tool.Run("replay", "results/study", "--only", "fits"), Does.Contain(",converged"));
    }

    [Test]
    public void AnEditRecomputesThatEstimatorAlone()
    {
        using Tool tool = Interpreters.ToolFor(language);
        string code = tool.WriteCode(
            language,
            "source('tools.R')\nfit <- function(x, y, k) c(k * unit, 0)",
            "import os, tools\ndef fit(x, y, k): return [k * tools.unit, 0]"
        );
        string tools = language == "r" ? "tools.R" : "tools.py";
        string Entries(int k) =>
            $"ls, {{{code}, function: fit, args: {{k: 2}}, label: a}}, "
            + $"{{{code}, function: fit, args: {{k: {k}}}, label: b}}";
        void Expect(int computed, double a, double b)
        {
            Assert.That(tool.Compute().Log, Does.Contain($"Stored {computed} estimates"));
            ILookup<string, CsvRow> stored = tool.Estimates();
            Assert.That(stored["a"].Select(row => row.Number("estimate")), Is.EqualTo(Enumerable.Repeat(a, 30)));
            Assert.That(stored["b"].Select(row => row.Number("estimate")), Is.EqualTo(Enumerable.Repeat(b, 30)));
        }

        tool.Folder.Write(tools, "unit = 1");
        tool.WriteStudy(Entries(3));
        Expect(90, 2, 3);
        tool.WriteStudy(Entries(4));
        Expect(30, 2, 4);
        tool.Folder.Write(tools, "unit = 10");
        Expect(60, 20, 40);
    }
}
