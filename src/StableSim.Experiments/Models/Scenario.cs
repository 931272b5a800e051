using StableSim.Data.Text;

namespace StableSim.Experiments.Models;

/// <summary>One point of a simulation's grid: y = intercept + Xβ + ε.</summary>
internal sealed class Scenario
{
    /// <summary>The settings that all output has first, in this order.</summary>
    public static readonly string[] LeadingColumns = ["n", "regressors", "law", "alpha", "b"];

    /// <summary>The settings of the model besides those, with their defaults.</summary>
    public static readonly IReadOnlyDictionary<string, string> ModelDefaults = new OrderedDictionary<string, string>
    {
        ["design"] = DesignChoice.Uniform,
        ["correlation"] = "0",
        ["redraw"] = "false",
        ["beta"] = "1",
        ["intercept"] = "0",
    };

    private readonly double[] beta;

    /// <summary>Creates a scenario. A β of one number is that of every slope.</summary>
    public Scenario(DesignChoice design, double[] beta, double intercept, LawChoice law)
    {
        (Design, this.beta, Intercept, Law) = (design, beta.Distinct().Count() == 1 ? beta[..1] : beta, intercept, law);
        string slopes = string.Join(' ', this.beta.Select(NumberText.Exact));
        Settings = new OrderedDictionary<string, string>([
            new("n", NumberText.Whole(design.Rows)),
            new("regressors", NumberText.Whole(design.Regressors)),
            .. law.Settings,
        ])
        {
            ["design"] = design.Kind,
            ["correlation"] = NumberText.Exact(design.Correlation),
            ["redraw"] = design.Redraw ? "true" : "false",
            ["beta"] = slopes,
            ["intercept"] = NumberText.Exact(intercept),
        };
        Key =
            $"{design.Key} {law.Key}"
            + (slopes == "1" ? "" : $" beta={slopes.Replace(' ', ';')}")
            + (intercept == 0 ? "" : $" intercept={NumberText.Exact(intercept)}");
    }

    public DesignChoice Design { get; }

    public double Intercept { get; }

    public LawChoice Law { get; }

    public IReadOnlyDictionary<string, string> Settings { get; }

    /// <summary>
    /// The scenario's identity, which seeds its random numbers and names its stored replications. Its spelling is part
    /// of the storage format: a setting added later must leave it alone at its default.
    /// </summary>
    public string Key { get; }

    /// <summary>A true slope, counting from 0.</summary>
    public double Slope(int index) => beta[beta.Length == 1 ? 0 : index];
}
