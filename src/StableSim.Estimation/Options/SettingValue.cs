using System.Globalization;

namespace StableSim.Estimation.Options;

/// <summary>The value of a setting: a number, or else a word and NaN.</summary>
internal readonly record struct SettingValue(double Number, string? Word)
{
    public static implicit operator SettingValue(double number) => new(number + 0.0, null);

    public static implicit operator SettingValue(string word) => new(double.NaN, word);

    /// <summary>As stored identities spell it: a number in the fewest digits that read back exactly.</summary>
    public override string ToString() => Word ?? Number.ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e');
}
