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
            "Make replications again, and write their data and their fits as two CSV tables with an empty line "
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
        replication = Text(
            "--replication",
            "R",
            "Its number, as in 'export', or a range such as 1-50, which adds a column 'replication'. Default: 1."
        );
        only = Text("--only", "data|fits", "Write just one of the two tables.");
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        Simulation simulation = Pipeline.AsSimulation(
            new ResultFolder(parsed.GetRequiredValue(directory)).ReadStudy()
        );
        Scenario chosen = parsed.Node(scenario) is { } node ? Find(simulation, node) : simulation.Scenarios[0];
        Node numbers = parsed.Node(replication) ?? new Node(replication.Name, 0) { Text = "1" };
        (long first, long last, bool isRange) = ReadRange(numbers, simulation);
        string? part = parsed.Choice(only, "data", "fits");
        session.Log.Step($"Replication{(isRange ? $"s {first} to" : "")} {last} of {chosen.Key}");
        IEnumerable<long> Replications()
        {
            for (long number = first; number <= last; number++)
            {
                session.OutputClosed.ThrowIfCancellationRequested();
                yield return number - 1;
            }
        }

        var told = new RunOptions { Step = session.Log.Step, Warning = session.Log.Warning };
        using var replay = new Replay(simulation, chosen, told);
        if (part != "data")
        {
            replay.PrepareFits();
        }

        var csv = new ReplayCsv(session.Output, isRange);
        if (part != "fits")
        {
            csv.WriteData(replay, Replications());
            session.Output.Write(part is null ? "\n" : "");
        }

        if (part != "data")
        {
            foreach (LabelledEstimator changed in simulation.Estimators.Where(simulation.IsOutdated))
            {
                session.Log.Warning($"'{changed.Label}' has changed since it was stored, so its fits here may differ.");
            }

            csv.WriteFits(replay, Replications());
        }
    }

    private static (long First, long Last, bool IsRange) ReadRange(Node node, Simulation simulation)
    {
        long most = simulation.Precision?.MaxReplications ?? simulation.Replications;
        var allowed = new Parameter("replication", 1, most, IsWhole: true);
        string[] ends = node.Word(allowed.Name).Split(['-', ':', '–'], 2) is [[_, ..], [_, ..]] both
            ? both
            : [node.Text!];
        long[] numbers = [.. ends.Select(end => (long)Numbers.One(node with { Text = end }, allowed))];
        return numbers[0] <= numbers[^1]
            ? (numbers[0], numbers[^1], ends.Length == 2)
            : throw node.Error($"the range '{node.Text}' runs backwards. Write {numbers[1]}-{numbers[0]}.");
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
