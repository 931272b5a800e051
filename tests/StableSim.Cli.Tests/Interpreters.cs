using System.Collections.Concurrent;
using System.ComponentModel;
using System.Diagnostics;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;
using StableSim.Reporting.Csv;

namespace StableSim.Cli.Tests;

/// <summary>Finds real interpreters for tests, and skips a test that has none.</summary>
internal static class Interpreters
{
    private static readonly Lazy<string?> R = new(() => Find("STABLESIM_R", ["Rscript"], "-e", "1")),
        Python = new(() => Find("STABLESIM_PYTHON", ["python3", "/usr/bin/python3", "python"], "-c", "import numpy"));

    /// <summary>A tool that can run a language.</summary>
    public static Tool ToolFor(string language)
    {
        _ = Program(language);
        return new Tool();
    }

    public static string Program(string language) =>
        (language == "r" ? R : Python).Value
        ?? throw new IgnoreException(
            language == "r"
                ? "Skipped: there is no Rscript on the PATH or in STABLESIM_R."
                : "Skipped: there is no Python with NumPy on the PATH or in STABLESIM_PYTHON."
        );

    public static void RequireRPackage(string package)
    {
        if (!Succeeds(Program("r"), "-e", $"quit(status = as.integer(!nzchar(system.file(package = '{package}'))))"))
        {
            Assert.Ignore($"Skipped: R lacks the package {package}.");
        }
    }

    /// <summary>
    /// Writes study.yaml, with one scenario of 12 rows and two slopes unless the model says otherwise.
    /// </summary>
    public static void WriteStudy(
        this Tool tool,
        string estimators,
        string more = "replications: 30",
        string model = ""
    ) =>
        tool.Folder.Write(
            "study.yaml",
            $"model: {{n: 12, regressors: 2{model}}}\nerrors: {{alpha: 1.5, b: 0}}\n"
                + $"estimators: [{estimators}]\n{more}\n"
        );

    /// <summary>Writes the code in one of the languages, and gives an entry for a function of it.</summary>
    public static string WriteCode(this Tool tool, string language, string r, string python)
    {
        string file = language == "r" ? "mine.R" : "mine.py";
        tool.Folder.Write(file, language == "r" ? r : python);
        return $"use: {language}, file: {file}";
    }

    /// <summary>Computes the study in this process, which is far cheaper than starting the tool.</summary>
    /// <returns>The warnings, and the log with them.</returns>
    public static (string Warnings, string Log) Compute(
        this Tool tool,
        int threads = 1,
        string shard = "1/1",
        string output = "results"
    )
    {
        (ConcurrentQueue<string> warnings, ConcurrentQueue<string> log) = ([], []);
        var options = new RunOptions
        {
            Threads = threads,
            Detail = log.Enqueue,
            Warning = (Action<string>)warnings.Enqueue + log.Enqueue,
        };
        var simulation = (Simulation)Experiment.Load(tool.Folder.PathTo("study.yaml")).Study;
        var folder = new ResultFolder(tool.Folder.PathTo(output, "study"));
        folder.Claim(simulation, options);
        new SimulationRun(simulation, folder, options).Compute(Shard.Parse(shard), CancellationToken.None);
        return (string.Join('\n', warnings), string.Join('\n', log));
    }

    /// <summary>What <c>export</c> writes, by estimator.</summary>
    public static ILookup<string, CsvRow> Estimates(this Tool tool, string output = "results")
    {
        var folder = new ResultFolder(tool.Folder.PathTo(output, "study"));
        var simulation = (Simulation)folder.ReadStudy();
        using var text = new StringWriter();
        EstimatesCsv.Write(
            text,
            simulation,
            PartIndex.Scan(folder.PartsPath, simulation.Seed),
            _ => simulation.Replications,
            CancellationToken.None
        );
        return CsvRow.Parse(text.ToString()).ToLookup(row => row["estimator"]);
    }

    /// <summary>
    /// Sets the variable to the first program that works, for this process and the tools that it starts.
    /// </summary>
    private static string? Find(string variable, string[] usual, params string[] probe)
    {
        string[] programs = Environment.GetEnvironmentVariable(variable) is { Length: > 0 } named ? [named] : usual;
        string? found = Array.Find(programs, program => Succeeds(program, probe));
        Environment.SetEnvironmentVariable(variable, found);
        return found;
    }

    private static bool Succeeds(string program, params string[] arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            process.StandardError.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0;
        }
        catch (Win32Exception)
        {
            return false;
        }
    }
}
