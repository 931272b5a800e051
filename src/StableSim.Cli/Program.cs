using System.CommandLine;
using StableSim.Cli;
using StableSim.Cli.Commands;
using StableSim.Cli.Streams;

var root = new RootCommand("Monte Carlo studies and data fitting for regression under alpha-stable errors.")
{
    new ReproduceCommand(),
    new RunCommand(),
    new InitCommand(),
    new CheckCommand(),
    new SubmitCommand(),
    new StatusCommand(),
    new MergeCommand(),
    new ExportCommand(),
    new ReplayCommand(),
    new ReportCommand(),
    new AreCommand(),
    new DistCommand(),
    new FitCommand(),
    new SlurmJobCommand(),
    ToolCommand.Quiet,
    ToolCommand.Verbose,
};
ExampleHelp.Attach(root);

ParseResult parsed = root.Parse(
    args.Length == 0 ? ["--help"] : args,
    new ParserConfiguration { ResponseFileTokenReplacer = null }
);
return UsageErrors.Describe(parsed) is string problem
    ? ExitCode.Report(problem, ExitCode.BadInput)
    : parsed.Invoke(
        new InvocationConfiguration { EnableDefaultExceptionHandler = false, ProcessTerminationTimeout = null }
    );
