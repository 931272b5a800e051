using System.Collections.Concurrent;
using System.Diagnostics;
using System.Runtime.ExceptionServices;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Engine;

/// <summary>Runs jobs on many threads, while the calling thread stores what they finish.</summary>
internal sealed class Workers(
    Simulation simulation,
    RunOptions options,
    ScriptRun scripts,
    Action<IReadOnlyList<Batch>> store
)
{
    /// <summary>A part is written early once this many estimates wait, which bounds the memory.</summary>
    private const long RowsInAPart = 1 << 21;

    private readonly ConcurrentDictionary<string, bool> warned = new();
    private readonly object gate = new();
    private List<Batch> finished = [];
    private long waitingRows;
    private Forecast forecast = new([]);
    private int running;
    private ExceptionDispatchInfo? failure;
    private (DesignChoice Choice, Lazy<Design> Design)? shared;

    /// <summary>Returns or throws only after everything that was finished is stored.</summary>
    public void Run(IReadOnlyList<Job> jobs, CancellationToken cancellation)
    {
        using var stop = CancellationTokenSource.CreateLinkedTokenSource(cancellation);
        var queue = new JobQueue(jobs);
        forecast = new Forecast(jobs);
        ScriptEstimator[] interpreted = scripts.Announce(jobs);
        Thread[] threads =
        [
            .. Enumerable
                .Range(0, running = options.Threads)
                .Select(number => new Thread(() => Work(number, queue, interpreted, stop)) { IsBackground = true }),
        ];
        Array.ForEach(threads, thread => thread.Start());
        try
        {
            Store();
        }
        finally
        {
            stop.Cancel();
            Array.ForEach(threads, thread => thread.Join());
        }

        failure?.Throw();
        cancellation.ThrowIfCancellationRequested();
    }

    private void Store()
    {
        var sinceStored = Stopwatch.StartNew();
        for (bool last = false; !last;)
        {
            List<Batch> due = [];
            double share;
            lock (gate)
            {
                if (running > 0 && waitingRows < RowsInAPart)
                {
                    Monitor.Wait(gate, 100);
                }

                (last, share) = (running == 0, forecast.Share());
                if (last || waitingRows >= RowsInAPart || sinceStored.Elapsed >= options.CheckpointInterval)
                {
                    (due, finished, waitingRows) = (finished, due, 0);
                    Monitor.PulseAll(gate);
                }
            }

            options.Progress?.Invoke(share);
            if (due.Count > 0)
            {
                sinceStored.Restart();
                scripts.RecordVersions();
                store(due);
            }
        }
    }

    private void Work(int thread, JobQueue queue, ScriptEstimator[] interpreted, CancellationTokenSource stop)
    {
        try
        {
            // One thread loads all of the users' code at once, so that a fault in it need not wait for its job.
            InterpreterSet interpreters = scripts.InterpretersOf(thread);
            foreach (ScriptEstimator script in thread == 0 ? interpreted : [])
            {
                interpreters.For(script).Prepare(script, stop.Token);
            }

            ScriptFitter? fitter = interpreted is [] ? null : new(scripts, interpreters, simulation.Seed);
            var replicator = new Replicator(simulation, SharedDesign, Warn, fitter);
            while (!stop.IsCancellationRequested && queue.Take() is { } job)
            {
                Batch[] batches = replicator.Prepare(job);
                long start = Stopwatch.GetTimestamp();
                replicator.Run(job, batches, stop.Token);
                TimeSpan elapsed = Stopwatch.GetElapsedTime(start);
                queue.Report(job, elapsed);
                Deliver(job, batches, elapsed, stop.Token);
            }
        }
        catch (OperationCanceledException) when (stop.IsCancellationRequested)
        {
            // An interpreter was ended in mid-slice. The whole slice is left for the next run.
        }
        catch (Exception error)
        {
            Interlocked.CompareExchange(ref failure, ExceptionDispatchInfo.Capture(error), null);
            stop.Cancel();
        }
        finally
        {
            lock (gate)
            {
                running--;
                Monitor.PulseAll(gate);
            }
        }
    }

    private void Deliver(Job job, Batch[] batches, TimeSpan elapsed, CancellationToken stop)
    {
        lock (gate)
        {
            finished.AddRange(batches.Where(batch => batch.Count > 0));
            waitingRows += batches.Sum(batch => (long)batch.Count * batch.Key.Coefficients);
            forecast.Record(job, batches.Min(batch => batch.Count), elapsed);
            if (waitingRows >= RowsInAPart)
            {
                Monitor.PulseAll(gate);
            }

            // If the disk is slower than the fits, wait for it.
            while (waitingRows >= RowsInAPart && !stop.IsCancellationRequested)
            {
                Monitor.Wait(gate, 100);
            }
        }
    }

    /// <summary>Scenarios with the same design follow each other, so keeping the latest is enough.</summary>
    private Design SharedDesign(DesignChoice choice)
    {
        Lazy<Design> design;
        lock (gate)
        {
            shared =
                shared?.Choice == choice
                    ? shared
                    : (choice, new(() => DataGenerator.NewDesign(choice, simulation.Seed)));
            design = shared.Value.Design;
        }

        return design.Value;
    }

    private void Warn(LabelledEstimator estimator, Exception error)
    {
        if (warned.TryAdd(estimator.Label, true))
        {
            options.Warning?.Invoke(
                $"'{estimator.Label}' threw {error.GetType().Name}: {error.Message} Such replications count as "
                    + "failures."
            );
        }
    }
}
