using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Slurm;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Yaml;

namespace StableSim.Cli.Commands;

internal sealed class SubmitCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly Argument<string[]> passedOn;
    private readonly Option<string> shards;
    private readonly ExperimentOptions shared;
    private readonly Option<bool> dryRun;

    public SubmitCommand()
        : base(
            "submit",
            "Run a simulation as a Slurm job array, with a job that merges it. Run again, "
                + "it submits only unfinished shards.",
            "submit study.yaml --shards 100 -- --partition=short --time=2:00:00 --cpus-per-task=4",
            "submit study.yaml --shards 100 --dry-run"
        )
    {
        file = Positional<string>("FILE", "The experiment file.", ArgumentArity.ExactlyOne);
        passedOn = Positional<string[]>(
            "SBATCH-OPTION",
            "Whatever follows -- goes to sbatch, for both jobs.",
            ArgumentArity.ZeroOrMore
        );
        shards = Text("--shards", "N", "The number of array tasks.", required: true);
        shared = new ExperimentOptions(this);
        dryRun = Flag("--dry-run", "Show the scripts and the sbatch commands. Nothing is written or submitted.");
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        int count = (int)parsed.Number(shards, new Parameter("shards", 1, Limits.Shards, IsWhole: true))!;
        Simulation simulation = Pipeline.AsSimulation(
            shared.Reader(parsed, session).Load(parsed.GetRequiredValue(file))
        );
        var folder = new ResultFolder(Path.GetFullPath(Path.Combine(shared.Output(parsed), simulation.Name)));
        var jobs = new SlurmJobs(folder, count, parsed.GetValue(passedOn) ?? []);
        var options = new RunOptions { Force = shared.Force(parsed), Warning = session.Log.Warning };
        bool replaces = folder.Inspect(simulation, options.Force);

        // Ask Slurm first: a task that ends in between is then seen as done, not as lost.
        (string Job, int Shard)[] active = jobs.Active();
        if (replaces && active.Length > 0)
        {
            throw InputException.In(
                folder.Path,
                $"job {active[0].Job} is still working on the experiment that is here. Cancel it with scancel first."
            );
        }

        IReadOnlyList<int> unfinished = new SimulationRun(simulation, folder, options)
            .Status(count, CancellationToken.None)
            .UnfinishedShards;
        int[] wanted = [.. unfinished.Except(active.Select(task => task.Shard))];
        if (parsed.GetValue(dryRun) && wanted.Length > 0)
        {
            session.Output.Write(jobs.Describe(wanted, active));
        }
        else if (wanted.Length > 0)
        {
            Scheduler.Require();
            folder.Claim(simulation, options, count);
            (string array, string merge) = jobs.Submit(wanted, active);
            session.Output.WriteLine(
                $"Submitted shards {RunStatus.Runs(wanted)} of {count} as job {array}, and the merge as job {merge}."
            );
            session.Log.Step($"Follow them with: stablesim status {Shell.Quote(folder.Path)}");
        }
        else if (unfinished.Count > 0)
        {
            session.Output.WriteLine(
                $"Nothing to submit: the unfinished shards, {RunStatus.Runs(unfinished)}, are queued or running."
            );
        }
        else
        {
            if (!parsed.GetValue(dryRun))
            {
                folder.Claim(simulation, options, count);
            }

            session.Output.WriteLine(
                $"Nothing to submit: all {count} shards are done. For the tables: "
                    + $"stablesim merge {Shell.Quote(folder.Path)}"
            );
        }
    }
}
