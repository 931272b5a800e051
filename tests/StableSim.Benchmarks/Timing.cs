using System.Diagnostics;
using StableSim.Data.Text;

namespace StableSim.Benchmarks;

/// <summary>Times work that is too long for BenchmarkDotNet, and whole processes.</summary>
internal static class Timing
{
    /// <summary>The median of several runs, in seconds.</summary>
    public static double Median(int runs, Action work) =>
        Enumerable
            .Range(0, runs)
            .Select(_ =>
            {
                GC.Collect();
                long start = Stopwatch.GetTimestamp();
                work();
                return Stopwatch.GetElapsedTime(start).TotalSeconds;
            })
            .Order()
            .ElementAt(runs / 2);

    /// <summary>
    /// Each case's median time and greatest memory. The cases take turns, so that a slow spell hits them all.
    /// </summary>
    public static Cost[] InTurn<T>(int rounds, T[] cases, Func<T, Cost> measure)
    {
        Cost[][] all = [.. Enumerable.Range(0, rounds).Select(_ => cases.Select(measure).ToArray())];
        return
        [
            .. cases.Select(
                (_, i) =>
                    new Cost(
                        all.Select(round => round[i].Seconds).Order().ElementAt(rounds / 2),
                        all.Max(round => round[i].Megabytes)
                    )
            ),
        ];
    }

    /// <summary>Runs a command under GNU time, which knows the peak memory of even the shortest process.</summary>
    public static Cost CostOf(string[] command)
    {
        using var folder = new ScratchFolder();
        double seconds = Median(1, () => Run("time", ["-o", folder.PathTo("peak"), "-f", "%M", .. command]));
        return new(seconds, NumberText.Parse(File.ReadAllText(folder.PathTo("peak")).Trim()) * 1024 / 1e6);
    }

    /// <summary>Runs a program to its end, and returns its output.</summary>
    public static string Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
        )!;
        Task<string> errors = process.StandardError.ReadToEndAsync();
        string output = process.StandardOutput.ReadToEnd();
        process.WaitForExit();
        return process.ExitCode == 0
            ? output
            : throw new InvalidOperationException(
                $"{program} {string.Join(' ', arguments)} failed.\n{output}{errors.Result}"
            );
    }
}
