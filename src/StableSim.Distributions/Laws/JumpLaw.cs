using MathNet.Numerics;
using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>
/// A law whose density jumps from 0 at the lower end of its support. Its Fisher information for location is infinite,
/// which the integral of its score does not show.
/// </summary>
internal abstract class JumpLaw : ContinuousLaw
{
    /// <summary>The density just above that end.</summary>
    public abstract double Jump { get; }

    public override double CumulativeDistribution(double x) => -SpecialFunctions.Expm1(LogSurvival(x));

    public override double Survival(double x) => Math.Exp(LogSurvival(x));

    public override void Sample(RandomStream random, Span<double> values)
    {
        random.Fill(values);
        foreach (ref double value in values)
        {
            value = AtLogSurvival(Math.Log(value));
        }
    }

    internal override double Quantile(TailProbability p) =>
        AtLogSurvival(p.Upper ? Math.Log(p.Value) : SpecialFunctions.Log1p(-p.Value));

    /// <summary>log P(X &gt; x).</summary>
    protected abstract double LogSurvival(double x);

    /// <summary>The inverse of <see cref="LogSurvival"/>.</summary>
    protected abstract double AtLogSurvival(double log);
}
