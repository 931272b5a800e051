using System.CommandLine;
using System.Text.RegularExpressions;
using StableSim.Experiments.Yaml;

namespace StableSim.Cli.Options;

/// <summary>
/// Reads options' values with the readers of experiment files. In messages the option stands for the file.
/// </summary>
internal static partial class OptionValues
{
    /// <summary>The flag for a key of experiment files.</summary>
    public static string FlagName(string key) => $"--{key.Replace('_', '-')}";

    public static Node? Node(this ParseResult parsed, Option<string> option) =>
        parsed.GetValue(option) is string text ? new Node(option.Name, 0) { Text = text } : null;

    public static double? Number(this ParseResult parsed, Option<string> option, Parameter parameter) =>
        parsed.Node(option) is { } node ? Numbers.One(node, parameter) : parameter.Default;

    /// <summary>One of a fixed set of words; null if the option is absent.</summary>
    public static string? Choice(this ParseResult parsed, Option<string> option, params string[] choices) =>
        parsed.Node(option) is { } node ? Section.Choice(node, option.Name.TrimStart('-'), choices) : null;

    /// <summary>
    /// The items of a repeated or comma-separated option; null if it is absent. A backslash keeps a comma in an item.
    /// </summary>
    public static string[]? Items(this ParseResult parsed, Option<string[]> option) =>
        parsed.GetValue(option) is [_, ..] values
            ?
            [
                .. values
                    .SelectMany(value => Comma().Split(value))
                    .Select(item => item.Replace(@"\,", ",").Trim())
                    .Where(item => item != ""),
            ]
            : null;

    /// <summary>Those items as a list of an experiment file, with from:to:step as a range.</summary>
    public static Node? ListNode(this ParseResult parsed, Option<string[]> option)
    {
        var place = new Node(option.Name, 0);
        string[]? items = parsed.Items(option);
        return items is null
            ? null
            : place with
            {
                Items =
                [
                    .. items.Select(
                        (item, i) =>
                            item.Split(':') switch
                            {
                                [_] => place with
                                {
                                    Text = item,
                                    Glued =
                                        i > 0 && $"{items[i - 1].TrimStart('-')}{item}".All(char.IsAsciiDigit)
                                            ? $"{items[i - 1]},{item}"
                                            : null,
                                },
                                [_, _, _] range => Map(
                                    option.Name,
                                    Numbers.RangeKeys.Zip(
                                        range,
                                        (key, text) => (key, (Node?)(place with { Text = text }))
                                    )
                                ),
                                _ => throw place.Error(
                                    $"'{item}' is not a range. Write from:to:step, such as 0.5:2:0.1."
                                ),
                            }
                    ),
                ],
            };
    }

    /// <summary>A map of an experiment file. Absent values are left out.</summary>
    public static Node Map(string source, params IEnumerable<(string Key, Node? Value)> entries) =>
        new(source, 0)
        {
            Entries =
            [
                .. entries
                    .Where(entry => entry.Value is not null)
                    .Select(entry => (new Node(entry.Value!.File, 0) { Text = entry.Key }, entry.Value)),
            ],
        };

    [GeneratedRegex(@"(?<!\\),")]
    private static partial Regex Comma();
}
