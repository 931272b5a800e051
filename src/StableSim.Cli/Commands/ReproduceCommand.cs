using System.CommandLine;
using Spectre.Console;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Experiments.Reading;
using StableSim.Reporting;
using StableSim.Reporting.Paper;

namespace StableSim.Cli.Commands;

internal sealed class ReproduceCommand : ToolCommand
{
    private readonly ExperimentOptions shared;
    private readonly Option<string> threads;

    public ReproduceCommand()
        : base(
            "reproduce",
            "Compute Tables 1-4 and Figures 1-2 of Hallin, Swan, Verdebout and Veredas, "
                + "and compare them with the printed values.",
            "reproduce",
            "reproduce --out paper"
        )
    {
        shared = new ExperimentOptions(this);
        threads = With(ExperimentOptions.NewThreads());
    }

    /// <summary>Writes and prints the comparison of the paper's experiments with the paper.</summary>
    public static void Compare(string folder, IReadOnlyList<ResultView> views, Session session)
    {
        session.Output.WriteLine("Comparison with the paper\n");
        foreach (string finding in PaperReport.Write(folder, views))
        {
            session.Tables.Write(new Text($"- {finding}\n"));
        }

        session.Output.WriteLine(
            $"\nTables and figures: {Path.Combine(folder, Report.PageName)}\n"
                + $"Cell by cell: {Path.Combine(folder, PaperReport.CsvName)}"
        );
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        ExperimentReader reader = shared.Reader(parsed, session);
        var pipeline = new Pipeline(
            session,
            ExperimentOptions.RunOptions(parsed, threads, session) with
            {
                Force = shared.Force(parsed),
            },
            shared.Output(parsed)
        )
        {
            Describes = false,
        };
        PaperReport.Check(shared.Output(parsed));
        IReadOnlyList<ResultView> views = pipeline.Run([
            .. PaperReport.Experiments.Select(name => reader.Parse(Embedded.Experiment(name), $"{name}.yaml")),
        ]);
        Compare(shared.Output(parsed), views, session);
    }
}
