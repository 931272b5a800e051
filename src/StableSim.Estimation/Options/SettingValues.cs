namespace StableSim.Estimation.Options;

/// <summary>The values that were given for some settings. The others have their defaults. Immutable.</summary>
internal sealed class SettingValues : IEquatable<SettingValues>
{
    private readonly (Setting Setting, SettingValue Value)[] given;

    private SettingValues((Setting, SettingValue)[] given) => this.given = given;

    public static SettingValues None { get; } = new([]);

    /// <summary>In the order in which they were given, even those at their defaults.</summary>
    public IReadOnlyList<(Setting Setting, SettingValue Value)> Given => given;

    /// <summary>The value given, or else the default. It allocates nothing, so a fit may ask each time.</summary>
    public SettingValue? this[Setting setting]
    {
        get
        {
            foreach ((Setting known, SettingValue value) in given)
            {
                if (known == setting)
                {
                    return value;
                }
            }

            return setting.Default;
        }
    }

    /// <summary>The value of a numeric setting that is sure to have one.</summary>
    public double Number(Setting setting) => this[setting]!.Value.Number;

    /// <summary>Whether a value was given, even the default.</summary>
    public bool Has(Setting setting) => given.Any(entry => entry.Setting == setting);

    public bool IsDefault(Setting setting) => this[setting] == setting.Default;

    /// <exception cref="ArgumentException">The setting does not take the value.</exception>
    public SettingValues With(Setting setting, SettingValue value) =>
        new([.. Without(setting).given, (setting, setting.Check(value))]);

    public SettingValues Without(Setting setting) => new([.. given.Where(entry => entry.Setting != setting)]);

    /// <summary>Those of some settings that are not at their defaults: what an identity is spelt from.</summary>
    public IEnumerable<(string Name, SettingValue Value)> Changed(IEnumerable<Setting> settings) =>
        settings.Where(setting => !IsDefault(setting)).Select(setting => (setting.Name, this[setting]!.Value));

    /// <summary>The same, as a scenario's key spells them, each after a space.</summary>
    public string AsKey(IEnumerable<Setting> settings) =>
        string.Concat(Changed(settings).Select(setting => $" {setting.Name}={setting.Value}"));

    public bool Equals(SettingValues? other) => other is not null && given.SequenceEqual(other.given);

    public override bool Equals(object? obj) => Equals(obj as SettingValues);

    public override int GetHashCode() => given.Aggregate(0, HashCode.Combine);
}
