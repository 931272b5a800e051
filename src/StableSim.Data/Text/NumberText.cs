using System.Globalization;

namespace StableSim.Data.Text;

/// <summary>Numbers as text, the same in every locale.</summary>
internal static class NumberText
{
    /// <summary>The fewest digits that read back exactly, with infinities as R and Python read them.</summary>
    public static string Exact(double value) =>
        value switch
        {
            double.PositiveInfinity => "Inf",
            double.NegativeInfinity => "-Inf",
            _ => (value + 0.0).ToString("R", CultureInfo.InvariantCulture).Replace('E', 'e'),
        };

    /// <summary>Rounds to significant digits.</summary>
    public static double Round(double value, int digits) =>
        double.IsFinite(value) ? Parse(value.ToString($"E{digits - 1}", CultureInfo.InvariantCulture)) : value;

    /// <summary>A count with its thousands separated, for messages.</summary>
    public static string Count(long value) => value.ToString("N0", CultureInfo.InvariantCulture);

    /// <summary>A count and its noun, which takes an s unless there is one.</summary>
    public static string Count(long value, string noun) => $"{Count(value)} {noun}{(value == 1 ? "" : "s")}";

    public static string Whole(long value) => value.ToString(CultureInfo.InvariantCulture);

    public static double Parse(string text) => double.Parse(text, NumberStyles.Float, CultureInfo.InvariantCulture);

    /// <summary>Reads a finite number with a decimal point. A typographic minus counts as a minus.</summary>
    public static bool TryParse(string text, out double value) =>
        double.TryParse(text.Replace('−', '-'), NumberStyles.Float, CultureInfo.InvariantCulture, out value)
        && double.IsFinite(value);
}
