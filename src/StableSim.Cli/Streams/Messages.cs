using System.Diagnostics;
using System.Globalization;
using Serilog;
using Serilog.Core;
using Serilog.Events;
using Serilog.Sinks.SystemConsole.Themes;
using Spectre.Console;
using StableSim.Reporting;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Streams;

/// <summary>
/// Everything on standard error, and its copy in an experiment's log: messages, and progress with the time left.
/// </summary>
internal sealed class Messages(bool quiet, bool verbose) : IDisposable
{
    /// <summary>The share of the work during which code is compiled and tables are filled.</summary>
    private const double SlowStart = 0.05;

    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

    /// <summary>In a long run the slow start is over well before its share is done.</summary>
    private static readonly TimeSpan LongestStart = TimeSpan.FromSeconds(15);

    private readonly Lazy<Logger> screen = new(() =>
        new LoggerConfiguration()
            .MinimumLevel.Debug()
            .WriteTo.Console(
                outputTemplate: "{Message:l}{NewLine}",
                standardErrorFromLevel: LogEventLevel.Verbose,
                theme: ConsoleTheme.None,
                formatProvider: CultureInfo.InvariantCulture
            )
            .CreateLogger()
    );

    private Logger? file;

    /// <summary>While a bar is drawn, messages must go through its console to appear above it.</summary>
    private IAnsiConsole? live;

    public void Detail(string text) => Write(LogEventLevel.Debug, text, verbose);

    public void Step(string text) => Write(LogEventLevel.Information, text, !quiet);

    /// <summary>What the user must see even with --quiet, because it bears on the results.</summary>
    public void Warning(string text) => Write(LogEventLevel.Warning, text, shown: true);

    /// <summary>
    /// Copies all messages to a file while the work runs, and shows its progress: a bar on a terminal, and plain lines
    /// elsewhere.
    /// </summary>
    public T Track<T>(string name, string logPath, Func<Action<double>, T> work)
    {
        using Logger log = file = new LoggerConfiguration()
            .MinimumLevel.Debug()
            .WriteTo.File(logPath, shared: true, formatProvider: CultureInfo.InvariantCulture)
            .CreateLogger();
        try
        {
            return quiet || Console.IsErrorRedirected || !Session.UsesColour ? work(Lines(name)) : WithBar(name, work);
        }
        catch (Exception error)
        {
            Write(
                LogEventLevel.Error,
                error is OperationCanceledException ? "Interrupted." : error.Message,
                shown: false
            );
            throw;
        }
        finally
        {
            (file, live) = (null, null);
        }
    }

    public void Dispose()
    {
        if (screen.IsValueCreated)
        {
            screen.Value.Dispose();
        }
    }

    private static string Duration(double seconds) =>
        seconds switch
        {
            < 120 => $"{Display.Fixed(seconds, 0)} s",
            < 7200 => $"{Display.Fixed(seconds / 60, 0)} min",
            _ => $"{Display.Fixed(seconds / 3600, 1)} h",
        };

    private T WithBar<T>(string name, Func<Action<double>, T> work)
    {
        live = Session.CreateConsole(Console.Error, isTerminal: true);
        return live.Progress()
            .AutoClear(true)
            .Columns(
                new TaskDescriptionColumn(),
                new ProgressBarColumn(),
                new PercentageColumn(),
                new RemainingTimeColumn()
            )
            .Start(context =>
            {
                ProgressTask task = context.AddTask(Markup.Escape(name), maxValue: 1);

                // A finished bar would stay finished, but under a stopping rule another round may follow.
                return work(share => task.Value = Math.Min(share, 0.999));
            });
    }

    private Action<double> Lines(string name)
    {
        (var clock, TimeSpan lastLine, double last) = (Stopwatch.StartNew(), TimeSpan.Zero, 0);

        // The pace is taken from the end of the slow start, and anew in each round of a stopping rule.
        (TimeSpan Time, double Share) from = default;
        return share =>
        {
            lock (clock)
            {
                TimeSpan now = clock.Elapsed;
                bool isWarm = share >= SlowStart || now >= LongestStart,
                    isDue = isWarm && now - lastLine >= BetweenLines && now - lastLine >= now / 20;
                if (isDue && share < 1 && share > from.Share + (from.Share > 0 ? 0.01 : 0))
                {
                    double seconds = (now - from.Time).TotalSeconds * (1 - share) / (share - from.Share);
                    Step($"{name}: {Display.Percent(share)} done, about {Duration(seconds)} left.");
                    lastLine = now;
                }

                if (share < last - 0.5 || (last < SlowStart && share >= SlowStart))
                {
                    from = (now, share);
                }

                last = share;
            }
        };
    }

    private void Write(LogEventLevel level, string text, bool shown)
    {
        file?.Write(level, "{Text:l}", text);
        if (shown && live is { } console)
        {
            console.WriteLine(Terminal.Safe(text));
        }
        else if (shown)
        {
            screen.Value.Write(level, "{Text:l}", Terminal.Safe(text));
        }
    }
}
