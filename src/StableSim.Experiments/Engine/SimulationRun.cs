using StableSim.Data.Text;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Summaries;

namespace StableSim.Experiments.Engine;

/// <summary>A simulation and its folder: plan what is missing, compute it, store it, summarize.</summary>
internal sealed class SimulationRun(Simulation simulation, ResultFolder folder, RunOptions options)
{
    private readonly PartIndex index = PartIndex.Scan(folder.PartsPath, simulation.Seed, folder.OpenPart);
    private Planner? planner;
    private int setAside;

    public PartIndex Index => index;

    /// <summary>Computes what a shard lacks.</summary>
    public void Compute(Shard shard, CancellationToken cancellation)
    {
        PartWriter? writer = null;
        using var scripts = new ScriptRun(simulation, folder, options);
        if (shard == Shard.Whole && index.Parts.Count > 0 && Status(null, cancellation) is { Done: > 0 } stored)
        {
            options.Step?.Invoke(
                $"{simulation.Name}: {NumberText.Count(stored.Done)} of {NumberText.Count(stored.Needed)} "
                    + "replications are stored already."
            );
        }

        foreach (string stranger in shard == Shard.Whole ? Strangers().Take(1) : [])
        {
            options.Warning?.Invoke(stranger);
        }

        while (true)
        {
            List<Job> jobs = Missing(shard, cancellation);
            SetAsideDamaged();
            if (jobs.Count == 0)
            {
                scripts.ReportMissingErrors();
                return;
            }

            options.Detail?.Invoke(
                $"{NumberText.Count(jobs.Sum(job => job.Replications.Count), "replication")} to compute, "
                    + $"on {NumberText.Count(options.Threads, "thread")}."
            );
            new Workers(simulation, options, scripts, batches =>
            {
                writer ??= new PartWriter(folder.PartsPath, simulation.Seed);
                (string path, PartFooter footer) = writer.Write(batches);
                Part part = index.Add(path, footer);
                part.IsChecked = true;
                options.Detail?.Invoke($"Stored {NumberText.Count(part.Rows, "estimate")} in {part.Path}.");
            }).Run(Forecast.WithTrialsFirst(jobs), cancellation);
        }
    }

    /// <summary>What a shard lacks. Only the parts that hold its share are read.</summary>
    public List<Job> Missing(Shard shard, CancellationToken cancellation) =>
        Surviving(() => Plan(cancellation).Jobs(shard));

    public Summary Complete(CancellationToken cancellation) =>
        Surviving(() =>
        {
            Compute(Shard.Whole, cancellation);
            return Summarize(cancellation);
        });

    /// <summary>Summarizes what is stored, or names what is missing.</summary>
    public Summary Collect(CancellationToken cancellation) =>
        Surviving(() =>
        {
            RunStatus status = Status(folder.ReadManifest().Shards, cancellation);

            // Out of the way, a damaged part is not met by readers in R or Python either.
            SetAsideDamaged();
            return status.Missing.Count == 0
                ? Summarize(cancellation)
                : throw new IncompleteException(
                    string.Join(
                        "\n  ",
                        [
                            $"{folder.Path}: only {NumberText.Count(status.Done)} of "
                                + $"{NumberText.Count(status.Needed)} replications are stored.",
                            .. status.Gaps(),
                            "Run or submit the experiment again: it computes only what is missing.",
                        ]
                    )
                );
        });

    /// <summary>How far the folder has come. Every part is read and checked.</summary>
    public RunStatus Status(int? shards, CancellationToken cancellation) =>
        Surviving(() =>
        {
            index.CheckAll(Threads(cancellation));
            Planner plan = Plan(cancellation);
            List<Job> missing = plan.Jobs(Shard.Whole);
            return new RunStatus(
                simulation.Scenarios.Sum(scenario => plan.Target(scenario).Replications),
                missing,
                index.Parts.Count,
                index.Damaged,
                shards,
                [
                    .. Enumerable
                        .Range(1, missing.Count == 0 ? 0 : shards ?? 0)
                        .Where(number => plan.Jobs(new Shard(number, shards!.Value)).Count > 0),
                ]
            )
            {
                Strangers = [.. Strangers()],
            };
        });

    /// <summary>The replications that a scenario needs, as far as what is stored tells.</summary>
    public long Replications(Scenario scenario, CancellationToken cancellation) =>
        Plan(cancellation).Target(scenario).Replications;

    private IEnumerable<string> Strangers() =>
        index.Strangers.Select(part =>
            $"{part.Path} has seed {part.Seed}, not {simulation.Seed}: it is damaged or another experiment's, "
            + "and is not used."
        );

    private ParallelOptions Threads(CancellationToken cancellation) =>
        new() { MaxDegreeOfParallelism = options.Threads, CancellationToken = cancellation };

    private Summarizer Summarizer(CancellationToken cancellation) => new(simulation, index, Threads(cancellation));

    private Planner Plan(CancellationToken cancellation) =>
        planner ??= new Planner(simulation, index, Summarizer(cancellation));

    private Summary Summarize(CancellationToken cancellation)
    {
        Planner plan = Plan(cancellation);
        Summary summary = Summarizer(cancellation)
            .Summarize(simulation.Scenarios.ToDictionary(s => s, s => plan.Target(s).Replications));
        List<string> notes = simulation.Precision is { } rule
            ? [.. StoppingNotes.Of(simulation, rule, plan, Summarizer(cancellation))]
            : [];
        notes.AddRange(ModelNotes.Of(simulation));
        if (
            summary.Rows.Where(row => row.Failures > 0).Select(row => row.Estimator).Distinct().ToArray()
            is [_, ..] failing
        )
        {
            notes.Add(
                $"Some replications of {Estimation.Options.Spelling.List(failing)} gave no estimate "
                    + "or no standard error, and are left out of those measures. "
                    + "The tables and the column 'failures' count them."
            );
        }

        notes.ForEach(note => options.Warning?.Invoke(note));
        return summary with { Notes = notes };
    }

    /// <summary>Tries again without each part that turns out to be damaged.</summary>
    private T Surviving<T>(Func<T> action)
    {
        for (int faults = 0, known = index.Parts.Count; ;)
        {
            try
            {
                return action();
            }
            catch (DamagedPartException error) when (faults++ <= known)
            {
                // More damaged parts than there were means that the disk spoils new ones, and trying again will not
                // help.
                index.MarkDamaged(error.Path);
            }
        }
    }

    private void SetAsideDamaged()
    {
        for (; setAside < index.Damaged.Count; setAside++)
        {
            string part = index.Damaged[setAside];
            string fate = folder.SetAside(part) ? $"moves to {folder.PathTo("damaged")}" : "stays where it is";
            options.Warning?.Invoke(
                $"{part} is truncated or damaged. It {fate}, and its replications count as missing."
            );
        }
    }
}
