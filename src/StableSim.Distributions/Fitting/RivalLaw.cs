namespace StableSim.Distributions.Fitting;

/// <summary>Another family's maximum-likelihood fit to a series, to compare the stable law with.</summary>
/// <param name="Degrees">Student's ν, or null for the normal law.</param>
/// <param name="Scale">The scale, which for the normal law is the standard deviation.</param>
/// <param name="Location">The centre.</param>
/// <param name="LogLikelihood">The maximum.</param>
internal sealed record RivalLaw(double? Degrees, double Scale, double Location, double LogLikelihood)
{
    public int Parameters => Degrees is null ? 2 : 3;

    /// <summary>Akaike's criterion.</summary>
    public double Aic => 2 * (Parameters - LogLikelihood);

    /// <summary>The law about its centre with scale 1; null for a ν too small for <see cref="StudentTLaw"/>.</summary>
    public ContinuousLaw? Standard =>
        Degrees switch
        {
            null => new NormalLaw(),
            >= 0.2 => new StudentTLaw(Degrees.Value),
            _ => null,
        };

    /// <summary>The mean and the standard deviation, scaled so that no square overflows.</summary>
    public static RivalLaw Normal(double[] values)
    {
        double mean = values.Sum(value => value / values.Length),
            largest = values.Max(value => Math.Abs(value - mean));
        double deviation = largest * Math.Sqrt(values.Average(value => Math.Pow((value - mean) / largest, 2)));
        return new(null, deviation, mean, NormalLogLikelihood(deviation, values.Length));
    }

    /// <summary>The normal log-likelihood of residuals whose mean square is the variance.</summary>
    public static double NormalLogLikelihood(double deviation, int count) =>
        -count * (Math.Log(deviation) + ((1 + Math.Log(Math.Tau)) / 2));

    /// <summary>
    /// Student's t for standardized values, with the same guard against a spike as the stable law has.
    /// </summary>
    public static RivalLaw Student(double[] values, RivalLaw normal, double alpha, double leastAlpha)
    {
        // ν = α at the Cauchy law, and ν → ∞ as α → 2.
        double start = alpha < 1 ? alpha : alpha / Math.Max(2 - alpha, 0.1);
        var likelihood = new StudentLikelihood(values);
        RivalLaw found = likelihood.Climb(start, scale: 1, location: 0, leastAlpha);

        // A small sample can have a second, higher maximum at the normal end.
        return found.LogLikelihood >= normal.LogLikelihood
            ? found
            : likelihood.Climb(double.PositiveInfinity, normal.Scale, normal.Location, leastAlpha);
    }

    /// <summary>The fit to origin + unit × the values.</summary>
    public RivalLaw Restored(double origin, double unit, int count) =>
        new(Degrees, unit * Scale, origin + (unit * Location), LogLikelihood - (count * Math.Log(unit)));
}
