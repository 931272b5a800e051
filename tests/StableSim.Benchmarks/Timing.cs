using System.Diagnostics;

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

    /// <summary>Runs a program to its end; returns its output and its peak memory in megabytes.</summary>
    public static (string Output, double Megabytes) Run(string program, params string[] arguments)
    {
        using Process process = Process.Start(
            new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true }
        )!;
        Task<string> output = process.StandardOutput.ReadToEndAsync();
        long peak = 0;
        while (!process.WaitForExit(50))
        {
            try
            {
                process.Refresh();
                peak = Math.Max(peak, process.PeakWorkingSet64);
            }
            catch (InvalidOperationException)
            {
                // It has just ended.
            }
        }

        return process.ExitCode == 0
            ? (output.Result, peak / 1e6)
            : throw new InvalidOperationException($"{program} {string.Join(' ', arguments)} failed.");
    }
}
