using MathNet.Numerics;

namespace StableSim.Distributions.Fitting;

/// <summary>The law of Σ λⱼ Zⱼ², with independent standard normal Zⱼ and weights λⱼ ≥ 0.</summary>
internal static class WeightedChiSquare
{
    /// <summary>
    /// P(Σ λⱼ Zⱼ² &gt; x) by the saddlepoint approximation (Kuonen 1999), whose error is a few per cent of the
    /// probability however small that is.
    /// </summary>
    public static double Survival(double[] weights, double x)
    {
        if (x <= 0 || double.IsPositiveInfinity(x))
        {
            return x <= 0 ? 1 : 0;
        }

        // The formula is 0/0 at the mean, so x is kept a hair away from it.
        double mean = weights.Sum();
        x = Math.Abs(x / mean - 1) < 1e-3 ? mean * (1 + 1e-3) : x;

        // The saddlepoint s solves K′(s) = x, where K(s) = −½ Σ log(1 − 2sλⱼ).
        (double low, double high) = (-weights.Length / (2 * x), 0.5 / weights.Max());
        for (int halving = 0; halving < 100; halving++)
        {
            double middle = (low + high) / 2;
            (low, high) =
                weights.Sum(weight => weight / (1 - (2 * middle * weight))) < x ? (middle, high) : (low, middle);
        }

        double cumulant = -weights.Sum(weight => Math.Log(1 - (2 * low * weight))) / 2,
            variance = 2 * weights.Sum(weight => Math.Pow(weight / (1 - (2 * low * weight)), 2));
        double w = Math.Sign(low) * Math.Sqrt(2 * ((low * x) - cumulant)),
            v = low * Math.Sqrt(variance);
        return SpecialFunctions.Erfc((w + (Math.Log(v / w) / w)) / Constants.Sqrt2) / 2;
    }
}
