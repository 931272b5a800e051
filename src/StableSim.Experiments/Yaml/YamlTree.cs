using System.Text.RegularExpressions;
using StableSim.Data.Text;
using YamlDotNet.Core;
using YamlDotNet.Core.Events;

namespace StableSim.Experiments.Yaml;

/// <summary>
/// Builds the tree of a YAML file from the parser's events, within the limits, naming the cause of each slip.
/// </summary>
internal sealed partial class YamlTree
{
    private readonly Dictionary<AnchorName, (Node Node, int Size, int Height)> anchors = [];
    private readonly Parser parser;
    private readonly string file;
    private int size;
    private int deepest;
    private bool inArguments;

    private YamlTree(string text, string file) => (parser, this.file) = (new Parser(new StringReader(text)), file);

    public static Node Parse(string text, string file)
    {
        // Text copied from a web page has no-break spaces, and old editors end a file with Ctrl-Z.
        text = text.Replace('\u00A0', ' ')
            .Replace("\uFEFF", "")
            .Replace("\u200B", "")
            .TrimEnd('\u001A')
            .ReplaceLineEndings("\n");
        string[] lines = text.Split('\n');
        int tabbed = Array.FindIndex(lines, TabIndent().IsMatch);
        if (tabbed >= 0)
        {
            throw InputException.At(
                file,
                tabbed + 1,
                "the line is indented with a tab, which YAML forbids. Indent with spaces."
            );
        }

        if (Array.FindIndex(lines, line => line.StartsWith("```", StringComparison.Ordinal)) is >= 0 and int fence)
        {
            throw InputException.At(
                file,
                fence + 1,
                "this is a Markdown fence, not YAML. Remove the lines that begin with ```."
            );
        }

        if (Array.FindIndex(lines, CallOfR().IsMatch) is >= 0 and int call)
        {
            throw InputException.At(
                file,
                call + 1,
                "YAML has no functions. Write a list as [50, 100], and a range as {from: 1, to: 2, step: 0.5}."
            );
        }

        var tree = new YamlTree(string.Join('\n', lines.Select(line => line.TrimEnd())), file);
        try
        {
            return tree.ReadDocument();
        }
        catch (Exception error) when (error is YamlException or InvalidOperationException)
        {
            long line = (error as YamlException)?.Start.Line ?? tree.parser.Current?.End.Line ?? 1;
            string cause = error is YamlException ? $" ({error.Message.TrimEnd('.')})" : "";
            throw InputException.At(
                file,
                line,
                $"this is not valid YAML{cause}. Check the indentation, that brackets and quotes "
                    + "are closed, that each colon has a space after it, and that text with ': "
                    + "' or ' #' in it is in quotes."
            );
        }
    }

    [GeneratedRegex(@"^ *(- +)*\t\s*[^\s#]")]
    private static partial Regex TabIndent();

    [GeneratedRegex(@"^[^#""']*(?<!title|label): +(c|seq|range)\( *[-\d]")]
    private static partial Regex CallOfR();

    [GeneratedRegex(@"^[-+−]?\d+$")]
    private static partial Regex Integer();

    /// <summary>In brackets or braces, YAML reads a decimal comma as the end of a value.</summary>
    private static string? Glue(Scalar? before, Scalar? after) =>
        before is { Style: ScalarStyle.Plain }
        && after is { Style: ScalarStyle.Plain }
        && after.Start.Index == before.End.Index + 1
        && Integer().IsMatch(before.Value)
        && after.Value is [>= '0' and <= '9', ..]
        && !after.Value.Contains('.')
            ? $"{before.Value},{after.Value}"
            : null;

    private Node ReadDocument()
    {
        parser.Consume<StreamStart>();
        Node? root = null;
        while (parser.TryConsume<DocumentStart>(out _))
        {
            Node document = Read(1);
            parser.Consume<DocumentEnd>();
            root =
                document.Text == "" ? root
                : root is null ? document
                : throw document.Error("a second document begins here. Put each experiment in a file of its own.");
        }

        return root
            ?? throw InputException.In(file, "the file is empty. 'stablesim init' writes an experiment to start from.");
    }

