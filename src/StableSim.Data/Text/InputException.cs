namespace StableSim.Experiments;

/// <summary>
/// Something the user supplied cannot be used. The message is ready to show: it names the file, the place, the cause
/// and the remedy.
/// </summary>
public sealed class InputException : Exception
{
    /// <summary>Creates the exception from a complete message.</summary>
    public InputException(string message, Exception? innerException = null)
        : base(message, innerException) { }

    /// <summary>An error at a line of a file, counted from 1.</summary>
    internal static InputException At(string file, long line, string problem) =>
        new(FormattableString.Invariant($"{file}, line {line}: {problem}"));

    /// <summary>An error about a file as a whole.</summary>
    internal static InputException In(string file, string problem) => new($"{file}: {problem}");
}
