using System.CommandLine;
using System.CommandLine.Help;
using System.CommandLine.Invocation;
using StableSim.Cli.Commands;

namespace StableSim.Cli;

/// <summary>Ends every command's help with examples.</summary>
internal sealed class ExampleHelp(HelpAction standard) : SynchronousCommandLineAction
{
    public override bool ClearsParseErrors => true;

    public static void Attach(RootCommand root)
    {
        HelpOption help = root.Options.OfType<HelpOption>().Single();
        help.Action = new ExampleHelp((HelpAction)help.Action!);
    }

    public override int Invoke(ParseResult parseResult)
    {
        // A subcommand takes the place of its parent's arguments, as 'fit' does after 'dist'.
        foreach (Command parent in parseResult.CommandResult.Command.Parents.OfType<Command>())
        {
            parent.Arguments.ToList().ForEach(argument => argument.Hidden = true);
        }

        int code = standard.Invoke(parseResult);
        IEnumerable<string> examples =
            (parseResult.CommandResult.Command as ToolCommand)?.Examples
            ?? ["reproduce", "init study.yaml", "run study.yaml", "fit data.csv --response y"];
        parseResult.InvocationConfiguration.Output.WriteLine(
            $"Examples:{string.Concat(examples.Select(example => $"{Environment.NewLine}  stablesim {example}"))}"
        );
        return code;
    }
}
