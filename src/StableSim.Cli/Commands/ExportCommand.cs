using System.CommandLine;
using StableSim.Cli.Streams;
using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;
using StableSim.Reporting.Csv;

namespace StableSim.Cli.Commands;

internal sealed class ExportCommand : ToolCommand
{
    private readonly Argument<string> directory;

    public ExportCommand()
        : base(
            "export",
            "Write every stored estimate as CSV to standard output.",
            "export results/study > estimates.csv"
        ) => directory = Folder();

    protected override void Run(ParseResult parsed, Session session)
    {
        var folder = new ResultFolder(parsed.GetRequiredValue(directory));
        Simulation simulation = Pipeline.AsSimulation(folder.ReadStudy());
        var run = new SimulationRun(simulation, folder, new RunOptions());
        RunStatus status = run.Status(null, CancellationToken.None);
        foreach (string part in status.Damaged)
        {
            session.Log.Warning($"{part} is truncated or damaged, and is left out. Run the experiment again.");
        }

        if (status.Missing.Count > 0)
        {
            session.Log.Warning(
                $"Only {NumberText.Count(status.Done)} of {NumberText.Count(status.Needed)} replications are stored; "
                    + "'stablesim status' names the others."
            );
        }

        if (!simulation.StandardErrors)
        {
            session.Log.Step(
                "std_error is empty, because no measure needed it. To have it, add 'standard_errors: "
                    + "true' and run again."
            );
        }

        EstimatesCsv.Write(
            session.Output,
            simulation,
            run.Index,
            scenario => run.Replications(scenario, CancellationToken.None),
            session.OutputClosed
        );
    }
}
