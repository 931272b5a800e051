using System.Text.Json.Nodes;

namespace StableSim.Experiments.Definition;

/// <summary>
/// What a checked experiment file asks for: a <see cref="Simulation"/> or an <see cref="EfficiencyStudy"/>. Immutable.
/// </summary>
internal abstract class Study
{
    /// <summary>The experiment's name, which is also that of its folder.</summary>
    public string Name => Resolved["name"]!.GetValue<string>();

    /// <summary>What reports call it.</summary>
    public string Title => Resolved["title"]?.GetValue<string>() ?? Name;

    /// <summary>
    /// The file with its aliases, defaults and overrides filled in. Reading it again gives this study.
    /// </summary>
    public JsonObject Resolved { get; init; } = [];

    /// <summary>The full path of the file that it was read from, if no override changed it.</summary>
    public string? Source { get; init; }

    /// <summary>The copies of users' files that a result folder keeps, so that it stands on its own.</summary>
    public IReadOnlyList<(string Name, byte[] Content)> Attachments { get; init; } = [];

    /// <summary>The full paths of the files that were read for it, which no output may replace.</summary>
    public IReadOnlyList<string> Inputs { get; init; } = [];

    public Catalog Catalog { get; init; } = Catalog.Standard;

    /// <summary>
    /// Why this study does not continue a stored one; null if it has all of that one, and perhaps more.
    /// </summary>
    public abstract string? DifferenceFrom(Study stored);

    protected static string? Lacking(string what, IEnumerable<string> stored, IEnumerable<string> own) =>
        stored.Except(own).FirstOrDefault() is { } extra ? $"it has the {what} '{extra}', which this one lacks" : null;
}
