using System.Globalization;
using System.Numerics;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using StableSim.Data.Text;

namespace StableSim.Experiments.Yaml;

/// <summary>
/// The values under <c>args:</c>, which belong to a user's function and so are kept as they were written.
/// </summary>
/// <remarks>
/// Keys keep their spelling and text its spaces. As in YAML 1.2, whatever is in quotes is text, and so are yes and no.
/// </remarks>
internal static partial class Arguments
{
    public const string Key = "args";

    /// <summary>JSON has no infinity, but every reader makes one of this.</summary>
    private const string Infinity = "1e999";

    public static JsonNode? ToJson(Node node) =>
        node switch
        {
            { Entries: { } entries } => new JsonObject(
                entries.Select(entry => KeyValuePair.Create(Text(entry.Key), ToJson(entry.Value)))
            ),
            { Items: { } items } => new JsonArray([.. items.Select(ToJson)]),
            { IsQuoted: true } => JsonValue.Create(Text(node)),
            _ => Plain(node),
        };

    private static JsonNode? Plain(Node node) =>
        node.Text! switch
        {
            "" or "Null" or "NULL" => null,
            "true" or "True" or "TRUE" => JsonValue.Create(true),
            "false" or "False" or "FALSE" => JsonValue.Create(false),
            ".nan" or ".NaN" or ".NAN" => throw node.Error("an argument cannot be NaN. Use null, or put it in quotes."),
            var text when Infinite().IsMatch(text) => Real(
                text[0] == '-' ? double.NegativeInfinity : double.PositiveInfinity
            ),
            var text when Whole().IsMatch(text) => JsonNode.Parse(
                BigInteger
                    .Parse(text.Replace("_", ""), CultureInfo.InvariantCulture)
                    .ToString(CultureInfo.InvariantCulture)
            ),
            var text when Decimal().IsMatch(text) => Real(NumberText.Parse(text)),
            _ => JsonValue.Create(Text(node)),
        };

    /// <summary>It keeps a point or an exponent, since Python tells 2.0 from 2.</summary>
    private static JsonNode Real(double value)
    {
        string text = NumberText.Exact(value).Replace("Inf", Infinity);
        return JsonNode.Parse(text.AsSpan().ContainsAny('.', 'e') ? text : $"{text}.0")!;
    }

    private static string Text(Node node) =>
        node.Text!.Contains('\0')
            ? throw node.Error("text in 'args' cannot hold the character \\0. Remove it.")
            : node.Text;

    [GeneratedRegex(@"\A[-+]?\.(inf|Inf|INF)\z")]
    private static partial Regex Infinite();

    [GeneratedRegex(@"\A[-+]?[0-9]+(_[0-9]{3})*\z")]
    private static partial Regex Whole();

    [GeneratedRegex(@"\A[-+]?(\.[0-9]+|[0-9]+(\.[0-9]*)?)([eE][-+]?[0-9]+)?\z")]
    private static partial Regex Decimal();
}
