using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Storage;

/// <summary>Whose estimates a block holds or a simulation needs, and how much of each fit.</summary>
/// <param name="Scenario">The scenario's key.</param>
/// <param name="Estimator">The estimator's identity.</param>
/// <param name="Coefficients">How many slopes, from the first on.</param>
/// <param name="StandardErrors">Whether their standard errors too.</param>
internal sealed record SeriesKey(string Scenario, string Estimator, int Coefficients, bool StandardErrors)
{
    public SeriesKey(Simulation simulation, Scenario scenario, LabelledEstimator estimator)
        : this(
            scenario.Key,
            estimator.Identity,
            simulation.CoefficientsOf(scenario),
            simulation.StandardErrorsOf(estimator)
        )
    { }

    public bool HasAllOf(SeriesKey needed) =>
        Coefficients >= needed.Coefficients && (StandardErrors || !needed.StandardErrors);
}
