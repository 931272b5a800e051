namespace StableSim.Estimation;

/// <summary>One row of a coefficient table. The inferential values are null where the data allows none.</summary>
/// <param name="Term">The regressor's name, or <see cref="InterceptTerm"/>.</param>
/// <param name="Estimate">The estimate.</param>
/// <param name="StandardError">Its standard error.</param>
/// <param name="Low">The lower end of its confidence interval.</param>
/// <param name="High">The upper end.</param>
/// <param name="PValue">The two-sided p-value of the hypothesis that the coefficient is 0.</param>
public sealed record Coefficient(
    string Term,
    double Estimate,
    double? StandardError,
    double? Low,
    double? High,
    double? PValue
)
{
    /// <summary>The intercept's term.</summary>
    public const string InterceptTerm = "(Intercept)";
}
