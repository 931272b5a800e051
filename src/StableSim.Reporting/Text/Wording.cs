using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;

namespace StableSim.Reporting;

/// <summary>What tables, figures and findings call the things of one simulation.</summary>
internal sealed class Wording(Simulation simulation)
{
    private const int MostNamed = 12;

    private readonly string[] shared = Display.Shared([.. simulation.Scenarios.Select(s => s.Settings)]);

    /// <summary>Such as "95%".</summary>
    public string Level => $"{Display.Short(100 * simulation.Level, 6)}%";

    /// <summary>The nominal size of tests, such as "5%".</summary>
    public string Size => $"{Display.Short(100 * (1 - simulation.Level), 6)}%";

    /// <summary>Such as "a, b and c". Names with commas of their own are quoted.</summary>
    public static string Names(IEnumerable<string> names) =>
        names.Distinct().Select(Name).ToArray() switch
        {
            [string only] => only,
            { Length: <= MostNamed } few => $"{string.Join(", ", few[..^1])} and {few[^1]}",
            var many => $"{string.Join(", ", many[..MostNamed])} and {many.Length - MostNamed} more",
        };

    public static string Name(string name) => name.Contains(',') ? $"'{name}'" : name;

    /// <summary>What tells a scenario from the others.</summary>
    public string Of(Scenario scenario) =>
        Display.Distinguish(scenario.Settings, Display.WholeLaw(shared));

    /// <summary>A slope, counting from 1, with its regressor's name if it has one.</summary>
    public string Slope(int number) =>
        $"slope {number}{(simulation.DesignFile is { } file ? $" ({file.Columns[number - 1]})" : "")}";

    /// <summary>
    /// A measure's title where the true slopes are these. A rejection rate is a size where the slope is 0.
    /// </summary>
    public string Of(Measure measure, IEnumerable<double> slopes)
    {
        bool[] nulls = [.. slopes.Select(slope => slope == 0).Distinct()];
        string rate = nulls is [true] ? "size" : nulls.Length > 1 ? "size and power" : "power";
        return measure switch
        {
            RelativeEfficiency => $"{measure.Title} against {simulation.Against.Label}",
            TestRejection => $"Rank test's {rate}",
            Power => char.ToUpperInvariant(rate[0]) + rate[1..],
            _ => measure.Title,
        };
    }

    /// <summary>
    /// The title of a measure that is shown for the first slope alone, which says so if there are others.
    /// </summary>
    public string OfFirstSlope(Measure measure) =>
        (
            measure is RelativeEfficiency
                ? $"Efficiency against {simulation.Against.Label}"
                : Of(measure, simulation.Scenarios.Select(scenario => scenario.Slope(0)))
        )
        + (simulation.AllCoefficients && !measure.NeedsAllSlopes ? ", slope 1" : "");
}
