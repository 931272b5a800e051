namespace StableSim.Cli.Slurm;

/// <summary>What squeue says of one array task, or of a job that is no array.</summary>
/// <param name="Job">The number of the job, or of the task's array.</param>
/// <param name="Index">The task's index in its array.</param>
/// <param name="State">One of the job state codes of squeue's manual, in its long form.</param>
/// <param name="Reason">Why it is in that state.</param>
/// <param name="Folder">Where it starts.</param>
internal sealed record QueueEntry(string Job, int? Index, string State, string Reason, string Folder)
{
    /// <summary>The folder comes last, since it may hold the separator.</summary>
    public const string Format = "%F|%K|%T|%r|%Z";

    /// <summary>The final states are listed, not the others, so that a state new to Slurm counts as alive.</summary>
    public bool HasEnded =>
        State
            is "BOOT_FAIL"
                or "CANCELLED"
                or "COMPLETED"
                or "DEADLINE"
                or "FAILED"
                or "NODE_FAIL"
                or "OUT_OF_MEMORY"
                or "PREEMPTED"
                or "REVOKED"
                or "TIMEOUT";

    /// <summary>It may still store what it has, but cannot be counted on to compute more.</summary>
    public bool IsEnding => State is "COMPLETING" or "STAGE_OUT";

    /// <summary>It waits until someone releases it.</summary>
    public bool IsHeld =>
        State is "REQUEUE_HOLD" or "RESV_DEL_HOLD" or "SPECIAL_EXIT"
        || Reason.Contains("held", StringComparison.OrdinalIgnoreCase);

    /// <summary>Null for a line that describes no job, such as the heading of a cluster.</summary>
    public static QueueEntry? Parse(string line) =>
        line.Split('|', 5) is [string job, string index, string state, string reason, string folder]
            ? new(job, int.TryParse(index, out int number) ? number : null, state, reason, folder)
            : null;
}
