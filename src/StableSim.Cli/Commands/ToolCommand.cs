using System.CommandLine;
using StableSim.Cli.Streams;

namespace StableSim.Cli.Commands;

/// <summary>
/// A subcommand. It runs in a <see cref="Session"/>, and whatever it throws becomes a message and an exit code.
/// </summary>
internal abstract class ToolCommand : Command
{
    protected ToolCommand(string name, string description, params string[] examples)
        : base(name, description)
    {
        Examples = examples;
        SetAction(Invoke);
    }

    public static Option<bool> Quiet { get; } =
        new("--quiet", "-q") { Description = "Show no progress; only results, warnings and errors.", Recursive = true };

    public static Option<bool> Verbose { get; } =
        new("--verbose", "-v")
        {
            Description = "Show each step, and the details of an unexpected error.",
            Recursive = true,
        };

    public IReadOnlyList<string> Examples { get; }

    protected abstract void Run(ParseResult parsed, Session session);

    /// <summary>
    /// Adds an option. Values are taken as text and read as in experiment files, so both give the same messages.
    /// </summary>
    protected Option<string> Text(string name, string helpName, string description, bool required = false) =>
        With(
            new Option<string>(name)
            {
                HelpName = helpName,
                Description = description,
                Required = required,
            }
        );

    /// <summary>Adds an option that may be repeated.</summary>
    protected Option<string[]> List(string name, string helpName, string description, bool required = false) =>
        With(
            new Option<string[]>(name)
            {
                HelpName = helpName,
                Description = description,
                Required = required,
            }
        );

    protected Option<bool> Flag(string name, string description) =>
        With(new Option<bool>(name) { Description = description });

    protected Argument<T> Positional<T>(string name, string description, ArgumentArity arity)
    {
        var argument = new Argument<T>(name) { Description = description, Arity = arity };
        Add(argument);
        return argument;
    }

    protected Argument<string> Folder() =>
        Positional<string>("DIR", "One experiment's folder, such as results/NAME.", ArgumentArity.ExactlyOne);

    protected T With<T>(T option)
        where T : Option
    {
        Add(option);
        return option;
    }

    private int Invoke(ParseResult parsed)
    {
        using var session = new Session(parsed.GetValue(Quiet), parsed.GetValue(Verbose));
        try
        {
            Run(parsed, session);
            session.Output.Flush();
            return ExitCode.Done;
        }
        catch (OperationCanceledException)
        {
            return session.Interruption.IsCancellationRequested
                ? ExitCode.Report(
                    "interrupted. Finished replications are stored; the same command goes on from there.",
                    ExitCode.Interrupted
                )
                : ExitCode.Done;
        }
        catch (Exception error)
        {
            return ExitCode.Report(error, parsed.GetValue(Verbose));
        }
    }
}
