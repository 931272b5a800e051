using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Storage;
using StableSim.Reporting;
using StableSim.Reporting.Paper;

namespace StableSim.Cli.Commands;

internal sealed class ReportCommand : ToolCommand
{
    private readonly Argument<string> directory;
    private readonly Option<string> threads;

    public ReportCommand()
        : base(
            "report",
            "Write the tables, figures and page again, with no simulation.",
            "report results/study",
            "report results"
        )
    {
        directory = Positional<string>(
            "DIR",
            "One experiment's folder, or the folder that 'reproduce' wrote.",
            ArgumentArity.ExactlyOne
        );
        threads = With(ExperimentOptions.NewThreads());
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        string folder = parsed.GetRequiredValue(directory);
        RunOptions options = ExperimentOptions.RunOptions(parsed, threads, session);
        string[] paper = [.. PaperReport.Experiments.Select(name => Path.Combine(folder, name))];
        if (paper.All(Directory.Exists))
        {
            PaperReport.Check(folder);
            Array.ForEach(paper, inner => Report.Check(new ResultFolder(inner).ReadStudy(), inner));
            ReproduceCommand.Compare(folder, [.. paper.Select(inner => MergeCommand.Merge(inner, options))], session);
        }
        else
        {
            session.Output.WriteLine(Path.Combine(MergeCommand.Merge(folder, options).Result.Folder, Report.PageName));
        }
    }
}
