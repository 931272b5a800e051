using System.CommandLine;
using StableSim.Cli.Streams;
using StableSim.Experiments;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Cli.Options;

/// <summary>The options that the commands which start experiments share.</summary>
internal sealed class ExperimentOptions
{
    private readonly Option<string> output = new("--out")
    {
        HelpName = "DIR",
        Description = "Where each experiment gets a folder of its name. Default: results.",
    };
    private readonly Option<string> replications = new("--replications")
    {
        HelpName = "M",
        Description = "Replications for each scenario, in place of the file's.",
    };
    private readonly Option<string> seed = new("--seed")
    {
        HelpName = "S",
        Description = "The seed, in place of the file's.",
    };
    private readonly Option<bool> force = new("--force")
    {
        Description = "Replace a different experiment that a folder holds.",
    };

    public ExperimentOptions(Command command) =>
        Array.ForEach<Option>([output, replications, seed, force], command.Add);

    /// <summary>
    /// An option for the number of threads, which <see cref="RunOptions(ParseResult, Option{string}, Session)"/> reads.
    /// </summary>
    public static Option<string> NewThreads() =>
        new("--threads")
        {
            HelpName = "N",
            Description = "Threads to compute on. Default: all cores. It changes no result.",
        };

    public static RunOptions RunOptions(ParseResult parsed, Option<string> threads, Session session) =>
        new()
        {
            Threads = (int)
                parsed.Number(threads, new Parameter("threads", 1, 4096, Environment.ProcessorCount, IsWhole: true))!,
            Warning = session.Log.Warning,
            Step = session.Log.Step,
            Detail = session.Log.Detail,
        };

    public bool Force(ParseResult parsed) => parsed.GetValue(force);

    public string Output(ParseResult parsed)
    {
        string folder = parsed.Node(output)?.Word("--out") ?? "results";
        return File.Exists(folder)
            ? throw InputException.In(output.Name, $"'{folder}' is a file. Name a folder.")
            : folder;
    }

    public ExperimentReader Reader(ParseResult parsed, Session session) =>
        new(Catalog.Standard)
        {
            Notice = session.Log.Warning,
            Overrides = ((Option<string>[])[replications, seed])
                .Select(parsed.Node)
                .OfType<Node>()
                .ToDictionary(node => node.File.TrimStart('-')),
        };
}
