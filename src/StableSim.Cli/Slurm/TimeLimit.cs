using System.Runtime.InteropServices;
using StableSim.Cli.Streams;

namespace StableSim.Cli.Slurm;

/// <summary>Lets an array task outlast its time limit: it stores its work and puts itself back in the queue.</summary>
/// <remarks>
/// Slurm warns with SIGUSR1 shortly before the limit, and sends SIGTERM at it. scancel and preemption send SIGTERM too,
/// so a task asks Slurm why it was stopped before it requeues itself.
/// </remarks>
internal sealed class TimeLimit : IDisposable
{
    /// <summary>
    /// sbatch's --signal. Slurm looks at the clock every 30 s and errs early, so the warning comes 20 to 50 s before
    /// the limit. Even a limit of a minute then leaves 10 s to start, during which the signal would kill the task.
    /// </summary>
    public const string Warning = "B:USR1@20";

    /// <summary>SIGUSR1 on Linux. .NET has no name for it.</summary>
    private const PosixSignal WarningSignal = (PosixSignal)10;

    /// <summary>SIGKILL follows SIGTERM after 30 s by default, so a slow fit must not delay the requeue.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromSeconds(5);

    private readonly Messages log;
    private readonly CancellationToken termination;
    private readonly PosixSignalRegistration? registration;
    private volatile bool warned;
    private volatile bool progressed;

    public TimeLimit(Messages log, CancellationToken termination)
    {
        (this.log, this.termination) = (log, termination);
        registration = OperatingSystem.IsLinux()
            ? PosixSignalRegistration.Create(WarningSignal, signal => signal.Cancel = warned = true)
            : null;
    }

    /// <summary>Whether a value of sbatch's --signal sends the warning that a task listens for.</summary>
    public static bool Hears(string signal) =>
        signal.ToUpperInvariant().Split('@')[0].Split(':') is [string whom, "USR1" or "SIGUSR1" or "10"]
        && whom.Contains('B');

    /// <summary>Runs work that reports the share it has done, and stores that when it is cancelled.</summary>
    /// <returns>True if the work is done, false if the task is requeued.</returns>
    public bool Run(Action<Action<double>, CancellationToken> work, int maxRequeues)
    {
        // After the warning the work goes on until it has finished something, or the next start would gain nothing.
        var stop = CancellationTokenSource.CreateLinkedTokenSource(termination);
        void OnProgress(double share)
        {
            progressed |= share > 0;
            if (warned && progressed)
            {
                stop.Cancel();
            }
        }

        Task working = Task.Run(() => work(OnProgress, stop.Token), stop.Token);
        Task.WaitAny(working, Task.Delay(Timeout.Infinite, termination));
        Task.WaitAny([working], Patience);

        // Work that failed would only fail again.
        bool requeued;
        try
        {
            requeued = !working.IsCompletedSuccessfully && !HasFailed(working) && Requeue(maxRequeues);
        }
        finally
        {
            Task.WaitAny(working);
            stop.Dispose();
        }

        if (!requeued || HasFailed(working))
        {
            working.GetAwaiter().GetResult();
        }

        return !requeued;
    }

    public void Dispose() => registration?.Dispose();

    private static bool HasFailed(Task work) => work.Exception is { InnerException: not OperationCanceledException };

    private static string? Variable(string name) => Environment.GetEnvironmentVariable(name);

    private static SlurmException GiveUp(string why) =>
        new($"this task ran out of time, and {why} Finished replications are stored, and submitting again goes on.");

    /// <summary>Requeues a task that was stopped for lack of time. False if there was another reason.</summary>
    private bool Requeue(int maxRequeues)
    {
        // SLURM_JOB_ID will not do: for one of the tasks it is also the number of the whole array.
        string task = $"{Variable("SLURM_ARRAY_JOB_ID")}_{Variable("SLURM_ARRAY_TASK_ID")}";
        QueueEntry? entry = Cluster.Local.Queue([task]).FirstOrDefault();
        bool isNearLimit = warned && entry?.State == "RUNNING";
        bool isAtLimit = entry is { State: "TIMEOUT" } or { Reason: "TimeLimit" };
        if (!isNearLimit && !isAtLimit)
        {
            return termination.IsCancellationRequested ? false : throw GiveUp("Slurm no longer lists it as running.");
        }

        int restarts = int.TryParse(Variable("SLURM_RESTART_COUNT"), out int count) ? count : 0;
        if (!progressed)
        {
            throw GiveUp("is not requeued, since it did not finish one replication. Give it a longer --time.");
        }

        if (restarts >= maxRequeues)
        {
            throw GiveUp($"has used up --max-requeues {maxRequeues}. Raise that, --time or --shards.");
        }

        log.Warning($"{(isAtLimit ? "At" : "Near")} the time limit: requeue {restarts + 1} of at most {maxRequeues}.");

        // A requeue makes Slurm send SIGTERM to the task, which may end scontrol before it can report its success.
        SlurmProgram scontrol = Cluster.Local.Requeue(task);
        return scontrol.Succeeded || scontrol.Complaint == ""
            ? true
            : throw GiveUp($"Slurm would not requeue it: {scontrol.Complaint}.");
    }
}
