using System.Text;
using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Data.Text;
using StableSim.Estimation;

namespace StableSim.Experiments.Interpreters;

/// <summary>A user's function in R or Python. This only describes it; an <see cref="Interpreter"/> calls it.</summary>
/// <param name="code">The code that defines it.</param>
/// <param name="function">Its name.</param>
/// <param name="arguments">What follows x and y.</param>
/// <param name="timeout">The seconds that a call may take; null for no limit.</param>
internal sealed class ScriptEstimator(UserCode code, string function, JsonObject arguments, double? timeout) : Estimator
{
    /// <summary>Every stored block repeats the identity, so longer arguments are named by their hash.</summary>
    private const int LongestArguments = 120;

    private static readonly JsonSerializerOptions Legible = new()
    {
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public UserCode Code => code;

    public string Function => function;

    /// <summary>The arguments as they are sent to the interpreter.</summary>
    public byte[] Arguments { get; } = Wire.Encode(arguments);

    public double? Timeout => timeout;

    public override string Name => code.Language.Name;

    /// <summary>What output calls it unless it has a label.</summary>
    public string DefaultLabel => $"{function} ({code.Language.Title})";

    /// <summary>Only its results tell whether it has them, so there is always room for them.</summary>
    public override bool HasStandardErrors => true;

    /// <summary>
    /// All that decides its results. The timeout is part of that, because it decides which fits fail.
    /// </summary>
    internal override string Specification { get; } =
        $"{code.Language.Name} {function}, code: {code.Hash}"
        + (arguments.Count == 0 ? "" : $", args: {Spell(arguments)}")
        + (timeout is double seconds ? $", timeout: {NumberText.Exact(seconds)}" : "");

    public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors) =>
        throw new NotSupportedException($"'{Specification}' is fitted in batches, by an interpreter.");

    private static string Spell(JsonObject arguments) =>
        arguments.ToJsonString(Legible) is var text && text.Length <= LongestArguments
            ? text
            : CodeFile.HashOf(Encoding.UTF8.GetBytes(text));
}
