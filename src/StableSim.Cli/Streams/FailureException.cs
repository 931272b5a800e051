namespace StableSim.Cli.Streams;

/// <summary>A failure that is neither bad input nor a fault of the tool. The message is ready to show.</summary>
internal class FailureException(string message) : Exception(message);
