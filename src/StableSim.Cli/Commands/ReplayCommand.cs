using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Yaml;
using StableSim.Reporting.Csv;

namespace StableSim.Cli.Commands;

internal sealed class ReplayCommand : ToolCommand
{
    private readonly Argument<string> directory;
    private readonly Option<string> scenario;
    private readonly Option<string> replication;
    private readonly Option<string> only;

    public ReplayCommand()
        : base(
            "replay",
            "Make one replication again, and write its data and its fits as two CSV tables with an empty line "
                + "between them.",
            "replay results/study --scenario 2 --replication 17",
            "replay results/study --scenario \"alpha=1.5 b=0\" --only data > data.csv"
        )
    {
        directory = Folder();
        scenario = Text(
            "--scenario",
            "S",
            "Its number, as 'check' lists it, or settings that single it out. Default: 1."
        );
        replication = Text("--replication", "R", "Its number, as in 'export'. Default: 1.");
        only = Text("--only", "data|fits", "Write just one of the two tables.");
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        Simulation simulation = Pipeline.AsSimulation(
            new ResultFolder(parsed.GetRequiredValue(directory)).ReadStudy()
        );
        Scenario chosen = parsed.Node(scenario) is { } node ? Find(simulation, node) : simulation.Scenarios[0];
        long number = (long)
            parsed.Number(
                replication,
                new Parameter(
                    "replication",
                    1,
                    simulation.Precision?.MaxReplications ?? simulation.Replications,
                    1,
                    IsWhole: true
                )
            )!;
        string? part = parsed.Choice(only, "data", "fits");
        session.Log.Step($"Replication {number} of {chosen.Key}");

        var replay = new Replay(simulation, chosen, number - 1);
        session.Output.Write(
            string.Join(
                '\n',
                [
                    .. part == "fits" ? [] : (string[])[ReplayCsv.Data(replay)],
                    .. part == "data" ? [] : (string[])[ReplayCsv.Fits(replay)],
                ]
            )
        );
    }

    private static Scenario Find(Simulation simulation, Node node)
    {
        string text = node.Word("scenario");
        if (!text.Contains('='))
        {
            return simulation.Scenarios[
                (int)Numbers.One(node, new Parameter("scenario", 1, simulation.Scenarios.Count, IsWhole: true)) - 1
            ];
        }

        string[] wanted = text.Split([' ', ','], StringSplitOptions.RemoveEmptyEntries);
        Scenario[] found =
        [
            .. simulation.Scenarios.Where(s =>
                !wanted.Except(s.Settings.Select(setting => $"{setting.Key}={setting.Value.Replace(' ', ';')}")).Any()
            ),
        ];
        return found is [Scenario single]
            ? single
            : Array.Find(found, s => s.Key == text)
                ?? throw InputException.In(
                    node.File,
                    $"'{text}' fits {found.Length} scenarios. Give settings that fit one, "
                        + $"such as '{found.Concat(simulation.Scenarios).First().Key}'."
                );
    }
}
