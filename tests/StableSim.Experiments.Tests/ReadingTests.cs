using System.Globalization;
using System.Text;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Tests;

public class ReadingTests
{
    [TestCase("replications: 300", "replicatons: 300", 3, "Did you mean 'replications'?")]
    [TestCase("[1.1, 1.7]", "2.5", 6, "alpha must be between 0.1 and 2, but is 2.5")]
    [TestCase("b: 0.5", "b: 2", 6, "b must be between -1 and 1")]
    [TestCase("b: 0.5", "beta: 0.5", 6, "Did you mean 'b'?")]
    [TestCase("n: 30", "n: 3", 4, "n must be more than K + 1. Use n of at least 4")]
    [TestCase("n: 30", "n: c(30,60)", 4, "Write a list as")]
    [TestCase("n: 30", "n: 30.5", 4, "a whole number")]
    [TestCase("one-step 1.4/0", "one-step wilcoxn", 8, "Did you mean 'wilcoxon'?")]
    [TestCase("one-step 1.4/0", "onestep wilcoxon", 8, "Did you mean 'one-step wilcoxon'?")]
    [TestCase("one-step 1.4/0", "wilcoxon", 8, "Did you mean 'one-step wilcoxon'?")]
    [TestCase("one-step 1.4/0", "one-step 2.5/0", 8, "alpha must be between 0.1 and 2")]
    [TestCase("one-step 1.4/0", "lad", 8, "listed twice")]
    [TestCase("one-step 1.4/0", "{use: lad, steps: 2}", 8, "does not take 'steps'")]
    [TestCase(
        "one-step 1.4/0",
        "one-step cauchy, {use: one-step cauchy, steps: 2}",
        8,
        "Tell them apart with 'label:'"
    )]
    [TestCase("student-t", "student", 7, "Did you mean 'student-t'?")]
    [TestCase("df: 3", "scale: 3", 7, "needs 'df'")]
    [TestCase("seed: 3", "seed: 3\nSeed: 4", 3, "duplicate key 'Seed', first given on line 2")]
    [TestCase("  - {law", "\t- {law", 7, "indented with a tab")]
    [TestCase("[1.1, 1.7]", "1,8", 6, "'1,8' has a decimal comma")]
    [TestCase("[1.1, 1.7]", "[1,8]", 6, "decimal comma")]
    [TestCase("[1.1, 1.7]", "[1,1, 1,2]", 6, "decimal comma")]
    [TestCase("{alpha: [1.1, 1.7], b: 0.5}", "alpha: 1,8", 6, "'1,8' has a decimal comma")]
    [TestCase("300", "1,000", 3, "thousands separator")]
    [TestCase("300", "10.000", 3, "thousands separator")]
    [TestCase("[1.1, 1.7]", "{from: 1, to: 2, step: 0}", 6, "never leads")]
    [TestCase("[1.1, 1.7]", "{from: 1, to: 2, step: 1e-9}", 6, "more than 100,000")]
    [TestCase("n: 30", "n: {from: 10, to: 90000, step: 1}", 4, "more than 100,000 scenarios")]
    [TestCase("regressors: 2", "regressors: 2, beta: [1, 2, 3]", 4, "beta lists 3 slopes")]
    [TestCase("regressors: 2", "regressors: 3, correlation: -0.6", 4, "above -1/2")]
    [TestCase("name: study", "name: ../outside", 1, "cannot be a folder's")]
    [TestCase("name: study", "name: ..", 1, "cannot be a folder's")]
    [TestCase("name: study", "name: 'C:\\x'", 1, "cannot be a folder's")]
    [TestCase("seed: 3", "seed: &a [*a]", 2, "no finished anchor")]
    [TestCase("seed: 3", "precision: {relative_mcse: 0.1, max_replications: 900, measure: bias}", 2, "tends to 0")]
    [TestCase("seed: 3", "against: ols", 2, "Did you mean 'ls'?")]
    public void MistakesAreNamedWithTheirLine(string old, string replacement, int line, string cause) =>
        Assert.That(
            () => Experiment.Parse(Study.With(old, replacement)),
            Throws
                .TypeOf<InputException>()
                .With.Message.StartsWith($"experiment, line {line}: ")
                .And.Message.Contains(cause)
        );

