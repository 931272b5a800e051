using System.Diagnostics;

namespace StableSim.Cli.Tests;

/// <summary>The tool replaces and deletes only what it wrote, and never an input.</summary>
public class OwnershipTests
{
    private const string Yaml = """
        name: study
        replications: 5
        model: {n: 12, regressors: 1}
        errors: normal
        estimators: ls
        """;

    private const string Data = "y,x\n1,1\n2.5,2\n2.7,3\n4.4,4\n5,5\n5.8,6\n";

    private static readonly string[] Fit = ["--response", "y", "--estimator", "ls"];

    [TestCase("errors.png", "a photograph")]
    [TestCase("summary.csv", "n,mean\n1,2\n")]
    [TestCase("table.md", "# My table\n")]
    [TestCase("run.log", "Ran 5 km.\n")]
    [TestCase("manifest.json", "{\"name\": \"my app\"}")]
    [TestCase("experiment.yaml", "# My draft\n" + Yaml + "\nseed: 5")]
    [TestCase("parts", "a list of parts")]
    public void ATakenNameIsRefusedEvenByForce(string name, string text)
    {
        using Tool tool = WithFiles(("study.yaml", Yaml), ($"results/study/{name}", text));
        Refuses(tool, name, "run", "study.yaml", "--force");
    }

    [Test]
    public void OtherFilesOutliveARunAndAReplacement()
    {
        string[] names = ["power.svg", "are.csv", ".notes.tmp", "drafts/.x.tmp", "parts/mine.parquet"];
        using Tool tool = WithFiles([
            ("study.yaml", Yaml + "\nmeasures: coverage"),
            ("other.yaml", Yaml + "\nseed: 2"),
            .. names.Select(name => ($"results/study/{name}", "mine")),
        ]);
        string In(string name) => tool.Folder.PathTo("results", "study", name);
        string leftover = tool.Folder.Write($"results/study/parts/.{Guid.NewGuid():N}.tmp", "ours");
        Array.ForEach([leftover, .. names.Select(In)], path =>
            File.SetLastWriteTimeUtc(path, new DateTime(2020, 1, 1))
        );
        tool.Run("run", "study.yaml");
        File.WriteAllText(In("coverage.svg"), "mine");
        tool.Run("run", "other.yaml", "--force");
        Assert.That(names.Append("coverage.svg").Select(name => File.ReadAllText(In(name))), Is.All.EqualTo("mine"));
        Assert.That(((string[])[leftover, In("coverage.png")]).Where(File.Exists), Is.Empty);

        File.AppendAllText(In("table.tex"), "% My caption\n");
        Refuses(tool, "table.tex", "report", "results/study");
    }

    [Test]
    public void AnExperimentKeptInItsFolderKeepsItsComments()
    {
        const string File = "results/study/experiment.yaml";
        using Tool tool = WithFiles((File, "# Mine\n" + Yaml));
        tool.Run("run", File);
        Assert.That(tool.Read(File), Does.StartWith("# Mine"));
        Refuses(tool, "experiment.yaml", "run", File, "--replications", "7");
    }

    [Test]
    public void ResultsWithoutARecordAreKnownByTheirContent()
    {
        using var tool = new Tool();
        string firstVersion = Repository.PathTo("tests", "StableSim.Cli.Tests", "Samples", "unrecorded");
        string folder = Directory.CreateDirectory(tool.Folder.PathTo("results", "table4")).FullName;
        foreach (string file in Directory.GetFiles(firstVersion))
        {
            File.Copy(file, Path.Combine(folder, Path.GetFileName(file)));
        }

        tool.Folder.Write("results/table4/power.svg", "<svg/>");
        tool.Folder.Write("study.yaml", Yaml.Replace("study", "table4"));
        tool.Run("run", "study.yaml", "--force");
        Assert.That(
            Directory.GetFiles(folder, "*.??g").Select(Path.GetFileName),
            Is.EquivalentTo(["errors.png", "errors.svg", "power.svg", "run.log"])
        );
    }

    [TestCase("experiment.schema.json", "init", "study.yaml")]
    [TestCase("results/comparison.md", "reproduce")]
    [TestCase("plots/qq.png", "fit", "data.csv", "--response", "y", "--residuals", "r.csv", "--plots", "plots")]
    public void OtherCommandsRefuseATakenName(string taken, params string[] command)
    {
        using Tool tool = WithFiles(("data.csv", Data), (taken, "mine"));
        Refuses(tool, Path.GetFileName(taken), command);
    }

    [Test]
    public void OurOwnSchemaAndPlotsAreReplaced()
    {
        using Tool tool = WithFiles(("data.csv", Data), ("more.csv", Data + "9,7\n"));
        tool.Run("init", "a.yaml");
        tool.Run("init", "b.yaml");
        tool.Run(["fit", "data.csv", .. Fit, "--plots", "."]);
        string first = tool.Read("residuals.svg");
        tool.Run(["fit", "more.csv", .. Fit, "--plots", "."]);
        Assert.That(tool.Read("residuals.svg"), Is.Not.EqualTo(first));
    }

