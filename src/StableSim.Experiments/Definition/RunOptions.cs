namespace StableSim.Experiments;

/// <summary>How to run an experiment. Nothing here changes a result.</summary>
public sealed record RunOptions
{
    /// <summary>How many threads compute; by default, one for each core.</summary>
    public int Threads
    {
        get;
        init =>
            field =
                value >= 1
                    ? value
                    : throw new ArgumentOutOfRangeException(nameof(Threads), value, "At least one thread is needed.");
    } = Environment.ProcessorCount;

    /// <summary>Whether to replace a different experiment that the folder holds.</summary>
    public bool Force { get; init; }

    /// <summary>Told now and then, from any thread, what share of the work at hand is done.</summary>
    public Action<double>? Progress { get; init; }

    /// <summary>
    /// Told, from any thread, what a user should know: a damaged part, a failing estimator, a precision not reached.
    /// </summary>
    public Action<string>? Warning { get; init; }

    /// <summary>Told of steps that a user cares about.</summary>
    internal Action<string>? Step { get; init; }

    /// <summary>Told of routine steps, for the log.</summary>
    internal Action<string>? Detail { get; init; }

    /// <summary>The longest that finished replications wait in memory.</summary>
    internal TimeSpan CheckpointInterval { get; init; } = TimeSpan.FromSeconds(20);
}
