using System.Globalization;
using StableSim.Experiments;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Files;
using StableSim.Experiments.Storage;

namespace StableSim.Cli.Slurm;

/// <summary>The job array and the merge job of one folder.</summary>
/// <remarks>
/// The jobs start in the folder and run its resolved experiment, so editing the original file changes no queued job,
/// and no path or name of the user's appears in a script.
/// </remarks>
internal sealed class SlurmJobs
{
    private const string Threads = "--threads \"${SLURM_CPUS_PER_TASK:-1}\"";

    private readonly ResultFolder folder;
    private readonly int shards;
    private readonly string[] passedOn;

    public SlurmJobs(ResultFolder folder, int shards, string[] passedOn)
    {
        (this.folder, this.shards, this.passedOn) = (folder, shards, passedOn);
        if (
            Array.Find(
                passedOn,
                word =>
                    word.Split('=')[0]
                        is "--array"
                            or "--dependency"
                            or "--chdir"
                            or "--wrap"
                            or ['-', 'a' or 'd' or 'D', ..]
            )
            is string own
        )
        {
            throw InputException.In(
                "submit",
                $"'{own}' cannot go to sbatch, because submit sets the array, "
                    + "its folder and the merge's dependency itself. Remove it."
            );
        }

        if (!OperatingSystem.IsWindows() && folder.Path.Contains('\\'))
        {
            throw InputException.In(
                folder.Path,
                "Slurm cannot write its output to a path with a backslash. Choose another folder with --out."
            );
        }

        if (passedOn is [[not '-', ..] stray, ..])
        {
            throw InputException.In(
                "submit",
                $"'{stray}' is not an option of sbatch. Submit one experiment at a time."
            );
        }
    }

    /// <summary>Each array submitted so far, with its number of shards.</summary>
    private string RecordPath => PathTo("jobs.txt");

    private string ShardScript =>
        Script($"run {ResultFolder.ExperimentName} --out .. --shard \"$SLURM_ARRAY_TASK_ID/{shards}\" {Threads}");

    private static string MergeScript => Script($"merge . {Threads}");

    /// <summary>The shards that earlier submissions still have queued or running.</summary>
    public (string Job, int Shard)[] Active()
    {
        string[] record = File.Exists(RecordPath) ? File.ReadAllLines(RecordPath) : [];
        (string Job, string Task)[] tasks =
            record.Length == 0
                ? []
                : [.. Scheduler.Queue().Where(task => record.Any(line => line.Split(' ')[0] == task.Job))];
        return tasks.FirstOrDefault(task => !record.Contains($"{task.Job} {shards}")) is (string other, _)
            ? throw InputException.In(
                folder.Path,
                $"job {other} is still working on it with another number of shards. Wait for it, "
                    + "cancel it with scancel, or use its number."
            )
            : [.. tasks.Select(task => (task.Job, int.Parse(task.Task, CultureInfo.InvariantCulture)))];
    }

    public (string Array, string Merge) Submit(int[] wanted, (string Job, int Shard)[] active)
    {
        Directory.CreateDirectory(PathTo(""));
        AtomicFile.WriteText(PathTo("shard.sh"), ShardScript);
        AtomicFile.WriteText(PathTo("merge.sh"), MergeScript);
        string array = Scheduler.Submit(ArrayArguments(wanted));
        File.AppendAllText(RecordPath, $"{array} {shards}\n");
        try
        {
            return (array, Scheduler.Submit(MergeArguments(array, active)));
        }
        catch (SlurmException error)
        {
            throw new SlurmException(
                $"the shards are submitted as job {array}, but the merge is not; "
                    + $"run 'stablesim merge' when they are done. {error.Message}"
            );
        }
    }

    public string Describe(int[] wanted, (string Job, int Shard)[] active) =>
        $"# slurm/shard.sh\n{ShardScript}\n# slurm/merge.sh\n{MergeScript}\n"
        + $"sbatch {Shell.Line(ArrayArguments(wanted))}\nsbatch {Shell.Line(MergeArguments("ARRAY_JOB", active))}\n";

    private static string Script(string arguments)
    {
        // Started through the dotnet host, the tool is that host and this assembly.
        string process = Environment.ProcessPath!;
        string[] self =
            Path.GetFileNameWithoutExtension(process) == "dotnet"
                ? [process, typeof(SlurmJobs).Assembly.Location]
                : [process];
        return $"#!/bin/sh\n#SBATCH --ntasks=1\nexec {Shell.Line(self)} {arguments}\n";
    }

    private string PathTo(string name) => folder.PathTo(Path.Combine("slurm", name));

    private string[] ArrayArguments(int[] wanted) =>
        Arguments("", "shard-%a-%A", $"--array={RunStatus.Runs(wanted)}", "shard.sh");

    /// <summary>
    /// The merge waits for the tasks however they end, so that it names what is missing and does not wait for ever.
    /// </summary>
    private string[] MergeArguments(string array, (string Job, int Shard)[] active) =>
        Arguments(
            "-merge",
            "merge-%j",
            $"--dependency=afterany:{string.Join(':', active.Select(task => task.Job).Append(array).Distinct())}",
            "merge.sh"
        );

    /// <summary>Slurm expands % in the whole path of the output, so the folder's own are doubled.</summary>
    private string[] Arguments(string suffix, string log, string own, string script) =>
        [
            "--parsable",
            $"--job-name={Path.GetFileName(folder.Path)}{suffix}",
            $"--chdir={folder.Path}",
            $"--output={Path.Combine(PathTo("").Replace("%", "%%"), log)}.out",
            own,
            .. passedOn,
            PathTo(script),
        ];
}
