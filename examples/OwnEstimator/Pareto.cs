using StableSim.Distributions;

namespace OwnEstimator;

/// <summary>Errors with P(X &gt; x) = x^(−shape) for x ≥ 1.</summary>
internal sealed class Pareto(double shape) : ErrorLaw
{
    public override string Name => "pareto";

    /// <summary>It lets tables mark the measures of least squares that do not exist.</summary>
    public override double TailIndex => shape;

    /// <summary>All randomness comes from the stream, which is what makes runs repeatable.</summary>
    public override void Sample(RandomStream random, Span<double> values)
    {
        random.Fill(values);
        foreach (ref double value in values)
        {
            value = Math.Pow(value, -1 / shape);
        }
    }
}
