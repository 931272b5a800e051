using System.Runtime.Versioning;

namespace StableSim.Cli.Tests;

/// <summary>
/// Scripts on the tool's PATH that stand in for Slurm's programs, for what one node cannot be made to show: several
/// clusters, rare states, and failures. The checks in <c>.ci/slurm</c> use the real Slurm.
/// </summary>
[UnsupportedOSPlatform("windows")]
internal sealed class StandInSlurm : IDisposable
{
    public StandInSlurm()
    {
        Directory.CreateDirectory(Tool.Folder.PathTo("bin"));
        Tool.Environment["PATH"] = $"{Tool.Folder.PathTo("bin")}:{Environment.GetEnvironmentVariable("PATH")}";
        Tool.Folder.Write(
            "study.yaml",
            "replications: 40\nmodel: {n: 20, regressors: 1}\nerrors: {alpha: 1.5}\nestimators: [lad]\n"
        );
        Tool.Folder.Write("last", "100");
        Set("sbatch", "echo $number");
        Set("squeue", "");
        Set("scancel", "");
        Set("scontrol", "echo 'MaxArraySize            = 1001'");
    }

    public Tool Tool { get; } = new();

    public string Folder => Tool.Folder.PathTo("results", "study");

    /// <summary>Gives a program a body. sbatch's may use <c>$number</c>, which counts from 101.</summary>
    public void Set(string program, string body)
    {
        string count =
            program == "sbatch" ? "[ $1 = --version ] && exit; number=$(($(cat last) + 1)); echo $number >last" : "";
        string path = Tool.Folder.Write(
            Path.Combine("bin", program),
            $"#!/bin/sh\ncd '{Tool.Folder.Root}'\n{count}\necho \"{program} $*\" >>calls\n{body}\n"
        );
        File.SetUnixFileMode(path, UnixFileMode.UserRead | UnixFileMode.UserWrite | UnixFileMode.UserExecute);
    }

    /// <summary>Makes squeue list these tasks, each as JOB|INDEX|STATE|REASON, as working in the folder.</summary>
    public void Queue(params string[] tasks) =>
        Set("squeue", string.Concat(tasks.Select(task => $"echo '{task}|{Folder}'\n")));

    /// <summary>The calls so far that begin with this text.</summary>
    public string[] Calls(string start) =>
        File.Exists(Tool.Folder.PathTo("calls"))
            ? [.. Tool.Read("calls").Split('\n').Where(call => call.StartsWith(start, StringComparison.Ordinal))]
            : [];

    public string Submit(string options) => Tool.Run(["submit", "study.yaml", .. options.Split(' ')]);

    public (int Code, string Output, string Errors) TrySubmit(string options) =>
        Tool.Try(["submit", "study.yaml", .. options.Split(' ')]);

    public void Dispose() => Tool.Dispose();
}
