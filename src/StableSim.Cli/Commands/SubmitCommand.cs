using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Slurm;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Yaml;
using StableSim.Reporting;

namespace StableSim.Cli.Commands;

internal sealed class SubmitCommand : ToolCommand
{
    private const int UsualRequeues = 20;

    private readonly Argument<string> file;
    private readonly Argument<string[]> passedOn;
    private readonly Option<string> shards;
    private readonly Option<string> maxRunning;
    private readonly Option<string> maxRequeues;
    private readonly Option<string> arraySize;
    private readonly ExperimentOptions shared;
    private readonly Option<bool> dryRun;

    public SubmitCommand()
        : base(
            "submit",
            "Run a simulation as a Slurm job array, with a job that merges it. Run again, "
                + "it submits only unfinished shards.",
            "submit study.yaml --shards 100 -- --partition=short --time=2:00:00 --cpus-per-task=4",
            "submit study.yaml --shards 5000 --max-running 200 --dry-run"
        )
    {
        file = Positional<string>("FILE", "The experiment file.", ArgumentArity.ExactlyOne);
        passedOn = Positional<string[]>(
            "SBATCH-OPTION",
            "Whatever follows -- goes to sbatch, for every job.",
            ArgumentArity.ZeroOrMore
        );
        shards = Text("--shards", "N", "The number of array tasks.", required: true);
        maxRunning = Text("--max-running", "N", "The most tasks that run at once. Default: no limit.");
        maxRequeues = Text(
            "--max-requeues",
            "N",
            $"How often a task that runs out of time may start again. Default: {UsualRequeues}."
        );
        arraySize = Text("--array-size", "N", "The most tasks in one array. Default: what the cluster allows.");
        shared = new ExperimentOptions(this);
        dryRun = Flag("--dry-run", "Show the scripts and the sbatch commands. Nothing is written or submitted.");
    }

    public static Parameter Requeues { get; } = new("max-requeues", 0, 10_000, UsualRequeues, IsWhole: true);

    protected override void Run(ParseResult parsed, Session session)
    {
        SubmitRequest request = Read(parsed, session);
        int? size = Count(parsed, arraySize, SubmitPlan.LongestArray);
        var options = new RunOptions { Force = shared.Force(parsed), Warning = session.Log.Warning };
        bool replaces = request.Folder.Inspect(request.Simulation, options.Force);
        Report.Check(request.Simulation, request.Folder.Path);

        // Ask Slurm first: a task that ends in between is then seen as done, not as lost.
        LiveJob[] live = LiveJob.Of(request.Folder);
        if (replaces && live.FirstOrDefault(job => !job.Job.IsMerge) is { Job: var working })
        {
            throw InputException.In(
                request.Folder.Path,
                $"job {working.Number} is still working on the experiment that is here. Cancel it with scancel first, "
                    + "and let it leave the queue."
            );
        }

        IReadOnlyList<int> unfinished = new SimulationRun(request.Simulation, request.Folder, options)
            .Status(request.Shards, CancellationToken.None)
            .UnfinishedShards;
        var plan = new SubmitPlan(request, live, unfinished);
        var submission = new Submission(request, plan, session.Log);
        WarnOfHeldJobs(live, plan, session.Log);
        foreach (string code in request.Simulation.Scripts.Select(script => $"{script.Code}").Distinct())
        {
            session.Log.Step($"Jobs run a copy of the code in {code}.");
        }

        if (!plan.NeedsMerge)
        {
            if (!parsed.GetValue(dryRun))
            {
                submission.Claim(options);
            }

            session.Output.WriteLine(NothingToSubmit(request, unfinished));
        }
        else if (parsed.GetValue(dryRun))
        {
            session.Output.Write(plan.Describe(size ?? Cluster.UsualArraySize));
            if (size is null)
            {
                session.Log.Step(
                    $"A dry run assumes arrays of up to {Cluster.UsualArraySize} tasks, and a real one asks the "
                        + "cluster. --array-size sets the limit."
                );
            }
        }
        else
        {
            string merge = submission.Submit(size, options, session.StoreBeforeStopping());
            session.Output.WriteLine(Submitted(request, plan, submission.Arrays, merge));
            session.Log.Step($"Follow them with: stablesim status {Shell.Quote(request.Folder.Path)}");
        }
    }

    private static int? Count(ParseResult parsed, Option<string> option, int most) =>
        (int?)parsed.Number(option, new Parameter(option.Name.TrimStart('-'), 1, most, IsWhole: true));

    private static void WarnOfHeldJobs(LiveJob[] live, SubmitPlan plan, Messages log)
    {
        IEnumerable<SubmittedJob> held = live.Where(job => job.Tasks.Any(task => task.IsHeld)).Select(job => job.Job);
        foreach (SubmittedJob job in held.Except(plan.Superseded))
        {
            log.Warning($"Job {job.Number} is held until: {job.Cluster.Spell("scontrol", "release", job.Number)}");
        }
    }

    private static string NothingToSubmit(SubmitRequest request, IReadOnlyList<int> unfinished) =>
        unfinished.Count > 0
            ? $"Nothing to submit: the unfinished shards, {RunStatus.Runs(unfinished)}, are queued or running."
            : $"Nothing to submit: all {request.Shards} shards are done. For the tables: "
                + $"stablesim merge {Shell.Quote(request.Folder.Path)}";

    private static string Submitted(SubmitRequest request, SubmitPlan plan, IReadOnlyList<string> arrays, string merge)
    {
        if (arrays.Count == 0)
        {
            return $"The unfinished shards are queued or running. Submitted the merge as job {merge}.";
        }

        string wait = plan.Awaited.Length == 0 ? "" : $" They start after the earlier {Jobs(plan.Awaited)}.";
        return $"Submitted shards {RunStatus.Runs(plan.Wanted)} of {request.Shards} as {Jobs(arrays)}, "
            + $"and the merge as job {merge}.{wait}";

        static string Jobs(IReadOnlyList<string> numbers) =>
            $"{(numbers.Count == 1 ? "job" : "jobs")} {string.Join(',', numbers)}";
    }

    private SubmitRequest Read(ParseResult parsed, Session session)
    {
        int count = Count(parsed, shards, Limits.Shards)!.Value;
        Simulation simulation = Pipeline.AsSimulation(
            shared.Reader(parsed, session).Load(parsed.GetRequiredValue(file))
        );
        var folder = new ResultFolder(Path.GetFullPath(Path.Combine(shared.Output(parsed), simulation.Name)));
        if (!OperatingSystem.IsWindows() && folder.Path.AsSpan().ContainsAny('\\', '\n'))
        {
            throw InputException.In(
                folder.Path,
                "Slurm cannot work in a path with a backslash or a line break. Choose another folder with --out."
            );
        }

        var sbatch = new SbatchOptions(parsed.GetValue(passedOn) ?? []);
        if (sbatch.Signal is { } signal && !TimeLimit.Hears(signal))
        {
            session.Log.Warning(
                $"--signal={signal} replaces the tasks' warning of the time limit, and may end them before they "
                    + "requeue themselves. For an earlier warning, use --signal=B:USR1@SECONDS."
            );
        }

        int requeues = (int)parsed.Number(maxRequeues, Requeues)!;
        return new(simulation, folder, count, Count(parsed, maxRunning, Limits.Shards), requeues, sbatch);
    }
}
