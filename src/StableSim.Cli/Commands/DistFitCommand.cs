using System.CommandLine;
using StableSim.Cli.Options;
using StableSim.Cli.Streams;
using StableSim.Data.Terms;
using StableSim.Distributions;
using StableSim.Experiments;
using StableSim.Experiments.Yaml;
using StableSim.Reporting.Laws;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Commands;

internal sealed class DistFitCommand : ToolCommand
{
    private readonly Argument<string> file;
    private readonly DataFlags data;
    private readonly Option<string> column,
        parameterization,
        level,
        format,
        plots;

    public DistFitCommand()
        : base(
            "fit",
            "Fit a stable law to one series by maximum likelihood, and test how well it fits.",
            "dist fit returns.csv --column stock",
            "dist fit returns.xlsx --column stock --parameterization s0 --plots figures",
            "dist sample --alpha 1.5 --b 0.5 --count 1000 | stablesim dist fit - --format json"
        )
    {
        file = Positional<string>(
            "FILE",
            "A data file as for 'fit', or bare numbers; - or nothing for standard input.",
            ArgumentArity.ZeroOrOne
        );
        column = Text("--column", "COLUMN", "The series. Default: the only column of measurements.");
        parameterization = Text("--parameterization", "s1|s0", "What the location means. Default: s1.");
        level = Text("--level", "P", "The confidence level. Default: 0.95.");
        format = Text("--format", "table|csv|json", "Default: table.");
        plots = Text("--plots", "DIR", "Also draw Q-Q and tail plots.");
        data = new DataFlags(this);
    }

    protected override void Run(ParseResult parsed, Session session)
    {
        string? shape = parsed.Choice(format, "table", "csv", "json");
        StableParameterization meaning = DistCommand.ReadParameterization(parsed, parameterization);
        double confidence = parsed.Number(level, Parameter.Level)!.Value;
        string path = PathOf(parsed);
        if (data.Show(parsed, path, parsed.GetValue(column)) is string shown)
        {
            session.Output.Write(shown);
            return;
        }

        PlotFolder? folder = parsed.Node(plots) is { } node ? new(node.Word("--plots"), "dist-fit", path) : null;
        folder?.Check(LawFigures.Names);
        SeriesData series = data.ReadSeries(parsed, path, parsed.GetValue(column));
        series.Notices.ToList().ForEach(session.Log.Warning);
        StableFit fit = Fit(series, meaning, confidence);
        folder?.Write(() => LawFigures.All(fit));
        if (shape is "csv" or "json")
        {
            session.Output.Write(shape == "csv" ? LawExport.Csv(fit) : LawExport.Json(series.Name, fit));
            LawTables.Warnings(fit).ToList().ForEach(session.Log.Warning);
            return;
        }

        Terminal.Write(session.Tables, LawTables.Parameters(series.Name, fit));
        Terminal.Write(session.Tables, LawTables.Comparison(fit));
        session.Say(string.Join('\n', LawTables.Remarks(fit)));
    }

    private static StableFit Fit(SeriesData series, StableParameterization meaning, double confidence)
    {
        try
        {
            return StableFit.Of(series.Values, meaning, confidence);
        }
        catch (ArgumentException refusal)
        {
            throw InputException.In(series.Source, $"cannot fit '{series.Name}': {refusal.Message}");
        }
    }

    private string PathOf(ParseResult parsed) =>
        parsed.GetValue(file)
        ?? (
            Console.IsInputRedirected
                ? "-"
                : throw InputException.In("dist fit", "name a data file, or pipe the numbers in.")
        );
}
