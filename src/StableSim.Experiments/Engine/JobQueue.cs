using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Engine;

/// <summary>Hands out jobs in slices that take a few hundredths of a second. Safe to share between threads.</summary>
/// <remarks>Slices that short keep all threads busy to the end, and cost nothing beside the work in them.</remarks>
internal sealed class JobQueue(IEnumerable<Job> jobs)
{
    private const int FirstSlice = 2,
        LongestSlice = 1 << 13;
    private static readonly TimeSpan Aim = TimeSpan.FromMilliseconds(20);

    /// <summary>A request to an interpreter costs some tenths of a millisecond, so its slices are longer.</summary>
    private static readonly TimeSpan AimWithInterpreter = TimeSpan.FromMilliseconds(100);

    private readonly Queue<Job> waiting = new(jobs);
    private readonly Lock gate = new();
    private Job? current;
    private long next;
    private long slice;

    public Job? Take()
    {
        lock (gate)
        {
            if (current is null || next == current.Replications.End)
            {
                if (!waiting.TryDequeue(out current))
                {
                    return null;
                }

                (next, slice) = (current.Replications.Start, FirstSlice);
            }

            var taken = new Interval(next, Math.Min(next + slice, current.Replications.End));
            next = taken.End;
            return current with { Replications = taken };
        }
    }

    /// <summary>Learns from the time that a slice took.</summary>
    public void Report(Job done, TimeSpan elapsed)
    {
        TimeSpan aim = done.Estimators.Any(e => e.Estimator is ScriptEstimator) ? AimWithInterpreter : Aim;
        lock (gate)
        {
            if (done.Scenario == current?.Scenario)
            {
                slice = (long)Math.Clamp(done.Replications.Count * Math.Min(8, aim / elapsed), 1, LongestSlice);
            }
        }
    }
}
