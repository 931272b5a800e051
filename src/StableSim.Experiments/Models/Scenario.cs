using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Models;

/// <summary>One point of a simulation's grid: y = intercept + Xβ + ε.</summary>
internal sealed class Scenario
{
    /// <summary>The settings that all output has first, in this order.</summary>
    public static readonly string[] LeadingColumns = ["n", "regressors", "law", "alpha", "b"];

    /// <summary>The settings of the model that all output has too, with their defaults.</summary>
    public static readonly IReadOnlyDictionary<string, string> ModelDefaults = new OrderedDictionary<string, string>
    {
        ["design"] = DesignFamily.Uniform.Name,
        ["correlation"] = "0",
        ["redraw"] = "false",
        ["beta"] = "1",
        ["intercept"] = "0",
    };

    private readonly double[] beta;

    /// <summary>Creates a scenario. A β of one number is that of every slope.</summary>
    /// <remarks>Settings beyond <see cref="ModelDefaults"/> show in output only if they are given a value.</remarks>
    public Scenario(DesignChoice design, SettingValues effects, double[] beta, double intercept, LawChoice law)
    {
        Effects = effects;
        (Design, this.beta, Intercept, Law) = (design, beta.Distinct().Count() == 1 ? beta[..1] : beta, intercept, law);
        string slopes = string.Join(' ', this.beta.Select(NumberText.Exact));
        var settings = new OrderedDictionary<string, string>([
            new("n", NumberText.Whole(design.Rows)),
            new("regressors", NumberText.Whole(design.Regressors)),
            .. law.Settings,
        ])
        {
            ["design"] = design.Kind,
            ["correlation"] = $"{design.Values[DesignCorrelation.Size]}",
            ["redraw"] = design.Redraw ? "true" : "false",
            ["beta"] = slopes,
            ["intercept"] = NumberText.Exact(intercept),
        };
        foreach ((Setting setting, SettingValue value) in design.Values.Given.Concat(effects.Given))
        {
            settings[setting.Name] = $"{value}";
        }

        Settings = settings;
        Key =
            $"{design.Key} {law.Key}"
            + (slopes == "1" ? "" : $" beta={slopes.Replace(' ', ';')}")
            + (intercept == 0 ? "" : $" intercept={NumberText.Exact(intercept)}")
            + effects.AsKey(EffectKind.On(effects).SelectMany(kind => kind.Settings));
    }

    public DesignChoice Design { get; }

    /// <summary>The values of the settings of <see cref="EffectKind.All"/>.</summary>
    public SettingValues Effects { get; }

    /// <summary>Whether the errors are independent draws of the law, and y and X are seen as they are.</summary>
    public bool IsIdeal => !EffectKind.On(Effects).Any();

    public double Intercept { get; }

    public LawChoice Law { get; }

    public IReadOnlyDictionary<string, string> Settings { get; }

    /// <summary>
    /// The scenario's identity, which seeds its random numbers and names its stored replications. Its spelling is part
    /// of the storage format: a setting added later must leave it alone at its default.
    /// </summary>
    public string Key { get; }

    /// <summary>
    /// What a setting is when it says nothing, so that captions can leave it out; null if it always speaks.
    /// </summary>
    public static string? SilentValue(string key) =>
        ModelDefaults.GetValueOrDefault(key)
        ?? EffectKind
            .All.SelectMany(kind => kind.Settings)
            .Concat([DesignCorrelation.Pattern, LawFamily.Scale, LawFamily.OutlierShift])
            .FirstOrDefault(setting => setting.Name == key)
            ?.Default?.ToString();

    /// <summary>The effects that are on, for one thread.</summary>
    public Effect[] NewEffects() => [.. EffectKind.On(Effects).Select(kind => kind.Create(Effects, Design))];

    /// <summary>A true slope, counting from 0.</summary>
    public double Slope(int index) => beta[beta.Length == 1 ? 0 : index];
}
