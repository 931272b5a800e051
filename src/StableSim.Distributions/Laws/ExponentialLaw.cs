using MathNet.Numerics;
using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>The exponential law, P(X &gt; x) = exp(−x / scale) for x ≥ 0.</summary>
internal sealed class ExponentialLaw(double scale) : ContinuousLaw, IStartsWithAJump
{
    public override string Name => "exponential";

    public double Jump => 1 / scale;

    public override double LogDensity(double x) =>
        x < 0 ? double.NegativeInfinity : LogSurvival(x) - Math.Log(scale);

    public override double Score(double x) => x < 0 ? double.NegativeInfinity : 1 / scale;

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

    private double LogSurvival(double x) => -Math.Max(x, 0) / scale;

    private double AtLogSurvival(double log) => -scale * log;
}
