using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Reporting;

namespace StableSim.Cli.Commands;

internal sealed class RunCommand : ToolCommand
{
    private readonly Argument<string[]> files;
    private readonly ExperimentOptions shared;
    private readonly Option<string> threads;
    private readonly Option<string> shard;

    public RunCommand()
        : base(
            "run",
            "Run or resume experiments. Only what a folder lacks is computed.",
            "run study.yaml",
            "run study.yaml --replications 1e5 --threads 8",
            "run study.yaml --shard 3/10"
        )
    {
        files = Positional<string[]>("FILE", "Experiment files.", ArgumentArity.OneOrMore);
        shared = new ExperimentOptions(this);
        threads = With(ExperimentOptions.NewThreads());
        shard = Text(
            "--shard",
            "I/N",
            "Compute only the I-th of N equal shares, counting from 1. 'merge' then writes the tables."
        );
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        Shard? share = parsed.GetValue(shard) is string text ? Shard.Parse(text) : null;
        var pipeline = new Pipeline(
            session,
            ExperimentOptions.RunOptions(parsed, threads, session) with
            {
                Force = shared.Force(parsed),
            },
            shared.Output(parsed)
        );
        Study[] experiments = [.. parsed.GetRequiredValue(files).Select(shared.Reader(parsed, session).Load)];
        if (share is { } own)
        {
            pipeline.RunShard(experiments, own);
            return;
        }

        foreach (ResultView view in pipeline.Run(experiments))
        {
            Pipeline.Show(view, session);
        }
    }
}
