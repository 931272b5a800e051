using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Models;

/// <summary>One law of a family.</summary>
internal sealed class LawChoice
{
    private readonly SettingValues values;

    /// <param name="family">The family.</param>
    /// <param name="values">Its parameters. <c>outlier_shift</c> shows in output only if it is among them.</param>
    /// <param name="file">The values to draw from, if the family takes any.</param>
    public LawChoice(LawFamily family, SettingValues values, ValuesFile? file = null)
    {
        (Family, this.values, File) = (family, values, file);
        Setting[] shown = [.. family.Parameters.Where(p => p != LawFamily.OutlierShift || values.Has(p))];
        Settings = Spell(shown);
        Key = string.Join(
            ' ',
            Spell(shown.Where(p => p != LawFamily.OutlierShift || !values.IsDefault(p)))
                .Where(s => s is not { Key: "scale", Value: "1" })
                .Select(s => $"{s.Key}={s.Value}")
        );
    }

    public LawFamily Family { get; }

    public ValuesFile? File { get; }

    /// <summary><c>law</c>, then the family's parameters.</summary>
    public IReadOnlyDictionary<string, string> Settings { get; }

    /// <summary>The law's identity. A scale of 1 and a shift of 0 are left out.</summary>
    public string Key { get; }

    public double this[Setting parameter] => values.Number(parameter);

    public ErrorLaw Create() => Family.Create(this);

    private OrderedDictionary<string, string> Spell(IEnumerable<Setting> parameters) =>
        new([
            new("law", Family.Name),
            .. File is null ? [] : (KeyValuePair<string, string>[])[new(ValuesFile.Key, File.Name)],
            .. parameters.Select(p => KeyValuePair.Create(p.Name, $"{values[p]}")),
        ]);
}