    [TestCase("ln -s data.csv link.csv", "link.csv", "data.csv")]
    [TestCase("ln -s data.csv link.csv", "data.csv", "link.csv")]
    [TestCase("ln data.csv link.csv", "data.csv", "link.csv")]
    [TestCase("ln -s . here", "data.csv", "here/data.csv")]
    [Platform(Exclude = "Win")]
    public void NoOutputIsAnInput(string setUp, string input, string output)
    {
        using Tool tool = WithFiles(("data.csv", Data));
        Shell(tool, setUp);
        (int code, _, string errors) = tool.Try(["fit", input, .. Fit, "--residuals", output]);
        Assert.That((code, tool.Read(input), tool.Read(output)), Is.EqualTo((2, Data, Data)));
        Assert.That(errors, Does.Contain(output).And.Contain("the input itself"));
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void StandardInputIsAnInput()
    {
        using Tool tool = WithFiles(("data.csv", Data));
        Shell(tool, "stablesim fit - --response y --residuals data.csv < data.csv; test $? = 2");
        Assert.That(tool.Read("data.csv"), Is.EqualTo(Data));
    }

    [TestCase("mkfifo out; timeout 60 cat out > got & fit out; wait; test -p out")]
    [TestCase("touch got; chmod 600 got; ln -s got out; fit out; test -L out; ls -l got | grep -e -rw-------")]
    [TestCase("fit /dev/fd/3 3>&1 > table | cat > got")]
    [TestCase("fit /dev/fd/1 > got; grep Intercept got")]
    [Platform(Exclude = "Win")]
    public void PipesAndLinksAreWrittenThrough(string script)
    {
        using Tool tool = WithFiles(("data.csv", Data));
        Shell(tool, $"set -e; fit() {{ stablesim fit data.csv {string.Join(' ', Fit)} --residuals $1; }}; {script}");
        Assert.That(tool.Read("got"), Does.StartWith("estimator,line,observed,fitted,residual"));
    }

    [Test]
    public void StatusSeesAChangedByte()
    {
        using Tool tool = WithFiles(("study.yaml", Yaml));
        tool.Run("run", "study.yaml", "--shard", "1/1");
        string part = Directory.GetFiles(tool.Folder.PathTo("results", "study", "parts")).Single();
        byte[] bytes = File.ReadAllBytes(part);
        File.Copy(part, part + ".copy.parquet");
        bytes[bytes.Length / 5] ^= 1;
        File.WriteAllBytes(part, bytes);
        Assert.That(
            tool.Run("status", "results/study"),
            Does.Contain(Path.GetFileName(part)).And.Not.Contain("complete")
        );
    }

    [Test]
    [Platform(Exclude = "Win")]
    public void WithoutTheGraphicsLibraryAllElseIsWritten()
    {
        using Tool tool = WithFiles(("study.yaml", Yaml), ("data.csv", Data));
        Shell(
            tool,
            """
            set -e
            mkdir bin; (cd "$BIN"; find . -type f ! -name 'libSkiaSharp*') | while read -r f; do
              case $f in ./stablesim.*|./StableSim.*) cp "$BIN/$f" bin;; ./*/*) ;; *) ln -s "$BIN/$f" "bin/$f";; esac
            done
            rm bin/stablesim.deps.json
            dotnet bin/stablesim.dll run study.yaml 2> errors
            dotnet bin/stablesim.dll fit data.csv --response y --estimator ls --plots plots > table 2>> errors
            """
        );
        Assert.That(
            tool.Read("errors"),
            Does.Contain("draw errors: the graphics library").And.Contain("draw the plots")
        );
        Assert.That(tool.Read("table"), Does.Contain("Intercept"));
        Assert.That(tool.Read("results", "study", "summary.csv"), Does.Contain(",mse,"));
        Assert.That(tool.Read("results", "study", "table.tex"), Does.Contain("MSE"));
        Assert.That(tool.Read("results", "study", "report.html"), Does.Contain("Could not draw").And.Contain("<table"));
    }

    /// <summary>The command names the file, and leaves every file as it was.</summary>
    private static void Refuses(Tool tool, string name, params string[] command)
    {
        string[] Everything() =>
            [
                .. Directory
                    .GetFileSystemEntries(tool.Folder.Root, "*", SearchOption.AllDirectories)
                    .Select(path => path + (File.Exists(path) ? File.ReadAllText(path) : "")),
            ];
        string[] before = Everything();
        (int code, _, string errors) = tool.Try(command);
        Assert.That(code, Is.EqualTo(2), errors);
        Assert.That(errors, Does.Contain(name));
        Assert.That(Everything(), Is.EquivalentTo(before));
    }

    private static void Shell(Tool tool, string script)
    {
        var start = new ProcessStartInfo(
            "sh",
            ["-c", $"stablesim() {{ dotnet \"$BIN/stablesim.dll\" \"$@\"; }}\n{script}"]
        )
        {
            WorkingDirectory = tool.Folder.Root,
            RedirectStandardOutput = true,
            Environment = { ["BIN"] = AppContext.BaseDirectory },
        };
        using Process shell = Process.Start(start)!;
        string output = shell.StandardOutput.ReadToEnd();
        shell.WaitForExit();
        Assert.That(shell.ExitCode, Is.Zero, output);
    }

    private static Tool WithFiles(params (string Path, string Text)[] files)
    {
        var tool = new Tool();
        foreach ((string path, string text) in files)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(tool.Folder.PathTo(path))!);
            tool.Folder.Write(path, text);
        }

        return tool;
    }
}
