using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>
/// A classical law that is symmetric about 0 and has a scale. Each such law gives its formulas for scale 1 and for the
/// right half-line only.
/// </summary>
public abstract class SymmetricLaw : ContinuousLaw
{
    private protected SymmetricLaw(double scale) => Scale = Check.Positive(scale, "scale");

    /// <summary>The factor that the standard law is multiplied by.</summary>
    public double Scale { get; }

    /// <inheritdoc/>
    public sealed override double LogDensity(double x) => StandardLogDensity(Standardize(x)) - Math.Log(Scale);

    /// <inheritdoc/>
    public sealed override double Score(double x) => Math.Sign(Check.Number(x)) * StandardScore(Standardize(x)) / Scale;

    /// <inheritdoc/>
    public sealed override double CumulativeDistribution(double x) => Survival(-x);

    /// <inheritdoc/>
    public sealed override double Survival(double x)
    {
        double tail = StandardSurvival(Standardize(x));
        return x < 0 ? 1 - tail : tail;
    }

    /// <inheritdoc/>
    public sealed override void Sample(RandomStream random, Span<double> values)
    {
        ArgumentNullException.ThrowIfNull(random);
        foreach (ref double value in values)
        {
            value = Scale * StandardDraw(random);
        }
    }

    internal sealed override double Quantile(TailProbability p) =>
        p.Value switch
        {
            0 => p.Sign * double.PositiveInfinity,
            0.5 => 0,
            _ => p.Sign * Scale * StandardInverseSurvival(p.Value),
        };

    private protected abstract double StandardLogDensity(double z);

    private protected abstract double StandardScore(double z);

    private protected abstract double StandardSurvival(double z);

    /// <summary>For p in (0, ½); numerical unless the law has a formula.</summary>
    private protected virtual double StandardInverseSurvival(double p) =>
        -QuantileSolver.Solve(x => (CumulativeDistribution(x * Scale), Density(x * Scale) * Scale), p, -1, 1);

    /// <summary>By inversion, unless the law has a quicker way.</summary>
    private protected virtual double StandardDraw(RandomStream random)
    {
        var u = TailProbability.Of(random.NextDouble());
        return u.Sign * StandardInverseSurvival(u.Value);
    }

    private double Standardize(double x) => Math.Abs(Check.Number(x)) / Scale;
}
