namespace StableSim.Distributions;

/// <summary>One parameter of a <see cref="StableFit"/>.</summary>
public sealed class ParameterEstimate
{
    internal ParameterEstimate(string term, double estimate, double? standardError, double low, double high) =>
        (Term, Estimate, StandardError, Low, High) = (term, estimate, standardError, low, high);

    /// <summary><c>alpha</c>, <c>b</c>, <c>scale</c> or <c>location</c>.</summary>
    public string Term { get; }

    /// <summary>The maximum-likelihood estimate.</summary>
    public double Estimate { get; }

    /// <summary>From the observed information. Null for a shape that is on an edge or not identified.</summary>
    public double? StandardError { get; }

    /// <summary>The lower end of the likelihood-ratio interval; −∞ if it has none.</summary>
    public double Low { get; }

    /// <summary>The upper end of the likelihood-ratio interval; +∞ if it has none.</summary>
    public double High { get; }
}
