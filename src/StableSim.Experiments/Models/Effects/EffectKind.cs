using StableSim.Estimation;
using StableSim.Estimation.Options;

namespace StableSim.Experiments.Models;

/// <summary>A model setting that takes the data away from independent, continuous errors.</summary>
/// <param name="Settings">Its keys. The first one turns it on, by leaving its default.</param>
/// <param name="Create">Makes the effect for one thread, from those keys' values.</param>
internal sealed record EffectKind(IReadOnlyList<Setting> Settings, Func<SettingValues, DesignChoice, Effect> Create)
{
    /// <summary>In the order in which they apply. A new one is registered here.</summary>
    public static IReadOnlyList<EffectKind> All { get; } =
    [
        Clustering.Kind,
        Autocorrelation.Kind,
        Volatility.Kind,
        Heteroscedasticity.Kind,
        Leverage.Kind,
        ResponseRounding.Kind,
        Zeros.Kind,
    ];

    /// <summary>Why it cannot apply to a design, with the remedy; null if it can.</summary>
    public Func<SettingValues, DesignChoice, string?> Problem { get; init; } = (_, _) => null;

    public static IEnumerable<EffectKind> On(SettingValues values) =>
        All.Where(kind => !values.IsDefault(kind.Settings[0]));
}
