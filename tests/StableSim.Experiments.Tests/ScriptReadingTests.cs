using System.Text.Json.Nodes;
using Json.Schema;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Tests;

/// <summary>Reading and storing estimators in R and Python, which needs no interpreter.</summary>
public sealed class ScriptReadingTests
{
    private const string Mine = "use: r, file: mine.R, function: fit";

    [Test]
    public void ArgumentsSurviveTheResolvedExperimentAndTheManifest()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("mine.R", "source('tools.R')");
        scratch.Write("tools.R", "");
        const string Arguments = """
            {a: "1", b: 1, B: 1.0, c: [], d: {}, e: "", f: ~, "null": "null", h: "true",
              i: 123456789012345678901234567890,
              j: " x\t\r\n\n# y: 'z' \" \u00a0\u200b\ufeff\u2028\x85 😀 ", "k: l": 1e-300, m: [[1, "2"], [null, false]]}
            """;
        Simulation read = Read(scratch, $"{{{Mine}, args: {Arguments}}}");
        var folder = new ResultFolder(scratch.PathTo("out"));
        folder.Claim(read, new RunOptions());

        foreach (
            Definition.Study again in new[]
            {
                folder.ReadStudy(),
                Experiment.Load(folder.PathTo("experiment.yaml")).Study,
            }
        )
        {
            Assert.That(again.Resolved.ToJsonString(), Is.EqualTo(read.Resolved.ToJsonString()));
            Assert.That(((Simulation)again).Estimators[0].Identity, Is.EqualTo(read.Estimators[0].Identity));
            Assert.That(((Simulation)again).Scripts.Single().Arguments, Is.EqualTo(read.Scripts.Single().Arguments));
        }

