using StableSim.Experiments.Models;

namespace StableSim.Experiments.Summaries;

/// <summary>Quantiles of one estimator's errors in the first slope, at <see cref="Probabilities"/>.</summary>
internal sealed record ErrorSpread(Scenario Scenario, string Estimator, IReadOnlyList<double> Quantiles)
{
    /// <summary>The quantiles come from this many replications at most, which is plenty for a figure.</summary>
    public const int MostReplications = 50_000;

    public static IReadOnlyList<double> Probabilities { get; } = [0.01, 0.05, 0.25, 0.5, 0.75, 0.95, 0.99];
}
