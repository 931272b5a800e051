using System.Diagnostics;
using System.Globalization;
using System.Text.RegularExpressions;
using StableSim.Experiments;

namespace StableSim.Cli.Tests;

/// <summary>What users' code in R and Python can do wrong, with the real interpreters.</summary>
[TestFixture("r")]
[TestFixture("python")]
public partial class ScriptFaultTests(string language)
{
    private static readonly TimeSpan Deadline = TimeSpan.FromSeconds(60);

    [Test]
    public void EachFaultFailsItsOwnReplicationAlone()
    {
        using Tool tool = Interpreters.ToolFor(language);
        tool.WriteStudy("ls");
        tool.Compute();

        // A function knows a replication by its first response. The very first one fails, as does the last.
        int[] harmed = [1, 3, 4, 9, 10, 11, 15, 16, 20, 21, 30];
        CsvRow[] data = CsvRow.Parse(tool.Run("replay", "results/study", "--replication", "1-30", "--only", "data"));
        string[] firsts = [.. data.Where((_, i) => i % 12 == 0).Select(row => row["y"])];
        string code = tool.WriteCode(
            language,
            """
            fit <- function(x, y, marks) switch(match(y[1], marks, nomatch = 12),
              stop("no luck"), c(1, 2, 3), c(1, NaN), quit(status = 3), tools::pskill(Sys.getpid(), 9), c("1", "2"),
              NULL, list(slopes = 1:2, std_errors = c(1, Inf)), Sys.sleep(600), list(slope = 1:2), c(NA, NA), y[1:2])
            """,
            """
            import ctypes, os, sys, time
            def fit(x, y, marks):
                if y[0] not in marks: return y[:2]
                return [lambda: exec("raise ValueError('no luck')"), lambda: [1, 2, 3], lambda: [1, float("nan")],
                    lambda: os._exit(3), lambda: ctypes.string_at(0), lambda: ["1", "2"], lambda: None,
                    lambda: {"slopes": [1, 2], "std_errors": [1, 1e999]}, lambda: time.sleep(600),
                    lambda: {"slope": [1, 2]}, sys.exit][marks.index(y[0])]()
            """
        );
        string marks = string.Join(", ", harmed.Select(number => firsts[number - 1]));
        tool.WriteStudy($"ls, {{{code}, function: fit, args: {{marks: [{marks}]}}, timeout: 2, label: mine}}");

        (string said, string log) = tool.Compute();

        Assert.That(
            tool.Estimates()["mine"].Select(row => row["status"] == "failed" ? "failed" : row["estimate"]),
            Is.EqualTo(firsts.Select((y, i) => harmed.Contains(i + 1) ? "failed" : y))
        );
        Assert.That(said, Does.Contain("no luck").And.Contain("3 slopes, not 2").And.Contain("slope 2 is NaN"));
        Assert.That(ReplayCommand().Matches(said), Has.Count.EqualTo(3));
        Assert.That(log, Does.Contain("exit code 3").And.Contain("timeout of 2 s").And.Contain("no 'slopes'"));
        string[] flags = ReplayCommand().Match(said).Groups[1].Value.Split(' ');
        (int exit, string fits, string again) = tool.Try(["replay", "results/study", .. flags]);
        Assert.That((exit, fits.Contains("mine,1,,,1,failed"), again.Contains("no luck")), Is.EqualTo((0, true, true)));
    }

    [Test]
    public void AnAccidentalDeathOrAHardScenarioStopsNothing()
    {
        using Tool tool = Interpreters.ToolFor(language);
        string code = tool.WriteCode(
            language,
            """
            calls <- 0
            fit <- function(x, y) { if ((calls <<- calls + 1) == 90) quit(); stopifnot(median(y) > 500); c(1, 1) }
            """,
            """
            import itertools, os, numpy as np
            calls = itertools.count(1)
            def fit(x, y):
                if next(calls) == 90: os._exit(0)
                assert np.median(y) > 500
                return [1, 1]
            """
        );
        tool.WriteStudy($"{{{code}, function: fit, label: mine}}", "replications: 60", ", intercept: [0, 1000]");
        tool.Compute();

        Assert.That(
            tool.Estimates()["mine"].Select(row => row["status"]),
            Is.EqualTo(Enumerable.Repeat("failed", 60).Concat(Enumerable.Repeat("converged", 60)))
        );
    }

