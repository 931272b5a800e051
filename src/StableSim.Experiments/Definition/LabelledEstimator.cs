using StableSim.Estimation;

namespace StableSim.Experiments.Definition;

/// <summary>
/// An estimator and what output calls it. Stored estimates go by its identity, so a label can change freely.
/// </summary>
internal sealed record LabelledEstimator(string Label, Estimator Estimator)
{
    public string Identity { get; } = Estimator.Identity;
}
