using System.Text.Json.Nodes;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments;

/// <summary>A checked experiment file: a simulation, or a study of asymptotic efficiencies. Immutable.</summary>
public abstract class Experiment
{
    private protected Experiment() { }

    /// <summary>The experiment's name, which is also that of its folder.</summary>
    public string Name => Resolved["name"]!.GetValue<string>();

    /// <summary>What reports call it.</summary>
    internal string Title => Resolved["title"]?.GetValue<string>() ?? Name;

    /// <summary>
    /// The file with its aliases, defaults and overrides filled in. Reading it again gives this experiment.
    /// </summary>
    internal JsonObject Resolved { get; init; } = [];

    /// <summary>The full path of the file that it was read from, if no override changed it.</summary>
    internal string? Source { get; init; }

    internal Catalog Catalog { get; init; } = Catalog.Standard;

    /// <summary>Reads an experiment file.</summary>
    /// <param name="path">The YAML file.</param>
    /// <param name="catalog">Estimators and laws of your own that the file may name.</param>
    /// <exception cref="InputException">The file cannot be read or is not a valid experiment.</exception>
    public static Experiment Load(string path, Catalog? catalog = null) =>
        new ExperimentReader(catalog ?? Catalog.Standard).Load(path);

    /// <summary>Reads an experiment from YAML text. A design file is looked for in the current folder.</summary>
    /// <inheritdoc cref="Load"/>
    public static Experiment Parse(string yaml, Catalog? catalog = null) =>
        new ExperimentReader(catalog ?? Catalog.Standard).Parse(yaml, "experiment");

    /// <summary>Computes whatever the folder <c>output/name</c> does not hold yet, and summarizes it all.</summary>
    /// <exception cref="InputException">The folder holds a different experiment.</exception>
    /// <exception cref="OperationCanceledException">
    /// It was cancelled. Finished replications have been stored.
    /// </exception>
    public ExperimentResult Run(
        string output = "results",
        RunOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        options ??= new RunOptions();
        var folder = new ResultFolder(Path.Combine(output, Name));
        folder.Claim(this, options);
        return Complete(folder, options, cancellation);
    }

    /// <summary>
    /// Why this experiment does not continue a stored one; null if it has all of that one, and perhaps more.
    /// </summary>
    internal abstract string? DifferenceFrom(Experiment stored);

    /// <summary>Computes what a claimed folder lacks, and summarizes it.</summary>
    internal abstract ExperimentResult Complete(
        ResultFolder folder,
        RunOptions options,
        CancellationToken cancellation
    );

    /// <summary>Summarizes a folder without simulating.</summary>
    internal abstract ExperimentResult Collect(ResultFolder folder, RunOptions options, CancellationToken cancellation);

    private protected static string? Lacking(string what, IEnumerable<string> stored, IEnumerable<string> own) =>
        stored.Except(own).FirstOrDefault() is { } extra ? $"it has the {what} '{extra}', which this one lacks" : null;
}
