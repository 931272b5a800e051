using StableSim.Distributions;

namespace StableSim.Estimation.Estimators;

/// <summary>On which sides a law of errors has a tail that falls like a power.</summary>
internal readonly record struct WildSides(bool Below, bool Above)
{
    public static WildSides Both => new(true, true);

    /// <summary>
    /// Under such a tail the quantile at 1e-12 lies 10^(6/α) times as far out as that at 1e-6. A light tail does not
    /// reach the root of that. A law that can only be sampled is taken to have both.
    /// </summary>
    public static WildSides Of(ErrorLaw errors)
    {
        if (errors is not ContinuousLaw law)
        {
            return Both;
        }

        double median = law.Quantile(0.5),
            growth = Math.Max(2, Math.Pow(10, 3 / law.TailIndex));
        bool IsWild(Func<double, double> quantile) => (quantile(1e-12) - median) / (quantile(1e-6) - median) > growth;
        return new(IsWild(law.Quantile), IsWild(law.InverseSurvival));
    }
}
