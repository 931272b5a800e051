using System.CommandLine;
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
            session.Say($"- {finding}");
        }

        session.Output.WriteLine(
            $"\nCell by cell: {Path.Combine(folder, PaperReport.CsvName)} and {Path.Combine(folder, Report.PageName)}"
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
        );
        PaperReport.Check(shared.Output(parsed));
        IReadOnlyList<ResultView> views = pipeline.Run([
            .. PaperReport.Experiments.Select(name => reader.Parse(Embedded.Experiment(name), $"{name}.yaml")),
        ]);
        foreach (ResultView view in views)
        {
            Pipeline.Show(view, session);
        }

        Compare(shared.Output(parsed), views, session);
    }
}
