using System.Globalization;
using StableSim.Data.Text;
using StableSim.Experiments.Models;

namespace StableSim.Reporting;

/// <summary>Numbers and settings as people read them in tables, captions and on axes.</summary>
internal static class Display
{
    /// <summary>A number to so many significant digits, in plain notation unless it is very large or small.</summary>
    public static string Number(double value, int digits = 4)
    {
        double size = Math.Abs(NumberText.Round(value, digits));
        return !double.IsFinite(value) || value == 0 ? NumberText.Exact(value)
            : size is >= 1e6 or < 1e-4
                ? value.ToString($"0.{new string('#', digits - 1)}e0", CultureInfo.InvariantCulture)
            : Fixed(value, Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(size))));
    }

    /// <summary>A round number, without trailing zeros.</summary>
    public static string Short(double value, int digits = 3) =>
        Math.Abs(value) is >= 1e6 or < 1e-4 ? Number(value, digits) : NumberText.Exact(NumberText.Round(value, digits));

    public static string Percent(double share, int decimals = 0) => Fixed(100 * share, decimals) + "%";

    /// <summary>A value to the digits that its MCSE supports, and that MCSE to two digits.</summary>
    public static (string Value, string? Mcse) WithError(double value, double? mcse)
    {
        if (mcse is not (> 0 and < double.MaxValue and double error))
        {
            return (Number(value), null);
        }

        int decimals = Math.Max(0, 1 - (int)Math.Floor(Math.Log10(error)));
        return decimals > 7 || Math.Max(Math.Abs(value), error) >= 1e6
            ? (Number(value, error > Math.Abs(value) / 10 ? 2 : 4), Number(error, 2))
            : (Fixed(value, decimals), Fixed(error, decimals));
    }

    /// <summary>A setting's symbol.</summary>
    public static string Symbol(string key) =>
        key switch
        {
            "alpha" => "α",
            "beta" => "β",
            "regressors" => "K",
            _ => key.Replace('_', ' '),
        };

    /// <summary>A setting's name on an axis.</summary>
    public static string Axis(string key) =>
        key switch
        {
            "alpha" => "Tail index α",
            "b" => "Skewness b",
            "n" => "Sample size n",
            "regressors" => "Regressors K",
            "beta" => "True slope β",
            "df" => "Degrees of freedom",
            "design_df" => "Regressors' degrees of freedom",
            "design_alpha" => "Regressors' tail index",
            "design_share" => "Share of ones in the regressors",
            "leverage" => "Share of leverage points",
            "rounding" => "Step that y is rounded to",
            "zeros" => "Share of zeros in y",
            _ => char.ToUpperInvariant(key[0]) + Symbol(key)[1..],
        };

    /// <summary>
    /// The settings that say something, such as "n = 100, α = 1.8, b = 0". Defaults and the keys given are left out.
    /// </summary>
    public static string Settings(IReadOnlyDictionary<string, string> settings, params IEnumerable<string> without) =>
        string.Join(
            ", ",
            settings
                .Where(s =>
                    !without.Contains(s.Key)
                    && s is not ({ Key: "law", Value: "stable" } or { Key: ValuesFile.Key })
                    && Scenario.SilentValue(s.Key) != s.Value
                )
                .Select(s =>
                    s.Key switch
                    {
                        "law" => settings.ContainsKey(ValuesFile.Key) ? "resampled errors" : s.Value,
                        "correlation_pattern" => $"{s.Value} pattern",
                        "redraw" => "redrawn",
                        "design" => s.Value.Contains('.') ? "design from a file" : $"{s.Value} design",
                        _ => $"{Symbol(s.Key)} = "
                            + $"{(s.Value.Contains(' ') ? $"({s.Value.Replace(" ", ", ")})" : s.Value)}",
                    }
                )
        );

    /// <summary>The keys that have the same value in all of some settings.</summary>
    public static string[] Shared(IReadOnlyCollection<IReadOnlyDictionary<string, string>> all) =>
        [
            .. all.First()
                .Where(setting => all.All(other => other.GetValueOrDefault(setting.Key) == setting.Value))
                .Select(setting => setting.Key),
        ];

    /// <summary>Shared keys without α and b, unless both are shared: a stable law is always named by both.</summary>
    public static string[] WholeLaw(string[] shared) =>
        shared.Contains("alpha") && shared.Contains("b") ? shared : [.. shared.Except(["alpha", "b"])];

    /// <summary>
    /// What tells one of some settings from the others. One that differs only by having defaults is spelt in full.
    /// </summary>
    public static string Distinguish(IReadOnlyDictionary<string, string> settings, string[] shared) =>
        settings.TryGetValue(ValuesFile.Key, out string? file) && !shared.Contains(ValuesFile.Key)
            ? $"{Settings(settings, shared.Except(["law"]))}, {file}"
        : Settings(settings, shared) is { Length: > 0 } text ? text
        : string.Join(", ", settings.Where(s => !shared.Contains(s.Key)).Select(s => $"{Symbol(s.Key)} = {s.Value}"))
            is { Length: > 0 } full
            ? full
        : Settings(settings);

    /// <summary>At most so many items, evenly spread, the first and last among them.</summary>
    public static T[] Spread<T>(IReadOnlyList<T> items, int most) =>
        items.Count <= most
            ? [.. items]
            : [.. Enumerable.Range(0, most).Select(i => items[(int)Math.Round(i * (items.Count - 1.0) / (most - 1))])];

    /// <summary>A number to so many decimals.</summary>
    public static string Fixed(double value, int decimals)
    {
        string text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture);
        return text.AsSpan().ContainsAnyInRange('1', '9') ? text : text.TrimStart('-');
    }
}
