using System.CommandLine;
using StableSim.Estimation;
using StableSim.Experiments;
using StableSim.Experiments.Files;
using StableSim.Reporting.Fits;

namespace StableSim.Cli.Options;

/// <summary>The files that <c>fit</c> writes beside its table.</summary>
internal sealed class FitOutputs
{
    private static readonly string[] FigureNames = ["residuals", "qq"];

    private readonly Option<string> residuals = new("--residuals")
    {
        HelpName = "FILE",
        Description = "Also write fitted values, residuals and leverage as CSV.",
    };
    private readonly Option<string> plots = new("--plots")
    {
        HelpName = "DIR",
        Description = "Also draw residuals against fitted values, and against the fitted stable law.",
    };

    private string data = "";

    public FitOutputs(Command command) => Array.ForEach<Option>([residuals, plots], command.Add);

    /// <summary>Refuses, before any fitting, an output that would destroy the data or another file.</summary>
    public void Check(ParseResult parsed, string path, string? newRows)
    {
        data = path;
        string? table = parsed.Node(residuals)?.Word("--residuals") is null ? null : parsed.GetValue(residuals);
        if (table is not null)
        {
            NamedOutput.Check(table, newRows is null ? [path] : [path, newRows]);
        }

        if (parsed.Node(plots)?.Word("--plots") is not null)
        {
            var folder = new PlotFolder(parsed.GetValue(plots)!, "fit", path);
            folder.Check(FigureNames);
            if (table is not null && folder.Needs(table, FigureNames))
            {
                throw InputException.In(table, "--plots needs this name too. Name another file for --residuals.");
            }
        }
    }

    public void Write(ParseResult parsed, ModelData model, Regression regression, RegressionFit[] fits)
    {
        if (parsed.GetValue(residuals) is string path)
        {
            NamedOutput.Write(path, stream =>
            {
                using var writer = new StreamWriter(stream, leaveOpen: true);
                FitExport.Residuals(writer, model, fits, regression.Leverages());
            });
        }

        if (parsed.GetValue(plots) is string folder)
        {
            new PlotFolder(folder, "fit", data).Write(() => FitFigures.All(regression, fits));
        }
    }
}
