using System.CommandLine;
using StableSim.Estimation;
using StableSim.Experiments;
using StableSim.Experiments.Files;
using StableSim.Reporting.Figures;
using StableSim.Reporting.Fits;

namespace StableSim.Cli.Options;

/// <summary>The files that <c>fit</c> writes beside its table.</summary>
internal sealed class FitOutputs
{
    private readonly Option<string> residuals = new("--residuals")
    {
        HelpName = "FILE",
        Description = "Also write fitted values and residuals as CSV.",
    };
    private readonly Option<string> plots = new("--plots")
    {
        HelpName = "DIR",
        Description = "Also draw residuals against fitted values, and against the fitted stable law.",
    };

    public FitOutputs(Command command) => Array.ForEach<Option>([residuals, plots], command.Add);

    public void Check(ParseResult parsed, string path)
    {
        if (
            parsed.Node(residuals) is { } node
            && (
                Directory.Exists(node.Word("--residuals"))
                || (path != "" && Path.GetFullPath(node.Text!) == Path.GetFullPath(path))
            )
        )
        {
            throw node.Error($"'{node.Text}' is a folder or the data file itself. Name a new file.");
        }

        if (parsed.Node(plots) is { } folder && File.Exists(folder.Word("--plots")))
        {
            throw folder.Error($"'{folder.Text}' is a file. Name a folder.");
        }
    }

    public void Write(ParseResult parsed, ModelData data, Regression regression, RegressionFit[] fits)
    {
        if (parsed.GetValue(residuals) is string path)
        {
            Directory.CreateDirectory(Path.GetDirectoryName(Path.GetFullPath(path))!);
            AtomicFile.Write(
                path,
                stream =>
                {
                    using var writer = new StreamWriter(stream, leaveOpen: true);
                    FitExport.Residuals(writer, data, fits);
                }
            );
        }

        if (parsed.GetValue(plots) is string folder)
        {
            foreach (Figure figure in FitFigures.All(regression, fits))
            {
                figure.Save(Directory.CreateDirectory(folder).FullName);
            }
        }
    }
}
