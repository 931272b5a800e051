using System.CommandLine;
using StableSim.Data.Terms;
using StableSim.Experiments;

namespace StableSim.Cli.Options;

/// <summary>The options that pick a linear model out of a data file.</summary>
internal sealed class ModelFlags
{
    private readonly Option<string> response = new("--response")
    {
        HelpName = "COLUMN",
        Description = "The column to explain.",
    };
    private readonly Option<string[]> predictors = new("--predictors")
    {
        HelpName = "A,B",
        Description = "Default: all other columns, except dates and identifiers.",
    };
    private readonly Option<string> formula = new("--formula")
    {
        HelpName = "FORMULA",
        Description = "The model as in R, such as 'y ~ a + log(b) + a:g', in place of --response and --predictors.",
    };
    private readonly Option<string[]> factors = new("--factors")
    {
        HelpName = "A,B",
        Description = "Columns of numbers to treat as categories.",
    };
    private readonly DataFlags file;

    public ModelFlags(Command command)
    {
        Array.ForEach<Option>([response, predictors, formula, factors], command.Add);
        file = new DataFlags(command);
    }

    /// <summary>Reads a second file, or standard input for "-", into a model's regressors.</summary>
    public static NewRows ReadNew(ModelData data, string path) => DataFlags.With(path, data.ReadNew);

    /// <param name="parsed">The command line.</param>
    /// <param name="path">The file, or "-" for standard input.</param>
    /// <param name="cluster">The column that groups the rows, if the command has one.</param>
    public ModelData Read(ParseResult parsed, string path, string? cluster = null)
    {
        (string? column, string? model) = (parsed.GetValue(response), parsed.GetValue(formula));
        if (column is null && model is null)
        {
            throw new InputException(
                "name the column to explain with --response, or give a --formula. --show-data lists the file's columns."
            );
        }

        DataOptions options = Options(parsed, cluster);
        return DataFlags.With(
            path,
            (stream, source) => new ModelBuilder(stream, source, column, model, options).Build()
        );
    }

    /// <summary>What was read, if that is all that the user wants; else null. It needs no response.</summary>
    public string? Show(ParseResult parsed, string path, string? cluster = null)
    {
        (string? column, string? model) = (parsed.GetValue(response), parsed.GetValue(formula));
        return file.OnlyShows(parsed)
            ? DataFlags.With(
                path,
                (stream, source) => DataPreview.OfModel(stream, source, column, model, Options(parsed, cluster))
            )
            : null;
    }

    private DataOptions Options(ParseResult parsed, string? cluster) =>
        file.Read(parsed) with
        {
            Predictors = parsed.Items(predictors),
            Factors = parsed.Items(factors) ?? [],
            Cluster = cluster,
        };
}
