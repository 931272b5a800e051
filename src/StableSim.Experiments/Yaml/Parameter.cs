using StableSim.Data.Text;
using StableSim.Estimation;

namespace StableSim.Experiments.Yaml;

/// <summary>
/// A numeric setting of an experiment file. The reader and the JSON Schema both take their rules from it.
/// </summary>
/// <param name="Name">Its key.</param>
/// <param name="Least">The least value allowed.</param>
/// <param name="Most">The greatest.</param>
/// <param name="Default">Its value when left out; null if it must be given.</param>
/// <param name="IsWhole">Whether it is a count.</param>
internal sealed record Parameter(string Name, double Least, double Most, double? Default = null, bool IsWhole = false)
{
    public static Parameter Rows { get; } = new("n", 3, Limits.Rows, IsWhole: true);

    public static Parameter Regressors { get; } = new("regressors", 1, Limits.Regressors, IsWhole: true);

    public static Parameter Beta { get; } = new("beta", -1e100, 1e100, 1);

    public static Parameter Intercept { get; } = new("intercept", -1e100, 1e100, 0);

    public static Parameter Replications { get; } = new("replications", 2, Limits.Replications, 1000, IsWhole: true);

    public static Parameter MaxReplications { get; } = Replications with { Name = "max_replications", Default = null };

    public static Parameter RelativeMcse { get; } = new("relative_mcse", 1e-6, 1);

    public static Parameter Level { get; } = new("level", 0.5, 0.9999, 0.95);

    public string Rule =>
        $"{(IsWhole ? "a whole number " : "")}between {NumberText.Exact(Least)} and {NumberText.Exact(Most)}";

    public static implicit operator Parameter(Setting setting) =>
        new(setting.Name, setting.Least, setting.Most, setting.Default?.Number, setting.IsWhole);

    public bool Allows(double value) => value >= Least && value <= Most && (!IsWhole || double.IsInteger(value));
}
