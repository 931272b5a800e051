using StableSim.Estimation;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Yaml;

/// <summary>A map of an experiment file, all of whose keys are known.</summary>
internal sealed class Section
{
    private readonly Dictionary<string, Node> values = [];
    private readonly string what;

    /// <summary>Checks the keys.</summary>
    /// <param name="node">The map.</param>
    /// <param name="what">What messages call it.</param>
    /// <param name="keys">The keys that it may have.</param>
    public Section(Node node, string what, IReadOnlyCollection<string> keys)
    {
        (Node, this.what) = (node, what);
        foreach (
            (Node key, Node value) in node.Entries
                ?? throw node.Error(
                    $"{what} must be a map of 'key: value' pairs, with a space after each colon. Its keys are: "
                        + $"{string.Join(", ", keys)}."
                )
        )
        {
            string name = Node.KeyName(key.Text!);
            values[name] = keys.Contains(name)
                ? value
                : throw key.Error(
                    name.Contains(':')
                        ? $"'{key.Text}' needs a space after its colon."
                        : $"unknown key '{key.Text}' in {what}. {Spelling.Suggest(name, keys)}"
                );
        }
    }

    public Node Node { get; }

    public Node? this[string key] => values.GetValueOrDefault(key);

    /// <summary>A map's value for a key, before its keys are checked.</summary>
    public static Node? Peek(Node node, string key) =>
        node
            .Entries?.Where(entry => Node.KeyName(entry.Key.Text!) == key)
            .Select(entry => entry.Value)
            .FirstOrDefault();

    /// <summary>One of a fixed set of words, in any letter case and with hyphens or underscores.</summary>
    public static string Choice(Node node, string key, IReadOnlyCollection<string> choices)
    {
        string word = node.Word(key);
        return choices.FirstOrDefault(choice => Node.KeyName(choice) == Node.KeyName(word))
            ?? throw node.Error($"unknown {key} '{word}'. {Spelling.Suggest(word, choices)}");
    }

    /// <summary>A single value of a declared setting.</summary>
    public static SettingValue Value(Node node, Setting setting) =>
        setting.Choices is { } choices ? Choice(node, setting.Name, choices) : Numbers.One(node, setting);

    public Node Required(string key, string example) =>
        this[key]
        ?? throw Node.Error(
            $"{what} needs '{key}'. Add it, as in '{(Node.Line > 0 ? $"{key}:" : $"--{key}")} {example}'."
        );

    /// <summary>One of a fixed set of words; the first if the key is absent.</summary>
    public string Choice(string key, params string[] choices) =>
        this[key] is { } node ? Choice(node, key, choices) : choices[0];

    public bool Flag(string key) => Choice(key, "false", "true", "no", "yes") is "true" or "yes";
}
