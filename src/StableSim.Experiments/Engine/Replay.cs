using StableSim.Estimation.Estimators;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Engine;

/// <summary>A scenario's replications made again from the seed: their data, and every estimator's fit in full.</summary>
internal sealed class Replay(Simulation simulation, Scenario scenario)
{
    private bool usable;

    public DataGenerator Data { get; } = new(scenario, simulation.Seed);

    /// <summary>Makes a replication's data, counting from 0.</summary>
    public void MoveTo(long replication) => usable = Data.Generate(replication);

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
