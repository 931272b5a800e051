namespace StableSim.Distributions.Stable;

/// <summary>All that one evaluation of a standard stable law gives.</summary>
/// <param name="Density">f(x).</param>
/// <param name="LogDensity">log f(x), also where f(x) underflows.</param>
/// <param name="Score">−f′(x) / f(x).</param>
/// <param name="Lower">P(X ≤ x).</param>
/// <param name="Upper">P(X &gt; x).</param>
internal readonly record struct StableValues(
    double Density,
    double LogDensity,
    double Score,
    double Lower,
    double Upper
)
{
    /// <summary>The values right of the support.</summary>
    public static StableValues Beyond => new(0, double.NegativeInfinity, double.PositiveInfinity, 1, 0);

    /// <summary>The values of the law of −X at −x.</summary>
    public StableValues Reflected => new(Density, LogDensity, -Score, Upper, Lower);

    /// <summary>Keeps the smaller tail and takes the larger as its complement, so that neither exceeds 1.</summary>
    public static StableValues FromBothTails(
        double density,
        double logDensity,
        double score,
        double lower,
        double upper
    ) =>
        lower < upper
            ? new(density, logDensity, score, lower, 1 - lower)
            : new(density, logDensity, score, 1 - upper, upper);
}