    [TestCase("other <- function(x, y) 1", "def other(x, y): pass", "defines no function 'fit'. It defines: other.")]
    [TestCase("fit <- function(x, y) {", "def fit(x, y:", "mine.R:2:0: unexpected|SyntaxError")]
    [TestCase("library(absentee)", "import absentee", "(no package called|No module named) .absentee")]
    [TestCase("fit <- function(x, y) absentee::f()", "def fit(x, y): import absentee", "absentee.*\n.*Install")]
    [TestCase("readLines('w.txt')", "open('w.txt')", "under 'needs:'")]
    [TestCase(
        "fit <- function(x, y) stop('never')",
        "def fit(x, y): raise OSError('never')",
        "every early call.*never"
    )]
    public void CodeThatCannotWorkStopsTheRunAndStoresNothing(string r, string python, string message)
    {
        using Tool tool = Interpreters.ToolFor(language);
        tool.WriteStudy($"{{{tool.WriteCode(language, r, python)}, function: fit}}", "replications: 1e9");

        Assert.That(() => tool.Compute(), Throws.TypeOf<InputException>().With.Message.Match(message));
        Assert.That(Directory.GetFiles(tool.Folder.Root, "*.parquet", SearchOption.AllDirectories), Is.Empty);
    }

    [Test]
    public void AMissingInterpreterIsNamedWithItsVariable()
    {
        using var tool = new Tool();
        string variable = $"STABLESIM_{language.ToUpperInvariant()}";
        tool.Environment[variable] = "absent";
        tool.WriteStudy($"{{{tool.WriteCode(language, "", "")}, function: fit}}");

        (int exit, _, string said) = tool.Try("run", "study.yaml", "--shard", "1/1");

        Assert.That((exit, said.Contains($"{variable} names 'absent'")), Is.EqualTo((2, true)), said);
    }

    [TestCase("TERM")]
    [TestCase("KILL")]
    [Platform(Exclude = "Win")]
    public void ASignalLeavesNoProcessBehind(string signal)
    {
        using Tool tool = Interpreters.ToolFor(language);
        string code = tool.WriteCode(
            language,
            "fit <- function(x, y, to) system(paste('echo', Sys.getpid(), '$$ >', shQuote(to), '; exec sleep 600'))",
            """
            import os, shlex
            def fit(x, y, to): os.system(f"echo {os.getpid()} $$ > {shlex.quote(to)}; exec sleep 600")
            """
        );
        string list = tool.Folder.Write("processes", "");
        tool.Environment["TMPDIR"] = Directory.CreateDirectory(tool.Folder.PathTo("tmp")).FullName;
        tool.WriteStudy($"{{{code}, function: fit, args: {{to: '{list}'}}}}");
        using Process run = tool.Start("run", "study.yaml", "--shard", "1/1", "--threads", "1");
        Assert.That(() => File.ReadAllText(list), Does.EndWith("\n").After(60_000, 100));

        Process.Start("kill", [$"-{signal}", $"{run.Id}"]).WaitForExit();

        Assert.That(run.WaitForExit(Deadline));
        int[] started =
        [
            .. File.ReadAllText(list).Split(' ').Select(id => int.Parse(id, CultureInfo.InvariantCulture)),
        ];
        Assert.That(() => started.Where(IsRunning), Is.Empty.After(20_000, 100));
        Assert.That(
            () => Directory.GetDirectories(tool.Folder.PathTo("tmp"), "stablesim-*"),
            Is.Empty.After(20_000, 100)
        );
    }

    /// <summary>A zombie has ended, though in a container no one may ever collect it.</summary>
    private static bool IsRunning(int id)
    {
        using Process ps = Process.Start(
            new ProcessStartInfo("ps", ["-o", "stat=", "-p", $"{id}"]) { RedirectStandardOutput = true }
        )!;
        return ps.StandardOutput.ReadToEnd().Trim() is [not 'Z', ..];
    }

    [GeneratedRegex("To repeat it: stablesim replay .*study.? (--.*)")]
    private static partial Regex ReplayCommand();
}
