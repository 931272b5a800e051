using System.CommandLine;
using StableSim.Experiments;

namespace StableSim.Cli.Options;

/// <summary>The options that pick a linear model out of a data file.</summary>
internal sealed class ModelFlags
{
    private readonly Option<string> response = new("--response")
    {
        HelpName = "COLUMN",
        Description = "The column to explain.",
        Required = true,
    };
    private readonly Option<string[]> predictors = new("--predictors")
    {
        HelpName = "A,B",
        Description = "Default: all other columns, except dates and identifiers.",
    };
    private readonly Option<string[]> factors = new("--factors")
    {
        HelpName = "A,B",
        Description = "Columns of numbers to treat as categories.",
    };
    private readonly DataFlags file;

    public ModelFlags(Command command)
    {
        Array.ForEach<Option>([response, predictors, factors], command.Add);
        file = new DataFlags(command);
    }

    public ModelData Read(ParseResult parsed, string path)
    {
        (Stream stream, string source) = DataFlags.Open(path);
        using (stream)
        {
            return ModelData.Read(
                stream,
                source,
                parsed.GetRequiredValue(response),
                file.Read(parsed) with
                {
                    Predictors = parsed.Items(predictors),
                    Factors = parsed.Items(factors) ?? [],
                }
            );
        }
    }
}
