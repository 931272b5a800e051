namespace StableSim.Experiments.Interpreters;

/// <summary>How a request to an interpreter ended. The drivers send the first five by their numbers.</summary>
internal enum Outcome
{
    Converged,
    Unconverged,

    /// <summary>The function raised an error, or its result cannot be used.</summary>
    Failed,

    /// <summary>The code cannot run at all, as when a package is missing.</summary>
    Fatal,

    /// <summary>A file was run, or a function found.</summary>
    Ready,
    Crashed,
    TimedOut,
}
