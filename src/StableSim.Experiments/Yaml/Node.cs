using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Data.Text;

namespace StableSim.Experiments.Yaml;

/// <summary>
/// A value of an experiment file, with its place: text, a list or a map. Aliases are already resolved.
/// </summary>
internal sealed record Node(string File, long Line)
{
    /// <summary>The keys whose values are users' own words, even where they look like numbers.</summary>
    private static readonly string[] TextKeys = ["name", "title", "label", "against", "columns", "column", "function"];

    public string? Text { get; init; }

    /// <summary>Whether the text was marked as such, so that it is no number, truth value or null.</summary>
    public bool IsQuoted { get; init; }

    public IReadOnlyList<Node>? Items { get; init; }

    public IReadOnlyList<(Node Key, Node Value)>? Entries { get; init; }

    /// <summary>
    /// Where a comma with no space glues this number to the one before it, as in [1,8]: both together.
    /// </summary>
    public string? Glued { get; init; }

    /// <summary>The items of a list; anything else stands for a list of itself.</summary>
    public IReadOnlyList<Node> OneOrMore(string key) =>
        Items is { Count: 0 } || Text == ""
            ? throw Error($"'{key}' is empty. Give it at least one value.")
            : Items ?? [this];

    /// <summary>
    /// A key as the program spells it: keys ignore letter case, and a hyphen or space is an underscore.
    /// </summary>
    public static string KeyName(string text) => text.Trim().ToLowerInvariant().Replace('-', '_').Replace(' ', '_');

    /// <summary>The tree of an experiment stored as JSON, or of a value given on the command line.</summary>
    public static Node FromJson(JsonNode? json, string file) =>
        json switch
        {
            JsonObject map => new(file, 0)
            {
                Entries = [.. map.Select(entry => (FromJson(entry.Key, file), FromJson(entry.Value, file)))],
            },
            JsonArray list => new(file, 0) { Items = [.. list.Select(item => FromJson(item, file))] },
            _ => new(file, 0)
            {
                Text =
                    json?.GetValueKind() == JsonValueKind.String ? json.GetValue<string>() : json?.ToJsonString() ?? "",
                IsQuoted = json?.GetValueKind() == JsonValueKind.String,
            },
        };

    public InputException Error(string problem) =>
        Line > 0 ? InputException.At(File, Line, problem) : InputException.In(File, problem);

    public string Word(string key) =>
        Text switch
        {
            null => throw Error($"'{key}' takes a single value, not a {(Items is null ? "map" : "list")}."),
            _ when string.IsNullOrWhiteSpace(Text) => throw Error(
                $"'{key}' has no value. Give it one, or remove the line."
            ),
            _ => Text.Trim(),
        };

    /// <summary>The tree as JSON, with keys spelt as the program does. Users' own words always stay text.</summary>
    public JsonNode ToJson(bool isText = false)
    {
        if (Entries is not null)
        {
            return new JsonObject(
                Entries
                    .Select(entry => KeyName(entry.Key.Text!))
                    .Zip(Entries, (key, entry) =>
                        KeyValuePair.Create(
                            key,
                            key == Arguments.Key && entry.Value is { Entries: not null } or { Text: "" }
                                ? Arguments.ToJson(entry.Value)
                                : entry.Value.ToJson(TextKeys.Contains(key))
                        )
                    )
            );
        }

        return Items is not null ? new JsonArray([.. Items.Select(item => item.ToJson(isText))])
            : !isText && NumberText.TryParse(Text!.Replace("_", ""), out double number)
                ? JsonNode.Parse(NumberText.Exact(number))!
            : JsonValue.Create(Text!.Trim());
    }
}
