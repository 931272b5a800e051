namespace StableSim.Experiments;

/// <summary>One asymptotic relative efficiency: a row of <c>are.csv</c>.</summary>
/// <param name="Settings">The law of the errors: <c>law</c> and its parameters.</param>
/// <param name="Score">The estimator's score.</param>
/// <param name="Against">The competitor: <c>lad</c> or a score.</param>
/// <param name="Are">The efficiency.</param>
public sealed record EfficiencyRow(
    IReadOnlyDictionary<string, string> Settings,
    string Score,
    string Against,
    double Are
)
{
    /// <summary>
    /// Whether the cross-information 𝒥(J, g) is negative. <see cref="Are"/> squares it and is then the efficiency of
    /// the rank test only: the step points away from the truth, and no estimator attains it.
    /// </summary>
    public bool Inverted { get; internal init; }

    /// <summary>The ARE, or 0 if no estimator attains it.</summary>
    internal double Attained => Inverted ? 0 : Are;
}
