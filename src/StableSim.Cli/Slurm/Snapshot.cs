using System.Security.Cryptography;
using System.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Yaml;

namespace StableSim.Cli.Slurm;

/// <summary><c>slurm/ID/</c>: an experiment as it was submitted, and the scripts of its jobs.</summary>
/// <remarks>
/// Jobs run this copy, so what a queued job will compute is known, whatever happens to the user's file or the folder.
/// They start in the result folder, so no name of the user's appears in a script.
/// </remarks>
internal sealed class Snapshot(ResultFolder folder, string id)
{
    /// <summary>The hidden command that the scripts run. They outlive an update, so its form must last.</summary>
    public const string JobCommand = "slurm-job";

    /// <summary>Unlike SLURM_CPUS_PER_TASK, this is always set, and counts the whole node under --exclusive.</summary>
    private const string Threads = "--threads \"${SLURM_CPUS_ON_NODE:-1}\"";

    private readonly ResultFolder copy = new(folder.PathTo(Path.Combine("slurm", id)));

    /// <summary>A hash of the experiment.</summary>
    public string Id => id;

    public string ShardScriptPath => copy.PathTo("shard.sh");

    public string MergeScriptPath => copy.PathTo("merge.sh");

    public string MergeScript => Script("", "");

    public static Snapshot Of(Simulation simulation, ResultFolder folder)
    {
        string text = YamlText.Of(simulation.Resolved) + string.Concat(simulation.Estimators.Select(e => e.Identity));
        return new(folder, Convert.ToHexStringLower(SHA256.HashData(Encoding.UTF8.GetBytes(text)), 0, 6));
    }

    /// <summary>
    /// The script's argument is the offset of its array. --requeue is in the script, so that the user's option or
    /// variable overrides it.
    /// </summary>
    public string ShardScript(int shards, int requeues) =>
        Script("#SBATCH --requeue\n", $"--shard \"$(($1 + SLURM_ARRAY_TASK_ID))/{shards}\" --max-requeues {requeues} ");

    public Study Read() => new ExperimentReader(Catalog.Standard).Load(copy.PathTo(ResultFolder.ExperimentName));

    /// <summary>Writes the copy and the scripts.</summary>
    /// <returns>What takes them away again, with the folders made for them, unless they were there before.</returns>
    public Action Write(Simulation simulation, int shards, int requeues)
    {
        List<string> made = [];
        for (string path = copy.Path; !Directory.Exists(path); path = Path.GetDirectoryName(path)!)
        {
            made.Add(path);
        }

        copy.Claim(simulation, new RunOptions { Force = true });
        AtomicFile.WriteText(ShardScriptPath, ShardScript(shards, requeues));
        AtomicFile.WriteText(MergeScriptPath, MergeScript);
        return () =>
        {
            foreach (string path in made.Where(path => path == copy.Path || Directory.GetFileSystemEntries(path) is []))
            {
                Directory.Delete(path, recursive: path == copy.Path);
            }
        };
    }

    private string Script(string directives, string arguments)
    {
        // Under --export=NONE a job lacks the variables that lead to the runtime and to Slurm's own programs.
        var script = new StringBuilder($"#!/bin/sh\n#SBATCH --ntasks=1\n{directives}");
        if (ThisTool.DotnetRoot is { } root)
        {
            script.Append("[ -n \"$DOTNET_ROOT\" ] || export DOTNET_ROOT=").Append(Shell.Quote(root)).Append('\n');
        }

        if (SlurmProgram.Folder() is { } programs)
        {
            script.Append("export PATH=\"$PATH\":").Append(Shell.Quote(programs)).Append('\n');
        }

        return $"{script}exec {Shell.Line(ThisTool.Command)} {JobCommand} {id} {arguments}{Threads}\n";
    }
}
