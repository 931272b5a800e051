using StableSim.Experiments.Definition;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments;

/// <summary>A checked experiment file: a simulation, or a study of asymptotic efficiencies. Immutable.</summary>
public sealed class Experiment
{
    internal Experiment(Study study) => Study = study;

    /// <summary>The experiment's name, which is also that of its folder.</summary>
    public string Name => Study.Name;

    internal Study Study { get; }

    /// <summary>Reads an experiment file.</summary>
    /// <param name="path">The YAML file.</param>
    /// <param name="catalog">Estimators and laws of your own that the file may name.</param>
    /// <exception cref="InputException">The file cannot be read or is not a valid experiment.</exception>
    public static Experiment Load(string path, Catalog? catalog = null) =>
        new(new ExperimentReader(catalog ?? Catalog.Standard).Load(path));

    /// <summary>Reads an experiment from YAML text. A design file is looked for in the current folder.</summary>
    /// <inheritdoc cref="Load"/>
    public static Experiment Parse(string yaml, Catalog? catalog = null) =>
        new(new ExperimentReader(catalog ?? Catalog.Standard).Parse(yaml, "experiment"));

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
        folder.Claim(Study, options);
        return ExperimentResult.Complete(Study, folder, options, cancellation);
    }
}
