using System.CommandLine;
using StableSim.Cli.Streams;
using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;
using StableSim.Reporting;

namespace StableSim.Cli.Commands;

internal sealed class StatusCommand : ToolCommand
{
    private readonly Argument<string> directory;

    public StatusCommand()
        : base("status", "Show what an experiment's folder holds and what is missing.", "status results/study") =>
        directory = Folder();

    protected override void Run(ParseResult parsed, Session session)
    {
        var folder = new ResultFolder(parsed.GetRequiredValue(directory));
        Manifest manifest = folder.ReadManifest();
        if (manifest.Study is not Simulation simulation)
        {
            session.Output.WriteLine(
                $"{manifest.Study.Name}: an efficiency study, "
                    + $"{(File.Exists(folder.PathTo(Report.PageName)) ? "complete" : "not finished. Run it again")}."
            );
            return;
        }

        RunStatus status = new SimulationRun(simulation, folder, new RunOptions()).Status(
            manifest.Shards,
            CancellationToken.None
        );
        string share = status is { Missing: [], Damaged: [] }
            ? "complete"
            : Display.Percent(Math.Floor(1000.0 * status.Done / status.Needed) / 1000, 1);
        session.Output.WriteLine(
            $"{simulation.Name}: {NumberText.Count(status.Done)} of {NumberText.Count(status.Needed)} replications "
                + $"({share}), in {NumberText.Count(status.Parts, "part")}."
        );
        foreach (string line in status.Gaps())
        {
            session.Output.WriteLine(line);
        }

        if (status.Damaged.Count > 0)
        {
            session.Output.WriteLine("Run or submit the experiment again: it replaces what is damaged.");
        }

        if (status.Missing.Count > 0 && simulation.Precision is not null)
        {
            session.Output.WriteLine("The stopping rule may ask for more once these are done.");
        }
    }
}
