using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Storage;
using StableSim.Reporting;

namespace StableSim.Cli.Commands;

internal sealed class MergeCommand : ToolCommand
{
    private readonly Argument<string> directory;
    private readonly Option<string> threads;

    public MergeCommand()
        : base(
            "merge",
            "Write the tables, figures and page from the shards' parts, or name what is missing.",
            "merge results/study"
        )
    {
        directory = Folder();
        threads = With(ExperimentOptions.NewThreads());
    }

    /// <summary>Writes a finished folder's reports.</summary>
    public static ResultView Merge(string folder, RunOptions options)
    {
        Report.Check(new ResultFolder(folder).ReadStudy(), folder);
        var view = new ResultView(ExperimentResult.Load(folder, options));
        Report.Write(view);
        Pipeline.WarnOfFigures(view, options);
        return view;
    }

    protected override void Run(ParseResult parsed, Session session) =>
        Pipeline.Show(
            Merge(parsed.GetRequiredValue(directory), ExperimentOptions.RunOptions(parsed, threads, session)),
            session
        );
}
