using StableSim.Estimation.Estimators;
using StableSim.Estimation.Options;

namespace StableSim.Estimation;

/// <summary>Four options of the R-estimators. What is left unset takes its default.</summary>
/// <remarks><see cref="Estimator.WithOption(string, double)"/> sets these and any other, by their keys.</remarks>
public sealed record EstimatorOptions
{
    /// <summary>
    /// One-step: how many steps to take, from 1 to 100. The default is 1, and 3 for the adaptive score.
    /// </summary>
    public int? Steps { get; init; }

    /// <summary>
    /// One-step: take standard errors from the paper's 𝒥(J) v̂² (X′X)⁻¹. Its intervals cover too little for scores far
    /// from the law of the errors, and not at all for Laplace scores.
    /// </summary>
    public bool PaperVariance { get; init; }

    /// <summary>Hodges–Lehmann: search by Nelder–Mead from slopes of 0, and not from LAD.</summary>
    public bool StartAtZero { get; init; }

    /// <summary>
    /// Hodges–Lehmann: search by Nelder–Mead, and start no iteration after this many evaluations of Δ.
    /// </summary>
    public int? MaxEvaluations { get; init; }

    internal IEnumerable<(string Name, SettingValue Value)> Given()
    {
        if (Steps is int steps)
        {
            yield return (OneStepEstimator.Steps.Name, steps);
        }

        if (PaperVariance)
        {
            yield return (OneStepEstimator.Variance.Name, "paper");
        }

        if (StartAtZero)
        {
            yield return (HodgesLehmannEstimator.Start.Name, "zero");
        }

        if (MaxEvaluations is int most)
        {
            yield return (HodgesLehmannEstimator.MaxEvaluations.Name, most);
        }
    }
}
