using System.Globalization;
using System.Text.RegularExpressions;
using StableSim.Data.Text;

namespace StableSim.Experiments.Yaml;

/// <summary>Reads numeric settings: a value, a range, or a list of those.</summary>
internal static partial class Numbers
{
    public static readonly string[] RangeKeys = ["from", "to", "step"];

    public static string CommaAdvice(string text) =>
        $"'{text}' has a decimal comma or a thousands separator. Write numbers as 1.8 or 10000, and lists as [1.2, "
        + "1.8].";

    public static double One(Node node, Parameter parameter)
    {
        string text = node.Word(parameter.Name);
        if (!NumberText.TryParse(text.Replace("_", ""), out double value))
        {
            throw node.Error(
                Comma().IsMatch(text) ? CommaAdvice(text) : $"{parameter.Name} must be a number, but is '{text}'."
            );
        }

        return parameter.IsWhole && Thousands().IsMatch(text)
            ? throw node.Error(
                $"'{text}' could be a decimal or have a thousands separator. Write {parameter.Name} with digits only."
            )
            : Checked(node, parameter, value);
    }

    /// <summary>The distinct values of a setting, in the order given.</summary>
    public static double[] Many(Node node, Parameter parameter)
    {
        var values = new List<double>();
        foreach (Node item in node.OneOrMore(parameter.Name))
        {
            values.AddRange(item.Entries is null ? [One(item, parameter)] : Range(item, parameter));
            CheckCount(item, values.Count, $"values of {parameter.Name}");
        }

        return [.. values.Distinct()];
    }

    public static void CheckCount(Node place, double count, string what, int limit = Limits.Scenarios)
    {
        if (count > limit)
        {
            throw place.Error(
                $"this makes more than {NumberText.Count(limit)} {what}, which is the limit. Use fewer values, "
                    + "or several files."
            );
        }
    }

    /// <summary>
    /// Steps in decimal arithmetic, so that 1.1 + 0.2 is 1.3. The end is included even if the steps miss it.
    /// </summary>
    private static IEnumerable<double> Range(Node node, Parameter parameter)
    {
        var range = new Section(node, $"the range of {parameter.Name}", RangeKeys);
        decimal from = Exact(range.Required("from", "1"), parameter),
            to = Exact(range.Required("to", "2"), parameter);
        Node stepNode = range.Required("step", "0.1");
        decimal step = Exact(stepNode, new Parameter("step", -1e20, 1e20, IsWhole: parameter.IsWhole));
        if (step == 0 || (step < 0 && from < to))
        {
            throw stepNode.Error($"a step of {stepNode.Text} never leads from 'from' to 'to'. Give a positive step.");
        }

        step = Math.Abs(step) * (to < from ? -1 : 1);
        CheckCount(node, (double)(to - from) / (double)step, $"values of {parameter.Name}");
        return Enumerable
            .Range(0, (int)Math.Ceiling((to - from) / step))
            .Select(i => from + (i * step))
            .Append(to)
            .Select(value => NumberText.Parse(value.ToString(CultureInfo.InvariantCulture)) + 0.0);
    }

    private static decimal Exact(Node node, Parameter parameter)
    {
        double value = One(node, parameter);
        return value == 0 || Math.Abs(value) is >= 1e-12 and <= 1e15
            ? decimal.Parse(NumberText.Exact(value), NumberStyles.Float, CultureInfo.InvariantCulture)
            : throw node.Error(
                "the numbers of a range must be 0 or between 1e-12 and 1e15 in size. List other values one by one."
            );
    }

    private static double Checked(Node node, Parameter parameter, double value) =>
        parameter.Allows(value)
            ? value + 0.0
            : throw node.Error(
                $"{parameter.Name} must be {parameter.Rule}, but is {node.Text!.Trim()}."
                    + (node.Glued is null ? "" : $" Perhaps {CommaAdvice(node.Glued)}")
            );

    [GeneratedRegex(@"^[-+−]?[\d.]+(,\d+)+")]
    private static partial Regex Comma();

    [GeneratedRegex(@"^[1-9]\d{0,2}\.\d{3}$")]
    private static partial Regex Thousands();
}
