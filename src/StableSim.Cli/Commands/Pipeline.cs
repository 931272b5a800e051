using System.Diagnostics;
using Spectre.Console;
using StableSim.Cli.Streams;
using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;
using StableSim.Reporting;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Commands;

/// <summary>Takes experiments from their definition to their reports and the terminal.</summary>
internal sealed class Pipeline(Session session, RunOptions options, string output)
{
    /// <summary>More rows of tables than this would scroll past unread.</summary>
    private const int MostRowsShown = 60;

    /// <summary>Whether to describe each experiment as it starts. The log has the description in any case.</summary>
    public bool Describes { get; init; } = true;

    /// <summary>
    /// Prints an experiment's findings and tables. Of a large grid, and of a study of a user's data, it prints the
    /// overview.
    /// </summary>
    public static void Show(ResultView view, Session session)
    {
        int rows = view.Tables.Sum(table => table.Rows.Count * table.Split(ResultView.MostColumns).Count());
        bool all = view.Result.Advice is null && rows <= MostRowsShown;
        session.Output.WriteLine($"{Terminal.Safe(view.Result.Study.Title)}\n");
        foreach (string finding in Findings.WhatWasFound(view.Result))
        {
            session.Tables.Write(new Text($"{Terminal.Safe(finding)}\n"));
        }

        session.Output.WriteLine();
        Terminal.Write(
            session.Tables,
            [.. view.Overview is { } overview ? [overview] : (TextTable[])[], .. all ? view.Tables : []]
        );
        session.Output.WriteLine(
            $"{(all ? "Figures and tables" : "Figures and the full tables")}: "
                + $"{Path.Combine(view.Result.Folder, Report.PageName)}\n"
        );
        session.Output.Flush();
    }

    /// <summary>Says which figures of a written report are missing, and why.</summary>
    public static void WarnOfFigures(ResultView view, RunOptions options)
    {
        foreach (string failure in view.Drawing.Failures)
        {
            options.Warning?.Invoke(
                $"{view.Result.Folder}: {failure} The numbers, tables and page are written; "
                    + "'stablesim report' draws again."
            );
        }
    }

    /// <summary>Runs experiments one after another. Each one's figures are drawn while the next one computes.</summary>
    public IReadOnlyList<ResultView> Run(IReadOnlyList<Study> experiments)
    {
        Inspect(experiments, null);
        List<ResultView> views = [];
        Task reports = Task.Factory.StartNew(
            WarmUp,
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        try
        {
            foreach (Study experiment in experiments)
            {
                var view = new ResultView(
                    InFolder(experiment, null, (folder, tracked) =>
                        ExperimentResult.Complete(experiment, folder, tracked, session.StoreBeforeStopping())
                    )
                );
                views.Add(view);
                reports = reports.ContinueWith(
                    earlier => Write(earlier, view),
                    CancellationToken.None,
                    TaskContinuationOptions.LongRunning,
                    TaskScheduler.Default
                );
            }
        }
        finally
        {
            reports.GetAwaiter().GetResult();
        }

        views.ForEach(view => WarnOfFigures(view, options));
        return views;

        static void Write(Task earlier, ResultView view)
        {
            earlier.GetAwaiter().GetResult();
            Report.Write(view);
        }
    }

    /// <summary>Computes and stores one shard of each simulation.</summary>
    public void RunShard(IReadOnlyList<Study> experiments, Shard shard)
    {
        Simulation[] simulations = [.. experiments.Select(AsSimulation)];
        Inspect(experiments, shard);
        foreach (Simulation simulation in simulations)
        {
            string path = InFolder(simulation, shard, (folder, tracked) =>
            {
                new SimulationRun(simulation, folder, tracked).Compute(shard, session.StoreBeforeStopping());
                return folder.Path;
            });
            session.Log.Step(
                $"When all {shard.Count} shards are done, write the tables with: "
                    + $"stablesim merge {Slurm.Shell.Quote(path)}"
            );
        }
    }

    public static Simulation AsSimulation(Study experiment) =>
        experiment as Simulation
        ?? throw InputException.In(
            experiment.Name,
            "an efficiency study has no replications. 'stablesim run' computes it whole, and its values are in are.csv."
        );

    /// <summary>Compiles the code that draws figures and tables while replications run, and not after them.</summary>
    private static void WarmUp()
    {
        Report.WarmUp();
        Terminal.Write(
            Session.CreateConsole(TextWriter.Null, isTerminal: false),
            new TextTable(
                "",
                ["", ""],
                [
                    ["", ""],
                ]
            )
        );
    }

    /// <summary>Appending to one file is not safe across the nodes of a cluster.</summary>
    private static string LogName(Shard? shard) =>
        shard is { } own ? Path.Combine("logs", $"shard-{own.Number}.log") : "run.log";

    /// <summary>Refuses all of the experiments before anything is written for any of them.</summary>
    private void Inspect(IReadOnlyList<Study> experiments, Shard? shard)
    {
        if (
            experiments
                .GroupBy(e => e.Name, StringComparer.OrdinalIgnoreCase)
                .FirstOrDefault(same => same.Count() > 1) is
            { } twins
        )
        {
            throw InputException.In(
                twins.Key,
                "two of the files have this name, and would share a folder. Rename one."
            );
        }

        foreach (Study experiment in experiments)
        {
            var folder = new ResultFolder(Path.Combine(output, experiment.Name));
            folder.Inspect(experiment, options.Force);
            folder.LogPath(LogName(shard));
            if (shard is null)
            {
                Report.Check(experiment, folder.Path);
            }
        }
    }

    private T InFolder<T>(Study experiment, Shard? shard, Func<ResultFolder, RunOptions, T> work)
    {
        var folder = new ResultFolder(Path.Combine(output, experiment.Name));
        folder.Claim(experiment, options, shard?.Count);

        string name = shard is null ? experiment.Name : $"{experiment.Name}, shard {shard}";
        return session.Log.Track(name, folder.LogPath(LogName(shard)), progress =>
        {
            var watch = Stopwatch.StartNew();
            session.Log.Detail($"StableSim {Manifest.ToolVersion}, {NumberText.Count(options.Threads, "thread")}.");
            Action<string> describe = Describes ? session.Log.Step : session.Log.Detail;
            describe($"{name}: {Findings.WhatWasRun(experiment)}");
            T result = work(folder, options with { Progress = progress });
            session.Log.Step($"{name}: done in {Display.Fixed(watch.Elapsed.TotalSeconds, 1)} s.");
            return result;
        });
    }
}
