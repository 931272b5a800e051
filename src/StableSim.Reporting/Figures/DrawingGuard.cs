using System.Collections.Concurrent;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>Runs drawing code so that its failure costs one figure and nothing else, and notes what failed.</summary>
internal sealed class DrawingGuard
{
    /// <summary>
    /// Asked before any object of Skia's is made: without the library their finalizers throw, which ends the process.
    /// </summary>
    private static readonly Lazy<bool> Library = new(() => SkiaSharpVersion.CheckNativeLibraryCompatible(true));

    private readonly ConcurrentQueue<(string What, string Cause)> failures = new();

    /// <summary>A sentence for each cause of failure.</summary>
    public IReadOnlyList<string> Failures =>
        [
            .. from failure in failures.Distinct().Order()
            group failure.What by failure.Cause into same
            select $"Could not draw {string.Join(", ", same)}: {same.Key}",
        ];

    /// <summary>The result of some drawing; null if it failed.</summary>
    public T? Try<T>(string what, Func<T?> draw)
        where T : class => Guard(what, () => Library.Value ? draw() : null);

    /// <summary>The same for code that prepares drawing, and needs no library.</summary>
    public T? Guard<T>(string what, Func<T?> prepare)
        where T : class
    {
        try
        {
            return prepare();
        }
        catch (Exception error)
        {
            failures.Enqueue((what, Cause(error.GetBaseException())));
            return null;
        }
    }

    private static string Cause(Exception error) =>
        error is DllNotFoundException or BadImageFormatException or EntryPointNotFoundException
            ? "the graphics library libSkiaSharp does not load on this machine. Install StableSim again, "
                + "or draw the figures on another machine."
            : $"{error.Message.TrimEnd('.')}. This is a fault in StableSim.";
}
