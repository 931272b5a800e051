namespace StableSim.Distributions.Fitting;

/// <summary>A first guess at the stable law of some values, from their quantiles. It only starts the search.</summary>
/// <param name="Alpha">α, kept clear of 2.</param>
/// <param name="B">b, kept clear of ±1.</param>
/// <param name="Scale">σ, which is 0 only if all the values are equal.</param>
/// <param name="Peak">Roughly where the density is highest.</param>
internal readonly record struct RoughLaw(double Alpha, double B, double Scale, double Peak)
{
    /// <summary>
    /// Guesses from sorted values, of which a fit may have made up to <paramref name="fitted"/> equal.
    /// </summary>
    public static RoughLaw Of(ReadOnlySpan<double> sorted, int fitted)
    {
        double median = Quantile(sorted, 0.5),
            left = median - Quantile(sorted, 0.05),
            right = Quantile(sorted, 0.95) - median,
            middle = Quantile(sorted, 0.75) - Quantile(sorted, 0.25);

        // The logarithm of McCulloch's (1986) ratio of ranges is 0.89 for the normal law, and nearly linear in 1/α.
        double alpha = middle > 0 ? 1 / (0.5 + Math.Max(0.04, (Math.Log((left + right) / middle) - 0.89) / 1.93)) : 1;

        // Far out, the quantiles of the two tails are in the ratio ((1 + b) / (1 − b))^(1/α).
        double b = left + right > 0 ? Math.Clamp(Math.Tanh(alpha * Math.Log(right / left) / 2), -0.8, 0.8) : 0;

        // Whatever α is, the densest 37% of a symmetric law span about 1.3 σ.
        int least = Math.Min(sorted.Length, (2 * fitted) + 1);
        ReadOnlySpan<double> core = Densest(sorted, Math.Max(least, (int)(0.37 * sorted.Length) + 1));
        double span = core[^1] > core[0] ? core[^1] - core[0] : sorted[^1] - sorted[0];

        // The median of a skewed law with a small α is far from its peak, which halving the core finds.
        while (core.Length / 2 >= least)
        {
            core = Densest(core, core.Length / 2);
        }

        return new RoughLaw(alpha, b, span / 1.3, alpha < 1 ? Quantile(core, 0.5) : median);
    }

    private static double Quantile(ReadOnlySpan<double> sorted, double p)
    {
        double place = p * (sorted.Length - 1);
        int below = Math.Min((int)place, sorted.Length - 2);
        return sorted[below] + ((place - below) * (sorted[below + 1] - sorted[below]));
    }

    /// <summary>The shortest run of so many neighbours.</summary>
    private static ReadOnlySpan<double> Densest(ReadOnlySpan<double> sorted, int count)
    {
        int best = 0;
        for (int i = 1; i + count <= sorted.Length; i++)
        {
            // Rounded data have runs of equal length, and rounding must not decide between them.
            if (sorted[i + count - 1] - sorted[i] < (1 - 1e-9) * (sorted[best + count - 1] - sorted[best]))
            {
                best = i;
            }
        }

        return sorted.Slice(best, count);
    }
}
