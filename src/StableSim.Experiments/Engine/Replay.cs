using StableSim.Estimation.Estimators;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Engine;

/// <summary>One replication made again from its seed: its data, and every estimator's fit in full.</summary>
internal sealed class Replay
{
    private readonly Simulation simulation;
    private readonly bool usable;

    public Replay(Simulation simulation, Scenario scenario, long replication)
    {
        this.simulation = simulation;
        Data = new DataGenerator(scenario, simulation.Seed);
        usable = Data.Generate(replication);
    }

    public DataGenerator Data { get; }

    /// <summary>Fits the data, estimator by estimator.</summary>
    public IEnumerable<(string Label, FullFit Fit)> Fits() =>
        simulation.Estimators.Select(labelled =>
            (
                labelled.Label,
                usable
                    ? labelled.Estimator.FitInFull(Data.SampleFor(labelled.Estimator))
                    : new FullFit(Data.Scenario.Design.Regressors)
            )
        );
}
