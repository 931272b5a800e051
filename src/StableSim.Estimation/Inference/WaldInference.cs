using StableSim.Distributions;
using StableSim.Estimation.Options;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Inference;

/// <summary>
/// Intervals and p-values from a standard error, by Student's t. It has n − K − 1 degrees of freedom, or the fewer that
/// <c>hac</c> or <c>cluster</c> leave.
/// </summary>
internal sealed class WaldInference
{
    private readonly StudentTLaw law;

    public WaldInference(int rows, int regressors, double level, Estimator? estimator = null, int clusters = 0)
    {
        DegreesOfFreedom = ErrorModel
            .Of(estimator?.Values ?? SettingValues.None)
            .DegreesOfFreedom(rows, rows - regressors - 1, clusters);
        law = new StudentTLaw(Math.Min(DegreesOfFreedom, StudentTLaw.MostDegreesOfFreedom));
        CriticalValue = law.InverseSurvival((1 - Check.Between(level, 0.5, 0.999999, "level")) / 2);
    }

    public int DegreesOfFreedom { get; }

    /// <summary>An interval's half-width, in standard errors.</summary>
    public double CriticalValue { get; }

    public Coefficient Describe(string term, double estimate, double standardError) =>
        standardError > 0 && double.IsFinite(standardError)
            ? new(
                term,
                estimate,
                standardError,
                estimate - (CriticalValue * standardError),
                estimate + (CriticalValue * standardError),
                2 * law.Survival(Math.Abs(estimate) / standardError)
            )
            : new(term, estimate, null, null, null, null);
}
