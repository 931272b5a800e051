using StableSim.Estimation;

namespace StableSim.Experiments.Definition;

/// <summary>An estimator in an experiment.</summary>
/// <param name="Label">What output calls it. It can change freely.</param>
/// <param name="Estimator">The estimator.</param>
/// <param name="Identity">What its estimates are stored under.</param>
internal sealed record LabelledEstimator(string Label, Estimator Estimator, string Identity)
{
    public string Specification { get; } = Estimator.Specification;

    /// <summary>The identity of the estimates that an estimator gives today.</summary>
    public static string IdentityOf(Estimator estimator, bool standardErrors) =>
        estimator.Specification + (estimator.Version(standardErrors) is { } version ? $", {version}" : "");
}
