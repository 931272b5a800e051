using System.Diagnostics;
using System.Runtime.Versioning;

namespace StableSim.Cli.Tests;

[Platform("Linux", Reason = "Slurm's tasks run on Linux.")]
[UnsupportedOSPlatform("windows")]
public class SlurmTaskTests
{
    [Test]
    public void ATaskThatFinishedNothingIsNotRequeued()
    {
        using var slurm = new StandInSlurm();
        string snapshot = SubmitOneTask(slurm);
        slurm.Queue("101|1|COMPLETING|TimeLimit");

        // The experiment comes through a pipe, which holds the task up until its time is over.
        string path = Path.Combine(snapshot, "experiment.yaml");
        string experiment = File.ReadAllText(path);
        File.Delete(path);
        Shell("mkfifo \"$1\"", path);
        using Process process = Start(slurm, snapshot);
        Shell("{ kill -TERM $2; sleep 1; printf %s \"$3\"; } >\"$1\"", path, $"{process.Id}", experiment);
        Assert.That(process.StandardError.ReadToEnd(), Does.Contain("did not finish one replication"));
        Assert.That(slurm.Calls("scontrol requeue"), Is.Empty);
    }

    [Test]
    public void ATaskLeavesAFolderThatAnotherExperimentHasTaken()
    {
        using var slurm = new StandInSlurm();
        string snapshot = SubmitOneTask(slurm);
        slurm.Submit("--shards 1 --seed 7 --force");
        using Process process = Start(slurm, snapshot);
        Assert.That(process.StandardError.ReadToEnd(), Does.Contain("another experiment has taken the folder"));
        Assert.That(Directory.Exists(Path.Combine(slurm.Folder, "parts")), Is.False);
    }

    [Test]
    public void ALocalRunOfTheShardTakesOverATasksLog()
    {
        using var slurm = new StandInSlurm();
        using Process process = Start(slurm, SubmitOneTask(slurm));
        Assert.That(process.StandardError.ReadToEnd(), Does.Contain("shard 1/1: done"));
        slurm.Tool.Run("run", "study.yaml", "--shard", "1/1");
    }

    /// <summary>Submits the study, and returns the folder of its scripts.</summary>
    private static string SubmitOneTask(StandInSlurm slurm)
    {
        slurm.Submit("--shards 1");
        return Directory.GetDirectories(Path.Combine(slurm.Folder, "slurm")).Single();
    }

    private static Process Start(StandInSlurm slurm, string snapshot) =>
        Process.Start(
            new ProcessStartInfo("sh", [Path.Combine(snapshot, "shard.sh"), "0"])
            {
                WorkingDirectory = slurm.Folder,
                RedirectStandardError = true,
                Environment =
                {
                    ["PATH"] = slurm.Tool.Environment["PATH"],
                    ["SLURM_ARRAY_JOB_ID"] = "101",
                    ["SLURM_ARRAY_TASK_ID"] = "1",
                },
            }
        )!;

    private static void Shell(string script, params string[] arguments)
    {
        using var shell = Process.Start("timeout", ["60", "sh", "-c", script, "sh", .. arguments]);
        shell.WaitForExit();
        Assert.That(shell.ExitCode, Is.Zero);
    }
}