    [Test]
    public void LimitsAreEnforced()
    {
        string bomb =
            "x-0: &a0 [1, 1]\n"
            + string.Concat(Enumerable.Range(1, 25).Select(i => $"x-{i}: &a{i} [*a{i - 1}, *a{i - 1}]\n"));
        Assert.That(
            () => Experiment.Parse(bomb + Study.Yaml),
            Throws.TypeOf<InputException>().With.Message.Contains("aliases expanded")
        );
        Assert.That(
            () => Experiment.Parse("model: " + new string('[', 100_000)),
            Throws.TypeOf<InputException>().With.Message.Contains("nested more than")
        );
        using var folder = new ScratchFolder();
        Assert.That(
            () => Experiment.Load(folder.Write("big.yaml", Study.Yaml + new string('\n', 1 << 20))),
            Throws.TypeOf<InputException>().With.Message.Contains("larger than 1 MiB")
        );
    }

    [Test]
    public void EncodingsLineEndsAndLocalesChangeNothing(
        [Values("utf-8", "utf-16", "utf-16BE", "utf-32")] string encoding,
        [Values] bool mark,
        [Values("de-DE", "tr-TR")] string locale
    )
    {
        string expected = Describe(Experiment.Parse(Study.Yaml).Study),
            text = Study.Yaml.ToUpperInvariant().Replace("300", "3e2").ReplaceLineEndings("\r\n");
        using var folder = new ScratchFolder();
        Encoding chosen = Encoding.GetEncoding(encoding);
        File.WriteAllBytes(
            folder.PathTo("e.yaml"),
            [.. mark || encoding == "utf-32" ? chosen.GetPreamble() : [], .. chosen.GetBytes(text)]
        );
        CultureInfo before = CultureInfo.CurrentCulture;
        try
        {
            CultureInfo.CurrentCulture = new CultureInfo(locale);
            Assert.That(Describe(Experiment.Load(folder.PathTo("e.yaml")).Study), Is.EqualTo(expected));
        }
        finally
        {
            CultureInfo.CurrentCulture = before;
        }
    }

    [Test]
    public void AnchorsAndMergesResolve() =>
        Assert.That(
            Describe(
                Experiment.Parse(
                    "x-skewed: &skewed {alpha: 1, b: 0.5}\n"
                        + Study.With("{alpha: [1.1, 1.7], b: 0.5}", "{<<: *skewed, alpha: [1.1, 1.7]}")
                ).Study
            ),
            Is.EqualTo(Describe(Experiment.Parse(Study.Yaml).Study))
        );

    [TestCase("{from: 1.1, to: 1.9, step: 0.2}", "1.1 1.3 1.5 1.7 1.9")]
    [TestCase("{from: 1, to: 2, step: 0.4}", "1 1.4 1.8 2")]
    [TestCase("{from: 2, to: 1.7, step: 0.1}", "2 1.9 1.8 1.7")]
    [TestCase("[0.5, {from: 1, to: 1, step: 1}, 1]", "0.5 1")]
    [TestCase("[1,2]", "1 2")]
    public void RangesIncludeBothEndsInDecimal(string setting, string values) =>
        Assert.That(
            string.Join(
                ' ',
                Parse(Study.With("[1.1, 1.7]", setting)).Scenarios.SkipLast(1).Select(s => s.Settings["alpha"])
            ),
            Is.EqualTo(values)
        );

    [TestCase("[1, 0]", "1 0")]
    [TestCase("[[0], [0.5, 2]]", "0|0.5 2")]
    [TestCase("{from: 0, to: 1, step: 0.5}", "0|0.5|1")]
    public void AListOfSlopesIsOneVector(string beta, string expected) =>
        Assert.That(
            string.Join(
                '|',
                Parse(Study.With("n: 30", $"n: 30, beta: {beta}")).Scenarios.Select(s => s.Settings["beta"]).Distinct()
            ),
            Is.EqualTo(expected)
        );

    [Test]
    public void TheResolvedExperimentReadsBackAsItself(
        [Values("<b>50% & _x_</b>", "1e3", "null", "a: 'b' #c 😀")] string label
    )
    {
        Simulation first = Parse(
            Study
                .With("ls, lad", $"{{use: ls, label: \"{label}\"}}")
                .Replace("300", "1_000")
                .Replace("seed: 3", "seed: 18446744073709551615")
        );
        Simulation second = Parse(YamlText.Of(first.Resolved));
        Assert.That(
            (second.Estimators[0].Label, second.Against.Label, second.Seed),
            Is.EqualTo((label, label, ulong.MaxValue))
        );
        Assert.That(Describe(second), Is.EqualTo(Describe(first)));
    }

    private static Simulation Parse(string yaml) => (Simulation)Experiment.Parse(yaml).Study;

    private static string Describe(Definition.Study experiment) =>
        experiment is Simulation s
            ? string.Join(
                '\n',
                [
                    $"{s.Seed} {s.Replications}",
                    .. s.Scenarios.Select(x => x.Key),
                    .. s.Estimators.Select(e => e.Identity),
                    .. s.Measures.Select(m => m.Name),
                ]
            )
            : "";
}
