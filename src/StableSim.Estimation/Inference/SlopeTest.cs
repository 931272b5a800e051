namespace StableSim.Estimation;

/// <summary>The result of a rank test that some slopes are all 0.</summary>
/// <param name="Terms">The regressors tested. Their number is the degrees of freedom.</param>
/// <param name="Score">The score used.</param>
/// <param name="Statistic">The statistic, which is asymptotically χ² under the hypothesis.</param>
/// <param name="PValue">
/// Its upper tail probability: that of χ², or of a beta law where many slopes are tested in few rows.
/// </param>
public sealed record SlopeTest(IReadOnlyList<string> Terms, Score Score, double Statistic, double PValue);
