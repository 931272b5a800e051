using StableSim.Cli.Streams;
using StableSim.Experiments;

namespace StableSim.Cli.Slurm;

/// <summary>Carries out a plan, so that a refusal by Slurm costs nothing.</summary>
/// <remarks>
/// The arrays are submitted on hold. Only when Slurm has accepted them all is the folder claimed, which may delete
/// another experiment's results, and then they are released. Until then, a failure withdraws them.
/// </remarks>
internal sealed class Submission(SubmitRequest request, SubmitPlan plan, Messages log)
{
    private readonly List<string> arrays = [];
    private Cluster cluster = plan.Target;

    /// <summary>Under --wait, sbatch gives the job's number and then ends as the job did.</summary>
    private bool failedWhileAwaited;

    /// <summary>The numbers of the new arrays.</summary>
    public IReadOnlyList<string> Arrays => arrays;

    /// <summary>Submits the arrays and the merge, and returns the merge's number.</summary>
    public string Submit(int? arraySize, RunOptions options, CancellationToken interruption)
    {
        SlurmProgram.Run("sbatch", ["--version"]).OutputOrThrow();
        int size = arraySize ?? AskArraySize();
        Action removeSnapshot = request.Snapshot.Write(request.Simulation, request.Shards, request.MaxRequeues);
        List<SubmittedJob> held = [];
        try
        {
            foreach (IGrouping<int, int> array in plan.Arrays(size))
            {
                held.Add(Sbatch(plan.ArrayArguments(array, cluster, arrays.LastOrDefault()), array.Key));
                arrays.Add(held[^1].Number);
                interruption.ThrowIfCancellationRequested();
            }
        }
        catch (Exception error)
        {
            Withdraw();
            removeSnapshot();
            if (error is SlurmException)
            {
                throw new SlurmException($"nothing is submitted, and the folder is as it was. {error.Message}");
            }

            throw;
        }

        try
        {
            held.ForEach(job => job.Record(request.Folder));
            Claim(options);
        }
        catch
        {
            Withdraw();
            throw;
        }

        Release();
        return SubmitMerge();
    }

    /// <summary>Makes the folder the experiment's, and cancels the merges that no longer fit it.</summary>
    public void Claim(RunOptions options)
    {
        foreach (SubmittedJob merge in plan.Superseded)
        {
            SlurmProgram scancel = merge.Cluster.Cancel([merge.Number]);
            if (scancel.Succeeded)
            {
                log.Step($"Cancelled the earlier merge, job {merge.Number}.");
            }
            else
            {
                log.Warning($"The earlier merge, job {merge.Number}, may run too early. {scancel.Failure.Message}");
            }
        }

        request.Folder.Claim(request.Simulation, options, request.Shards);
    }

    /// <summary>scontrol asks one cluster at a time, and the arrays must fit whichever sbatch picks.</summary>
    private int AskArraySize()
    {
        Cluster[] candidates = [.. cluster.Name?.Split(',').Select(name => new Cluster(name)) ?? [cluster]];
        int? size = candidates.Min(candidate => candidate.ArraySize());
        if (size is null)
        {
            log.Warning(
                $"Slurm did not tell its MaxArraySize, so arrays have at most {Cluster.UsualArraySize} tasks. "
                    + "--array-size sets another limit."
            );
        }

        return size < 1
            ? throw new SlurmException(
                "this cluster allows no job arrays. Submit 'stablesim run FILE --shard I/N' for each I yourself, "
                    + "then 'stablesim merge'."
            )
            : Math.Min(size ?? Cluster.UsualArraySize, SubmitPlan.LongestArray);
    }

    /// <summary>Submits a job. All later ones go to the cluster that took it.</summary>
    private SubmittedJob Sbatch(string[] arguments, int? offset)
    {
        // The answer is NUMBER or NUMBER;CLUSTER. A site's wrapper may print lines of its own around it.
        SlurmProgram sbatch = SlurmProgram.Run("sbatch", arguments);
        string[]? answer = sbatch
            .Output.Split('\n')
            .Select(line => line.Trim().Split(';'))
            .LastOrDefault(words => uint.TryParse(words[0], out _));
        if (answer is null)
        {
            throw sbatch.Succeeded
                ? new SlurmException($"sbatch gave no job number. Check the options after --. {sbatch.Complaint}")
                : sbatch.Failure;
        }

        if (sbatch.Complaint != "" && arrays.Count == 0)
        {
            log.Warning(sbatch.Complaint);
        }

        cluster = answer is [_, string name] ? new Cluster(name) : cluster;
        failedWhileAwaited = !sbatch.Succeeded;
        return new(answer[0], request.Shards, offset, request.Snapshot.Id, cluster);
    }

    private void Withdraw()
    {
        if (arrays.Count > 0 && !cluster.Cancel(arrays).Succeeded)
        {
            log.Warning($"Held jobs are left in the queue. Remove them with: {cluster.Spell("scancel", [.. arrays])}");
        }
    }

    private void Release()
    {
        if (arrays.Count > 0 && !request.Sbatch.Holds && cluster.Release(arrays) is { Succeeded: false } scontrol)
        {
            throw new SlurmException(
                $"the shards are submitted but still held. {scontrol.Failure.Message}. Start them with '"
                    + $"{cluster.Spell("scontrol", "release", string.Join(',', arrays))}', then submit again to add "
                    + "the merge."
            );
        }
    }

    private string SubmitMerge()
    {
        SubmittedJob merge;
        try
        {
            merge = Sbatch(plan.MergeArguments(cluster, arrays), offset: null);
        }
        catch (SlurmException error)
        {
            throw new SlurmException(
                "the shards are submitted, but the merge is not. Submit again to add it, or run 'stablesim merge' "
                    + $"when they are done. {error.Message}"
            );
        }

        merge.Record(request.Folder);
        return failedWhileAwaited
            ? throw new SlurmException(
                $"the merge, job {merge.Number}, did not end well. Its output is in {request.Folder.PathTo("slurm")}."
            )
            : merge.Number;
    }
}
