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
internal sealed record DataKey(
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
    ];

    public string Flag => "--" + Name.Replace('_', '-');

    /// <summary>The options that keys and their texts give. A list's key comes once for each item.</summary>
    /// <exception cref="FormatException">A key is unknown, or a text is not one of its values.</exception>
    public static DataOptions Read(IEnumerable<(string Key, string Text)> pairs) =>
        pairs.Aggregate(new DataOptions(), (options, pair) => Find(pair.Key).Apply(options, pair.Text));

    private static DataKey Find(string name) =>
        All.FirstOrDefault(key => key.Name == name)
        ?? throw new FormatException(
            $"'{name}' is not an option for data files. {Spelling.Suggest(name, [.. All.Select(key => key.Name)])}"
        );

    private static string Choice(string text, params string[] choices) =>
        choices.FirstOrDefault(choice => choice.Equals(text, StringComparison.OrdinalIgnoreCase))
        ?? throw new FormatException($"'{text}' is not a choice here. {Spelling.Suggest(text, choices)}");
}
