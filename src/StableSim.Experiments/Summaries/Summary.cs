namespace StableSim.Experiments.Summaries;

/// <summary>What a simulation's stored estimates come to.</summary>
/// <param name="Rows">The measures that the experiment lists.</param>
/// <param name="RelativeEfficiencies">Those of the first slope, for figures, whether or not it lists them.</param>
/// <param name="Spreads">Quantiles of the errors in the first slope, for figures.</param>
internal sealed record Summary(
    IReadOnlyList<SummaryRow> Rows,
    IReadOnlyList<SummaryRow> RelativeEfficiencies,
    IReadOnlyList<ErrorSpread> Spreads
)
{
    /// <summary>What a reader of the results must know, such as a precision that was not reached.</summary>
    public IReadOnlyList<string> Notes { get; init; } = [];

    /// <summary>Which estimator suits a user's data, if the study imitates some.</summary>
    public Advice? Advice { get; init; }
}
