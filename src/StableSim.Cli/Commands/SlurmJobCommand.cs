using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Slurm;
using StableSim.Cli.Streams;
using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;

namespace StableSim.Cli.Commands;

/// <summary>What the scripts of <c>submit</c> run in the result folder: one shard or, without one, the merge.</summary>
internal sealed class SlurmJobCommand : ToolCommand
{
    private readonly Argument<string> snapshot;
    private readonly Option<string> shard;
    private readonly Option<string> maxRequeues;
    private readonly Option<string> threads;

    public SlurmJobCommand()
        : base(Snapshot.JobCommand, "Run one of the jobs that submit has queued.", "submit study.yaml --shards 100")
    {
        Hidden = true;
        snapshot = Positional<string>("ID", "The submitted experiment in slurm/.", ArgumentArity.ExactlyOne);
        shard = Text("--shard", "I/N", "The share to compute.");
        maxRequeues = Text("--max-requeues", "N", "How often the task may start again.");
        threads = With(ExperimentOptions.NewThreads());
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        // A merge has nothing to store, so SIGTERM ends it at once. It still must survive a warning of the time limit.
        string? share = parsed.GetValue(shard);
        using var limit = new TimeLimit(session.Log, share is null ? default : session.StoreBeforeStopping());
        var folder = new ResultFolder(Directory.GetCurrentDirectory());
        Study stored = folder.ReadStudy();
        Simulation submitted = Pipeline.AsSimulation(new Snapshot(folder, parsed.GetRequiredValue(snapshot)).Read());
        if (stored.DifferenceFrom(submitted) is not null)
        {
            throw new FailureException(
                $"{folder.Path}: another experiment has taken the folder, so this job does nothing."
            );
        }

        RunOptions options = ExperimentOptions.RunOptions(parsed, threads, session);
        if (share is not null)
        {
            int requeues = (int)parsed.Number(maxRequeues, SubmitCommand.Requeues)!;
            Compute(new(submitted, folder, Shard.Parse(share), options), limit, requeues, session.Log);
            return;
        }

        RestoreReplications(submitted, folder, options);
        Pipeline.Show(MergeCommand.Merge(folder.Path, options), session);
    }

    /// <summary>A task adds parts and its own log, and leaves the rest of the folder alone.</summary>
    private static void Compute(Share share, TimeLimit limit, int requeues, Messages log)
    {
        (Simulation simulation, ResultFolder folder, Shard shard, RunOptions options) = share;
        string name = $"{simulation.Name}, shard {shard}";
        log.Track(
            name,
            folder.LogPath(Path.Combine("logs", $"shard-{shard.Number}.log")),
            show =>
            {
                // A log is known as ours by this first line.
                log.Detail($"StableSim {Manifest.ToolVersion}, {NumberText.Count(options.Threads, "thread")}.");
                bool isDone = limit.Run(
                    (notice, stop) =>
                        new SimulationRun(simulation, folder, options with { Progress = show + notice }).Compute(
                            shard,
                            stop
                        ),
                    requeues
                );
                log.Step($"{name}: {(isDone ? "done" : "stored, to go on at the next start")}.");
                return isDone;
            }
        );
    }

    /// <summary>A quick look with fewer replications, while the tasks ran, must not shrink the summary.</summary>
    private static void RestoreReplications(Simulation submitted, ResultFolder folder, RunOptions options)
    {
        Manifest manifest = folder.ReadManifest();
        if (manifest.Study is not Simulation stored || stored.Replications >= submitted.Replications)
        {
            return;
        }

        string change =
            $"The folder was last run with {NumberText.Count(stored.Replications, "replication")}, "
            + $"not the {NumberText.Count(submitted.Replications)} that were submitted";
        if (submitted.DifferenceFrom(stored) is not null)
        {
            throw new IncompleteException(
                $"{change}, and with more scenarios or estimators. Run or submit the experiment that you want."
            );
        }

        options.Warning?.Invoke($"{change}. The tables use all that were submitted.");
        folder.Claim(submitted, options, manifest.Shards);
    }

    private sealed record Share(Simulation Simulation, ResultFolder Folder, Shard Shard, RunOptions Options);
}
