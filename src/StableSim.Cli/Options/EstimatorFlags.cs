using System.CommandLine;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Experiments;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Cli.Options;

/// <summary><c>--estimator</c>, and a flag for each option that a built-in estimator declares.</summary>
internal sealed class EstimatorFlags
{
    private readonly Option<string[]> names = new("--estimator")
    {
        HelpName = "NAME",
        Description =
            $"{EstimatorCatalog.Usage}. Several go side by side. Default: '{Estimator.Adaptive.Name}'.",
    };
    private readonly (string Key, Option<string> Flag)[] flags =
    [
        .. EstimatorCatalog.Options.GroupBy(option => option.Name).Select(same => (same.Key, FlagFor([.. same]))),
    ];

    public EstimatorFlags(Command command) =>
        Array.ForEach<Option>([names, .. flags.Select(entry => entry.Flag)], command.Add);

    /// <summary>The estimators named, each with those of the flags that are its own.</summary>
    public Estimator[] Read(ParseResult parsed)
    {
        Estimator[] plain = parsed.Items(names) is [_, ..] named ? [.. named.Select(Parse)] : [Estimator.Adaptive];
        (string Key, Node? Value)[] given = [.. flags.Select(entry => (entry.Key, parsed.Node(entry.Flag)))];
        foreach ((string key, Node? value) in given)
        {
            if (value is not null && !plain.Any(estimator => Takes(estimator, key, value)))
            {
                Refuse(key, value, plain);
            }
        }

        return
        [
            .. plain
                .DistinctBy(estimator => estimator.Name)
                .Select(estimator =>
                    EstimatorsReader.Configure(
                        estimator,
                        OptionValues.Map(names.Name, given.Where(flag => Takes(estimator, flag.Key, flag.Value)))
                    )
                ),
        ];
    }

    /// <summary>Whether an option's flag was given, even with its default.</summary>
    public bool Has(ParseResult parsed, Setting option) =>
        flags.Any(entry => entry.Key == option.Name && parsed.GetValue(entry.Flag) is not null);

    private static Option<string> FlagFor(Setting[] same) =>
        new(OptionValues.FlagName(same[0].Name))
        {
            HelpName =
                same[0].Choices is not null ? string.Join('|', same.SelectMany(option => option.Choices!).Distinct())
                : same[0].IsWhole ? "N"
                : "X",
            Description = string.Join(' ', same.Select(option => $"{Audience(option)}{option.Help}")),
        };

    private static string Audience(Setting option) =>
        EstimatorCatalog.Families.Where(family => family.Options.Contains(option)).ToArray() is var owners
        && owners.Length < EstimatorCatalog.Families.Count
            ? $"[{string.Join(", ", owners.Select(family => family.Name))}] "
            : "";

    /// <summary>Two estimators may have an option of one name and different words, so the word decides too.</summary>
    private static bool Takes(Estimator estimator, string key, Node? value) =>
        value is not null
        && estimator.FindOption(key) is { } option
        && option.Choices?.Any(word => Node.KeyName(word) == Node.KeyName(value.Text!)) != false;

    private static void Refuse(string key, Node value, Estimator[] estimators)
    {
        if (estimators.Select(estimator => estimator.FindOption(key)).OfType<Setting>().FirstOrDefault() is { } option)
        {
            _ = Section.Value(value, option);
        }
        else if (!EstimatorsReader.AsksForNothing(key, value))
        {
            throw value.Error(
                $"this belongs to {EstimatorsReader.Owners(key)} estimators, and none is named. Remove it."
            );
        }
    }

    private Estimator Parse(string name)
    {
        try
        {
            return Estimator.Parse(name);
        }
        catch (FormatException error)
        {
            throw InputException.In(names.Name, error.Message);
        }
    }
}
