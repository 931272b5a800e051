using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Engine;

/// <summary>Replications of a scenario that some estimators still lack.</summary>
internal sealed record Job(Scenario Scenario, IReadOnlyList<LabelledEstimator> Estimators, Interval Replications)
{
    /// <summary>A rough measure of the work, until the job has been timed.</summary>
    public double Weight =>
        (double)Replications.Count * Estimators.Count * Scenario.Design.Rows * (Scenario.Design.Regressors + 8);
}
