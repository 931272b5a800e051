using System.Runtime.InteropServices;
using System.Text;
using Spectre.Console;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Streams;

/// <summary>One run of the tool: results to standard output, messages to standard error, and signals.</summary>
internal sealed class Session : IDisposable
{
    /// <summary>The width of tables that go to a file or a pipe.</summary>
    private const int RedirectedWidth = 100;

    private readonly CancellationTokenSource interruption = new();
    private readonly StandardOutput stream = new();
    private readonly PosixSignalRegistration[] signals;
    private IAnsiConsole? console;
    private volatile bool hasWorkToStore;

    public Session(bool quiet, bool verbose)
    {
        if (OperatingSystem.IsWindows() && !Console.IsOutputRedirected)
        {
            Console.OutputEncoding = Encoding.UTF8;
        }

        Log = new Messages(quiet, verbose);
        Output = new StreamWriter(stream, new UTF8Encoding(false), 1 << 16) { NewLine = "\n" };
        signals =
        [
            .. ((PosixSignal[])[PosixSignal.SIGINT, PosixSignal.SIGTERM, PosixSignal.SIGHUP]).Select(signal =>
                PosixSignalRegistration.Create(signal, OnSignal)
            ),
        ];
    }

    public static bool UsesColour =>
        string.IsNullOrEmpty(Environment.GetEnvironmentVariable("NO_COLOR"))
        && Environment.GetEnvironmentVariable("TERM") != "dumb";

    public Messages Log { get; }

    public TextWriter Output { get; }

    /// <summary>For tables on standard output.</summary>
    public IAnsiConsole Tables => console ??= CreateConsole(Output, !Console.IsOutputRedirected);

    /// <summary>Cancelled by Ctrl-C or SIGTERM, once <see cref="StoreBeforeStopping"/> has been called.</summary>
    public CancellationToken Interruption => interruption.Token;

    /// <summary>Cancelled when no one reads the output any more.</summary>
    public CancellationToken OutputClosed => stream.Closed;

    public static IAnsiConsole CreateConsole(TextWriter writer, bool isTerminal)
    {
        IAnsiConsole created = AnsiConsole.Create(
            new AnsiConsoleSettings
            {
                Out = new AnsiConsoleOutput(writer),
                Ansi = isTerminal && UsesColour ? AnsiSupport.Yes : AnsiSupport.No,
                ColorSystem = isTerminal && UsesColour ? ColorSystemSupport.Standard : ColorSystemSupport.NoColors,
                Interactive = isTerminal ? InteractionSupport.Yes : InteractionSupport.No,
                Enrichment = new ProfileEnrichment { UseDefaultEnrichers = false },
            }
        );
        created.Profile.Width = isTerminal && Console.WindowWidth > 0 ? Console.WindowWidth : RedirectedWidth;
        created.Profile.Capabilities.Unicode = true;
        return created;
    }

    /// <summary>Writes a paragraph of the results. In a terminal its lines break between words.</summary>
    public void Say(string text)
    {
        if (Console.IsOutputRedirected)
        {
            Output.WriteLine(Terminal.Safe(text));
        }
        else
        {
            Tables.WriteLine(Terminal.Safe(text));
        }
    }

    /// <summary>
    /// From now on a signal asks the work to stop, so that it can store what it has. A second one does not wait.
    /// </summary>
    public CancellationToken StoreBeforeStopping()
    {
        hasWorkToStore = true;
        return Interruption;
    }

    public void Dispose()
    {
        Array.ForEach(signals, signal => signal.Dispose());
        Log.Dispose();
        stream.Dispose();
        interruption.Dispose();
    }

    private void OnSignal(PosixSignalContext context)
    {
        // Schedulers and 'timeout' may send SIGTERM twice, so only Ctrl-C counts as impatience.
        context.Cancel = true;
        if (
            !hasWorkToStore
            || (
                interruption.IsCancellationRequested
                && context.Signal == PosixSignal.SIGINT
                && !Console.IsErrorRedirected
            )
        )
        {
            Environment.Exit(ExitCode.Interrupted);
        }

        interruption.Cancel();
    }
}