    private Node Read(int depth)
    {
        ParsingEvent? next = Peek<ParsingEvent>();
        var node = new Node(file, next!.Start.Line);
        (int sizeBefore, int deepestBefore) = (size, deepest);
        deepest = 0;
        if (parser.TryConsume<AnchorAlias>(out var alias))
        {
            (Node target, int targetSize, int height) = anchors.TryGetValue(alias.Value, out var anchor)
                ? anchor
                : throw node.Error(
                    $"the alias *{alias.Value} has no finished anchor &{alias.Value} before it. "
                        + "Define the anchor first."
                );
            Grow(node, targetSize, depth + height);
            node = target;
        }
        else
        {
            Grow(node, 1, depth);
            node =
                parser.TryConsume<Scalar>(out var scalar)
                    ? node with
                    {
                        Text = scalar is { Style: ScalarStyle.Plain, Value: "~" or "null" } ? "" : scalar.Value,
                        IsQuoted = scalar.Style != ScalarStyle.Plain || scalar.Tag == "tag:yaml.org,2002:str",
                    }
                : parser.TryConsume<SequenceStart>(out _) ? node with { Items = ReadItems(depth) }
                : node with { Entries = ReadEntries(depth) };
            if (next is NodeEvent { Anchor.IsEmpty: false } anchored)
            {
                anchors[anchored.Anchor] = (node, size - sizeBefore, deepest - depth);
            }
        }

        deepest = Math.Max(deepest, deepestBefore);
        return node;
    }

    private T? Peek<T>()
        where T : ParsingEvent => parser.Accept<T>(out var next) ? next : null;

    private void Grow(Node place, int nodes, int depth)
    {
        (size, deepest) = (size + nodes, Math.Max(deepest, depth));
        if (depth > Limits.Nesting || size > Limits.Nodes)
        {
            throw place.Error(
                depth > Limits.Nesting
                    ? $"values are nested more than {Limits.Nesting} deep, which is the limit. Check the brackets."
                    : $"with its aliases expanded the file holds more than {NumberText.Count(Limits.Nodes)} values, "
                        + "which is the limit. Use ranges."
            );
        }
    }

    private List<Node> ReadItems(int depth)
    {
        var items = new List<Node>();
        for (Scalar? previous = null; !parser.TryConsume<SequenceEnd>(out _);)
        {
            Scalar? scalar = Peek<Scalar>();
            items.Add(Read(depth + 1) with { Glued = Glue(previous, scalar) });
            previous = scalar;
        }

        // [1,2,3] is a list without spaces. In [1,2, 1,5] or [1,000] the glued commas can only be parts of numbers.
        Node? glued =
            items.Find(item => item.Glued is not null && item.Text is ['0', _, ..])
            ?? (
                items.Skip(1).Any(item => item.Glued is null) && items.All(item => item.Text?.Contains('.') == false)
                    ? items.Find(item => item.Glued is not null)
                    : null
            );
        return glued is null ? items : throw glued.Error(Numbers.CommaAdvice(glued.Glued!));
    }

    private List<(Node, Node)> ReadEntries(int depth)
    {
        parser.Consume<MappingStart>();
        var entries = new List<(Node Key, Node Value)>();
        var inherited = new List<(Node Key, Node Value)>();
        var seen = new Dictionary<string, Node>();
        for (Scalar? previous = null; !parser.TryConsume<MappingEnd>(out _);)
        {
            Scalar? keyScalar = Peek<Scalar>();
            Node key = Read(depth + 1);
            if (Glue(previous, keyScalar) is string glued)
            {
                throw key.Error(Numbers.CommaAdvice(glued));
            }

            previous = Peek<Scalar>();
            string name = NameOf(key);
            bool outer = inArguments;
            inArguments |= name == Arguments.Key;
            Node value = Read(depth + 1);
            inArguments = outer;
            if (name == "<<")
            {
                inherited.AddRange(
                    value
                        .OneOrMore(name)
                        .SelectMany(source =>
                            source.Entries ?? throw key.Error("'<<' merges maps only. Point it at one.")
                        )
                );
            }
            else if (seen.TryAdd(name, key))
            {
                entries.Add((key, value.Text == "" ? value with { Line = key.Line } : value));
            }
            else
            {
                throw key.Error(
                    $"duplicate key '{key.Text}', first given on line {seen[name].Line}. Keep one, "
                        + "or give several values as a list."
                );
            }
        }

        return [.. entries, .. inherited.Where(entry => seen.TryAdd(NameOf(entry.Key), entry.Key))];
    }

    /// <summary>To a user's function, k and K are two arguments.</summary>
    private string NameOf(Node key) =>
        key.Text is null ? throw key.Error("a key must be a word. Check the brackets and the indentation.")
        : inArguments ? key.Text
        : Node.KeyName(key.Text);
}
