using StableSim.Experiments;
using StableSim.Reporting.Tables;

namespace StableSim.Cli.Streams;

/// <summary>How the process ends, and what it says when something went wrong.</summary>
internal static class ExitCode
{
    public const int Done = 0,
        Failure = 1,
        BadInput = 2,
        Interrupted = 130;

    public static int Report(string problem, int code)
    {
        Console.Error.WriteLine($"stablesim: {Terminal.Safe(problem)}");
        return code;
    }

    /// <summary>
    /// Says what an exception means for the user. Only --verbose shows where in the program it arose.
    /// </summary>
    public static int Report(Exception error, bool verbose) =>
        error switch
        {
            AggregateException all => Report(all.InnerExceptions[0], verbose),
            InputException => Report(error.Message, BadInput),
            IncompleteException or FailureException or ArithmeticException => Report(error.Message, Failure),
            IOException or UnauthorizedAccessException => Report(
                $"a file could not be written or read: {error.Message.TrimEnd('.')}. Check the path, "
                    + "its permissions and the free space. What was stored before is "
                    + "intact, and the same command goes on from there.",
                Failure
            ),
            OutOfMemoryException => Report(
                "there is not enough memory. Use fewer threads or a smaller problem.",
                Failure
            ),
            _ => Report(
                "an unexpected error, which is a fault in StableSim: "
                    + $"{(verbose ? error : error.Message + " Run again with --verbose for details.")}",
                Failure
            ),
        };
}
