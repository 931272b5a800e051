using StableSim.Experiments;
using StableSim.Experiments.Engine;

namespace StableSim.Cli.Slurm;

/// <summary>Which jobs a request needs beside those in the queue, and sbatch's arguments for them.</summary>
internal sealed class SubmitPlan
{
    /// <summary>Linux allows an argument 128 KiB, which holds any choice of this many indices.</summary>
    public const int LongestArray = 20_000;

    private readonly SubmitRequest request;
    private readonly LiveJob[] arrays;

    public SubmitPlan(SubmitRequest request, LiveJob[] live, IReadOnlyList<int> unfinished)
    {
        this.request = request;
        arrays = [.. live.Where(job => !job.Job.IsMerge)];
        Merges = [.. live.Where(job => job.Job.IsMerge).Select(job => job.Job)];
        LiveJob[] computing = [.. arrays.Where(array => array.Shards.Length > 0)];
        if (computing.FirstOrDefault(array => array.Job.Shards != request.Shards) is { } other)
        {
            throw InputException.In(
                request.Folder.Path,
                $"job {other.Job.Number} is still working on it with another number of shards. Wait for it, "
                    + $"cancel it with scancel, or use --shards {other.Job.Shards}."
            );
        }

        // A task of an earlier form of the experiment, say with fewer replications, does not finish its shard. The new
        // tasks wait for it, and then compute only the rest. A limit on running tasks holds only if they wait for all.
        Wanted = [.. unfinished.Except(computing.Where(array => IsCurrent(array.Job)).SelectMany(a => a.Shards))];
        Awaited =
        [
            .. computing
                .Where(array => !IsCurrent(array.Job) || request.MaxRunning is not null)
                .Select(array => array.Job.Number),
        ];
        bool mergeIsQueued = live.Any(job => job.Job.IsMerge && IsCurrent(job.Job) && !job.Tasks[0].IsEnding);
        NeedsMerge = Wanted.Length > 0 || (unfinished.Count > 0 && !mergeIsQueued);
        Target = NeedsMerge ? ChooseCluster() : Cluster.Local;
    }

    /// <summary>The shards to submit.</summary>
    public int[] Wanted { get; }

    /// <summary>The earlier arrays that the new tasks wait for.</summary>
    public string[] Awaited { get; }

    public bool NeedsMerge { get; }

    /// <summary>Where the first job goes. It may be a list, from which sbatch picks.</summary>
    public Cluster Target { get; }

    /// <summary>The queued merges that would run too early, or merge another form of the experiment.</summary>
    public IEnumerable<SubmittedJob> Superseded => Merges.Where(merge => NeedsMerge || !IsCurrent(merge));

    private SubmittedJob[] Merges { get; }

    /// <summary>The wanted shards as arrays, by offset: shard = offset + index, and index ≤ size.</summary>
    public IEnumerable<IGrouping<int, int>> Arrays(int size) => Wanted.GroupBy(shard => (shard - 1) / size * size);

    /// <summary>Slurm's limit on running tasks is per array, so with a limit the arrays take turns.</summary>
    public string[] ArrayArguments(IGrouping<int, int> array, Cluster cluster, string? previous)
    {
        string indices = RunStatus.Runs(array.Select(shard => shard - array.Key));
        string limit = request.MaxRunning is { } most ? $"%{most}" : "";
        string[] own =
        [
            "--hold",
            $"--signal={TimeLimit.Warning}",
            .. After(request.MaxRunning is not null && previous is not null ? [previous] : Awaited),
            $"--array={indices}{limit}",
        ];
        string log = array.Key == 0 ? "shard-%a-%A" : $"shard-{array.Key}+%a-%A";
        return [.. Arguments(cluster, "", log, own), request.Snapshot.ShardScriptPath, $"{array.Key}"];
    }

    /// <summary>
    /// The merge waits for the tasks however they end, so that it names what is missing and does not wait for ever.
    /// </summary>
    public string[] MergeArguments(Cluster cluster, IEnumerable<string> submitted)
    {
        IEnumerable<string> earlier = arrays.Where(a => a.Job.Cluster == cluster).Select(a => a.Job.Number);
        string[] own = [.. After([.. earlier, .. submitted]), .. request.Sbatch.Waits ? ["--wait"] : (string[])[]];
        return [.. Arguments(cluster, "-merge", "merge-%j", own), request.Snapshot.MergeScriptPath];
    }

    /// <summary>The scripts and commands, for a dry run.</summary>
    public string Describe(int arraySize)
    {
        Snapshot snapshot = request.Snapshot;
        List<string> commands = [],
            names = [];
        foreach (IGrouping<int, int> array in Arrays(arraySize))
        {
            commands.Add(Shell.Line(["sbatch", .. ArrayArguments(array, Target, names.LastOrDefault())]));
            names.Add($"ARRAY_JOB_{names.Count + 1}");
        }

        commands.AddRange(Superseded.Select(merge => merge.Cluster.Spell("scancel", merge.Number)));
        if (names.Count > 0 && !request.Sbatch.Holds)
        {
            commands.Add(Target.Spell("scontrol", "release", string.Join(',', names)));
        }

        commands.Add(Shell.Line(["sbatch", .. MergeArguments(Target, names)]));
        return $"# slurm/{snapshot.Id}/shard.sh\n{snapshot.ShardScript(request.Shards, request.MaxRequeues)}\n"
            + $"# slurm/{snapshot.Id}/merge.sh\n{snapshot.MergeScript}\n{string.Join('\n', commands)}\n";
    }

    private static string[] After(string[] jobs) =>
        jobs.Length == 0 ? [] : [$"--dependency=afterany:{string.Join(':', jobs)}"];

    private bool IsCurrent(SubmittedJob job) => job.Snapshot == request.Snapshot.Id;

    /// <summary>A job can wait only for jobs of its own cluster, so new ones join those still working.</summary>
    private Cluster ChooseCluster()
    {
        string? asked = request.Sbatch.Clusters;
        if (arrays.FirstOrDefault(array => array.Shards.Length > 0) is not { Job: var working })
        {
            return new Cluster(asked);
        }

        string? name = working.Cluster.Name;
        return asked is null || (name is not null && (asked == "all" || asked.Split(',').Contains(name)))
            ? working.Cluster
            : throw InputException.In(
                request.Folder.Path,
                $"job {working.Number} is still working on it on {(name is null ? "this machine's cluster" : name)}. "
                    + "Wait for it, cancel it with scancel, or name no cluster to submit to the same one."
            );
    }

    /// <summary>
    /// Slurm expands % in the whole path of the output, so the folder's own are doubled. A task that starts again adds
    /// to its output. The user's options come last, and so win.
    /// </summary>
    private string[] Arguments(Cluster cluster, string suffix, string log, string[] own) =>
        [
            "--parsable",
            .. cluster.Address,
            $"--job-name={request.Simulation.Name}{suffix}",
            $"--chdir={request.Folder.Path}",
            $"--output={Path.Combine(request.Folder.PathTo("slurm").Replace("%", "%%"), log)}.out",
            "--open-mode=append",
            .. own,
            .. request.Sbatch.PassedOn,
        ];
}
