namespace StableSim.Distributions;

/// <summary>
/// Checks arguments. Each message reads as a sentence on its own, so it can be shown to a user as it is.
/// </summary>
internal static class Check
{
    public static double Between(double value, double least, double most, string name) =>
        value >= least && value <= most ? value : throw Refuse(value, $"{name} must be between {least} and {most}");

    public static double Positive(double value, string name) =>
        value > 0 && double.IsFinite(value) ? value : throw Refuse(value, $"{name} must be a positive number");

    public static double Finite(double value, string name) =>
        double.IsFinite(value) ? value : throw Refuse(value, $"{name} must be a finite number");

    public static double Number(double x) => double.IsNaN(x) ? throw Refuse(x, $"x must be a number") : x;

    private static ArgumentOutOfRangeException Refuse(double value, FormattableString rule) =>
        new(paramName: null, FormattableString.Invariant($"{FormattableString.Invariant(rule)}, but is {value}."));
}
