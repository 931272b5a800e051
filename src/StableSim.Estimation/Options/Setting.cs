using StableSim.Estimation.Options;

namespace StableSim.Estimation;

/// <summary>
/// An option that an estimator, a law or a model declares. The reader of experiment files, their JSON Schema, the
/// command line and the stored identity all follow from it. Immutable.
/// </summary>
public sealed class Setting
{
    private Setting(string name, string help)
    {
        ArgumentException.ThrowIfNullOrWhiteSpace(name);
        (Name, Help) = !name.Any(c => char.IsUpper(c) || c is ' ' or '-')
            ? (name, help)
            : throw new ArgumentException($"'{name}' cannot be a key. Use lower case, with underscores between words.");
    }

    /// <summary>Its key in experiment files. On the command line its underscores are hyphens.</summary>
    public string Name { get; }

    /// <summary>A sentence on what it does, for editors and for help.</summary>
    public string Help { get; }

    internal double Least { get; private init; }

    internal double Most { get; private init; }

    internal bool IsWhole { get; private init; }

    /// <summary>The words that it takes; null if it takes a number.</summary>
    internal IReadOnlyList<string>? Choices { get; private init; }

    /// <summary>What holds when it is left out, if anything does.</summary>
    internal SettingValue? Default { get; private init; }

    /// <summary>What it takes, to follow "must be".</summary>
    internal string Rule =>
        Choices is not null
            ? string.Join(" or ", Choices)
            : $"{(IsWhole ? "a whole number " : "")}between {(SettingValue)Least} and {(SettingValue)Most}";

    /// <summary>An option that takes a number in a range.</summary>
    public static Setting Number(string name, string help, double least, double most, double? byDefault = null) =>
        new(name, help)
        {
            Least = least,
            Most = most,
            Default = byDefault,
        };

    /// <summary>An option that takes a whole number in a range.</summary>
    public static Setting Count(string name, string help, long least, long most, long? byDefault = null) =>
        new(name, help)
        {
            Least = least,
            Most = most,
            IsWhole = true,
            Default = (double?)byDefault,
        };

    /// <summary>An option that takes one of some words. The first is the default.</summary>
    public static Setting Choice(string name, string help, params string[] choices) =>
        choices is [string first, ..]
            ? new(name, help) { Choices = [.. choices], Default = first }
            : throw new ArgumentException("Give at least one word to choose.", nameof(choices));

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The value, with a word spelt as it is declared.</summary>
    /// <exception cref="ArgumentException">The option does not take it.</exception>
    internal SettingValue Check(SettingValue value)
    {
        if (Choices?.FirstOrDefault(word => word.Equals(value.Word, StringComparison.OrdinalIgnoreCase)) is { } known)
        {
            return known;
        }

        double number = value.Number;
        return Choices is null && number >= Least && number <= Most && (!IsWhole || double.IsInteger(number))
            ? value
            : throw new ArgumentException($"{Name} must be {Rule}, but is {value}.");
    }
}
