using System.Globalization;
using System.Text.RegularExpressions;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Text;

/// <summary>
/// An option of the reader as users write it: <c>header_row</c> in an experiment file, <c>--header-row</c> on the
/// command line. Flags, YAML keys and the schema all follow from <see cref="All"/>.
/// </summary>
/// <param name="Name">The key in an experiment file.</param>
/// <param name="Placeholder">What help shows for the value.</param>
/// <param name="Help">One sentence.</param>
/// <param name="Apply">Sets the option from its text, or throws a <see cref="FormatException"/> to show.</param>
/// <param name="IsList">Whether it may be given several times, each adding an item.</param>
internal sealed partial record DataKey(
    string Name,
    string Placeholder,
    string Help,
    Func<DataOptions, string, DataOptions> Apply,
    bool IsList = false
)
{
    public static IReadOnlyList<DataKey> All { get; } =
        [
            new(
                "decimal",
                "point|comma",
                "The decimal mark, where the file does not show it.",
                (options, text) => options with { DecimalComma = Choice(text, "point", "comma") == "comma" }
            ),
            new("sheet", "NAME", "The workbook's sheet.", (options, text) => options with { Sheet = text }),
            new(
                "missing",
                "CODES",
                "Numbers or words that stand for a missing value; COLUMN=CODE holds for one column.",
                (options, text) => options with { Missing = [.. options.Missing, text] },
                IsList: true
            ),
            new(
                "table",
                "N|all",
                "Which of several tables in the file to read; all joins those with the same columns.",
                (options, text) =>
                    text.Equals("all", StringComparison.OrdinalIgnoreCase)
                        ? options with
                        {
                            JoinTables = true,
                        }
                        : options with
                        {
                            Table = Whole(text, 1, "a table's number from 1, or all"),
                        }
            ),
            new("header_row", "N|N-M", "The line or lines of the header; 0 if there is none.", WithHeader),
            new(
                "totals",
                "keep|drop",
                "Whether last rows labelled Total, Mean and so on are data.",
                (options, text) => options with { KeepTotals = Choice(text, "keep", "drop") == "keep" }
            ),
            new(
                "member",
                "NAME",
                "The file to read from a zip archive.",
                (options, text) => options with { Member = text }
            ),
            new(
                "separator",
                "CHARACTER",
                "What separates the cells: a character, or comma, semicolon, tab, bar or space.",
                (options, text) => options with { Separator = Separator(text) }
            ),
            new(
                "encoding",
                "NAME",
                "The encoding of text that is not Unicode, such as windows-1250 or shift_jis.",
                (options, text) => options with { Encoding = text }
            ),
        ];

    public string Flag => "--" + Name.Replace('_', '-');

    /// <summary>The options that keys and their texts give. A list's key comes once for each item.</summary>
    /// <exception cref="FormatException">A key is unknown, or a text is not one of its values.</exception>
    public static DataOptions Read(IEnumerable<(string Key, string Text)> pairs) =>
        pairs.Aggregate(new DataOptions(), (options, pair) => Find(pair.Key).Apply(options, pair.Text));

    /// <summary>A notice or an error with its flags respelled as the keys of an experiment file.</summary>
    public static string InYaml(string message) =>
        FlagWord()
            .Replace(
                message,
                flag =>
                    flag.Value switch
                    {
                        "--predictors" => "columns:",
                        "--column" => "column:",
                        _ => All.FirstOrDefault(key => key.Flag == flag.Value) is { } key ? $"{key.Name}:" : flag.Value,
                    }
            )
            .Replace(":=", ": ")
            .Replace(":.", ".");

    private static DataOptions WithHeader(DataOptions options, string text)
    {
        const string Wanted = "a line's number, a range such as 2-3, or 0 for no header";
        if (text.Split('-', ':') is not [[_, ..] from, string to])
        {
            return options with { HeaderRow = Whole(text, 0, Wanted) };
        }

        int first = Whole(from, 1, Wanted);
        return options with { HeaderRow = first, LastHeaderRow = Whole(to, first, Wanted) };
    }

    private static int Whole(string text, int least, string wanted) =>
        int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int value) && value >= least
            ? value
            : throw new FormatException($"'{text}' cannot be used. Give {wanted}.");

    private static char Separator(string text) =>
        text is [char only] ? only
        : text == @"\t" ? '\t'
        : Choice(text, "comma", "semicolon", "tab", "bar", "space") switch
        {
            "comma" => ',',
            "semicolon" => ';',
            "tab" => '\t',
            "bar" => '|',
            _ => ' ',
        };

    [GeneratedRegex(@"(?<=\s)--[a-z]+(-[a-z]+)?")]
    private static partial Regex FlagWord();

    private static DataKey Find(string name) =>
        All.FirstOrDefault(key => key.Name == name)
        ?? throw new FormatException(
            $"'{name}' is not an option for data files. {Spelling.Suggest(name, [.. All.Select(key => key.Name)])}"
        );

    private static string Choice(string text, params string[] choices) =>
        choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw new FormatException($"'{text}' is not a choice here. {Spelling.Suggest(text, choices)}");
}
