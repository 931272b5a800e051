using StableSim.Data.Text;
using StableSim.Distributions;

namespace StableSim.Experiments.Models;

/// <summary>One law of a family.</summary>
internal sealed class LawChoice(LawFamily family, double[] values)
{
    public LawFamily Family => family;

    /// <summary><c>law</c>, then the family's parameters.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; } =
        new OrderedDictionary<string, string>([
            new("law", family.Name),
            .. family.Parameters.Zip(
                values,
                (parameter, value) => KeyValuePair.Create(parameter.Name, NumberText.Exact(value))
            ),
        ]);

    /// <summary>The law's identity. A scale of 1 is left out.</summary>
    public string Key =>
        string.Join(' ', Settings.Where(s => s is not { Key: "scale", Value: "1" }).Select(s => $"{s.Key}={s.Value}"));

    public ErrorLaw Create() => family.Create(values);
}
