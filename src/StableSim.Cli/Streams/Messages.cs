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
    private static readonly TimeSpan BetweenLines = TimeSpan.FromSeconds(5);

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
        (var sinceStart, var sinceLine, double last) = (Stopwatch.StartNew(), Stopwatch.StartNew(), 0);
        return share =>
        {
            lock (sinceLine)
            {
                if (share < last - 0.5)
                {
                    sinceStart.Restart();
                }

                last = share;
                if (
                    share is > 0 and < 1
                    && sinceLine.Elapsed >= BetweenLines
                    && sinceLine.Elapsed >= sinceStart.Elapsed / 20
                )
                {
                    sinceLine.Restart();
                    double seconds = sinceStart.Elapsed.TotalSeconds * (1 - share) / share;
                    Step(
                        $"{name}: {Display.Percent(share)} done, about "
                            + $"{(seconds < 120 ? $"{seconds:F0} s" : seconds < 7200 ? $"{seconds / 60:F0} min" : $"{seconds / 3600:F1} h")} left."
                    );
                }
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
