using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Summaries;

namespace StableSim.Experiments;

/// <summary>What an experiment found. Immutable.</summary>
public sealed class ExperimentResult
{
    private readonly Summary measured;

    private ExperimentResult(Study study, ResultFolder folder, Summary measured, EfficiencyRow[] efficiencies) =>
        (Experiment, Folder, this.measured, Efficiencies) = (new(study), folder.Path, measured, efficiencies);

    /// <summary>The experiment.</summary>
    public Experiment Experiment { get; }

    /// <summary>The experiment's own folder.</summary>
    public string Folder { get; }

    /// <summary>A simulation's measures; empty for an efficiency study.</summary>
    public IReadOnlyList<SummaryRow> Summary => measured.Rows;

    /// <summary>An efficiency study's AREs; empty for a simulation.</summary>
    public IReadOnlyList<EfficiencyRow> Efficiencies { get; }

    internal Study Study => Experiment.Study;

    /// <summary>
    /// The first slope's relative efficiencies, for figures, whether or not the experiment lists that measure.
    /// </summary>
    internal IReadOnlyList<SummaryRow> RelativeEfficiencies => measured.RelativeEfficiencies;

    internal IReadOnlyList<ErrorSpread> Spreads => measured.Spreads;

    /// <summary>Which estimator suits a user's data, if the study imitates some.</summary>
    internal Advice? Advice => measured.Advice;

    /// <summary>What a reader of the results must know, such as a precision that was not reached.</summary>
    internal IReadOnlyList<string> Notes => measured.Notes;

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
        return Of(stored.ReadStudy(), stored, options ?? new(), run => run.Collect(cancellation), cancellation);
    }

    /// <summary>Computes what a claimed folder lacks, and summarizes it.</summary>
    internal static ExperimentResult Complete(
        Study study,
        ResultFolder folder,
        RunOptions options,
        CancellationToken cancellation
    ) => Of(study, folder, options, run => run.Complete(cancellation), cancellation);

    /// <summary>An efficiency study stores nothing, so its integrals are taken each time.</summary>
    private static ExperimentResult Of(
        Study study,
        ResultFolder folder,
        RunOptions options,
        Func<SimulationRun, Summary> summarize,
        CancellationToken cancellation
    ) =>
        study is Simulation simulation
            ? new(study, folder, summarize(new SimulationRun(simulation, folder, options)), [])
            : new(study, folder, new([], [], []), ((EfficiencyStudy)study).Compute(options, cancellation));
}