        JsonNode arguments = read.Resolved["estimators"]![0]!["args"]!;
        Assert.That(
            arguments.ToJsonString(),
            Does.StartWith("""{"a":"1","b":1,"B":1.0,"c":[],"d":{},"e":"","f":null,""")
        );
        Assert.That((string?)arguments["j"], Is.EqualTo(" x\t\r\n\n# y: 'z' \" \u00a0\u200b\ufeff\u2028\u0085 😀 "));
        Assert.That(
            JsonSchema.FromText(ExperimentSchema.Text()).Evaluate(JsonNode.Parse(read.Resolved.ToJsonString())).IsValid
        );
    }

    [Test]
    public void TheIdentityFollowsWhatDecidesTheResults()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("mine.R", "one");
        scratch.Write("renamed.R", "one");
        scratch.Write("edited.R", "two");
        Simulation first = Read(scratch, $"{{{Mine}}}");
        Simulation[] changed =
        [
            Read(scratch, "{use: r, file: edited.R, function: fit}"),
            Read(scratch, "{use: r, file: mine.R, function: other}"),
            Read(scratch, $"{{{Mine}, args: {{k: 1}}}}"),
            Read(scratch, $"{{{Mine}, args: {{k: '1'}}}}"),
            Read(scratch, $"{{{Mine}, timeout: 5}}"),
            Read(scratch, $"{{{Mine}, needs: edited.R}}"),
        ];

        Assert.That(changed.Append(first).Select(s => s.Estimators[0].Identity), Is.Unique);
        Assert.That(changed.Select(s => s.DifferenceFrom(first)), Is.All.Null);
        Assert.That(
            Read(scratch, "{use: R, file: renamed.R, function: fit, label: new}").Estimators[0].Identity,
            Is.EqualTo(first.Estimators[0].Identity)
        );
        Assert.That(Read(scratch, "ls").DifferenceFrom(first), Does.Contain("'fit (R)'"));
    }

    [TestCase("r", "source(\"a.R\")\n# source('c.R')\nsource(file = '../up.R')", "../up.R a.R lib/b.R")]
    [TestCase("python", "import os, a as first\nif True: from lib.b import f\n# import c\nimport cc", "a.py lib/b.py")]
    [TestCase("python", "import numpy\r\nimport c\r\n", "c.py")]
    public void FilesThatAreSourcedOrImportedAreFoundAndUnpacked(string language, string code, string expected)
    {
        using var scratch = new ScratchFolder();
        Directory.CreateDirectory(scratch.PathTo("code", "lib"));
        string[] others = ["up.R", "code/c.R", "code/lib/b.R", "code/a.py", "code/c.py", "code/lib/b.py"];
        Array.ForEach(others, name => scratch.Write(name, name));
        scratch.Write("code/a.R", "source('lib/b.R'); source('a.R')");
        scratch.Write("code/main", code);

        UserCode read = Read(scratch, $"{{use: {language}, file: code/main, function: f}}").Scripts.Single().Code;
        (string folder, _) = read.Unpack(scratch.PathTo("run"));

        Assert.That(read.Needs.Keys, Is.EqualTo(expected.Split(' ')));
        Assert.That(read.Needs.Keys.Select(name => Path.Combine(folder, name)), Is.All.Matches<string>(File.Exists));
        Assert.That(
            Directory.GetFiles(scratch.PathTo("run"), "*", SearchOption.AllDirectories),
            Has.Length.EqualTo(read.Needs.Count + 1)
        );
    }

    [Test]
    public void TheManualShowsTheExample()
    {
        using var scratch = new ScratchFolder();
        string page = File.ReadAllText(Repository.PathTo("docs", "own-estimators.md"));
        string Block(string language) => page.Split($"```{language}\n")[1].Split("```")[0];
        scratch.Write("mine.R", File.ReadAllText(Repository.PathTo("examples", "r-and-python", "mine.R")));
        scratch.Write("mine.py", Block("python"));

        var shown = (Simulation)Experiment.Load(scratch.Write("study.yaml", Block("yml"))).Study;
        var example = (Simulation)Experiment.Load(Repository.PathTo("examples", "r-and-python", "study.yaml")).Study;

        Assert.That(shown.Estimators.Select(e => e.Identity), Is.SubsetOf(example.Estimators.Select(e => e.Identity)));
        Assert.That(File.ReadAllText(scratch.PathTo("mine.R")), Does.EndWith(Block("r")));
    }

    [Test]
    public void AChangedCopyIsNotRun()
    {
        using var scratch = new ScratchFolder();
        scratch.Write("mine.R", "one");
        var folder = new ResultFolder(scratch.PathTo("out"));
        folder.Claim(Read(scratch, $"{{{Mine}}}"), new RunOptions());
        File.WriteAllText(Directory.GetFiles(folder.Path, "mine-*.R").Single(), "two");

        CodeFile copy = ((Simulation)folder.ReadStudy()).Scripts.Single().Code.Main;

        Assert.That(() => copy.Content, Throws.TypeOf<InputException>().With.Message.Contains("changed or missing"));
    }

    [TestCase("r", "needs its file and function")]
    [TestCase("{use: r, file: mine.R}", "needs 'function'")]
    [TestCase("{use: r, file: absent.R, function: fit}", "absent.R: there is no such file")]
    [TestCase($"{{{Mine}, arg: {{k: 1}}}}", "Did you mean 'args'")]
    [TestCase($"{{{Mine}, args: [1]}}", "must be a map")]
    [TestCase($"{{{Mine}, args: {{x: 1}}}}", "x and y are the data")]
    [TestCase($"{{{Mine}, args: {{k:1}}}}", "space after its colon")]
    [TestCase($"{{{Mine}, timeout: 0}}", "timeout must be")]
    [TestCase($"{{{Mine}, needs: absent.csv}}", "absent.csv: there is no such file")]
    [TestCase($"{{{Mine}}}, {{{Mine}, label: again}}", "listed twice")]
    public void AWrongEntryIsRefusedWithItsLine(string entry, string message)
    {
        using var scratch = new ScratchFolder();
        scratch.Write("mine.R", "");
        Assert.That(
            () => Read(scratch, entry),
            Throws.TypeOf<InputException>().With.Message.Contains(message).And.Message.Contains("line 3")
        );
    }

    [Test]
    public void AProgramsOwnEstimatorKeepsItsName()
    {
        using var scratch = new ScratchFolder();
        Simulation read = Read(scratch, "r", Catalog.Standard.With(new CalledR()));
        var folder = new ResultFolder(scratch.PathTo("out"));
        folder.Claim(read, new RunOptions());

        Assert.That(read.Estimators[0].Estimator, Is.TypeOf<CalledR>());
        Assert.That(((Simulation)folder.ReadStudy()).Estimators[0].Identity, Is.EqualTo("r"));
    }

    [Test]
    public void ReplicationsNeverShareASeedAndSeedsNeverChange()
    {
        Assert.That(
            Enumerable.Range(0, 1_000_000).Select(r => Calls.SeedOf(7, r)).Distinct().Count(),
            Is.EqualTo(1_000_000)
        );

        // The finalizer of MurmurHash3 takes 1 to this.
        Assert.That(Calls.SeedOf(0, 1), Is.EqualTo(0x514E28B7));
    }

    private static Simulation Read(ScratchFolder scratch, string estimators, Catalog? catalog = null)
    {
        string yaml =
            "model: {n: 9, regressors: 1}\nerrors: normal\n" + $"estimators: [{estimators.Replace("\n", "\n ")}]";
        return (Simulation)Experiment.Load(scratch.Write("study.yaml", yaml), catalog).Study;
    }

    private sealed class CalledR : Estimator
    {
        public override string Name => "r";

        public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors) =>
            FitStatus.Failed;
    }
}
