namespace StableSim.Experiments;

/// <summary>
/// A folder lacks replications that its experiment needs. The message names them, and says how to get them.
/// </summary>
public sealed class IncompleteException : Exception
{
    internal IncompleteException(string message)
        : base(message) { }
}
