using StableSim.Experiments.Storage;
using StableSim.Experiments.Summaries;

namespace StableSim.Experiments;

/// <summary>What an experiment found. Immutable.</summary>
public sealed class ExperimentResult
{
    internal ExperimentResult(Experiment experiment, string folder) => (Experiment, Folder) = (experiment, folder);

    /// <summary>The experiment.</summary>
    public Experiment Experiment { get; }

    /// <summary>The experiment's own folder.</summary>
    public string Folder { get; }

    /// <summary>A simulation's measures; empty for an efficiency study.</summary>
    public IReadOnlyList<SummaryRow> Summary { get; internal init; } = [];

    /// <summary>An efficiency study's AREs; empty for a simulation.</summary>
    public IReadOnlyList<EfficiencyRow> Efficiencies { get; internal init; } = [];

    /// <summary>
    /// The first slope's relative efficiencies, for figures, whether or not the experiment lists that measure.
    /// </summary>
    internal IReadOnlyList<SummaryRow> RelativeEfficiencies { get; init; } = [];

    internal IReadOnlyList<ErrorSpread> Spreads { get; init; } = [];

    /// <summary>What a reader of the results must know, such as a precision that was not reached.</summary>
    internal IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Summarizes a finished experiment's folder, without simulating.</summary>
    /// <exception cref="InputException">It is no experiment's folder.</exception>
    /// <exception cref="IncompleteException">Replications are missing.</exception>
    public static ExperimentResult Load(
        string folder,
        RunOptions? options = null,
        CancellationToken cancellation = default
    )
    {
        var stored = new ResultFolder(folder);
        return stored.ReadExperiment().Collect(stored, options ?? new RunOptions(), cancellation);
    }
}
