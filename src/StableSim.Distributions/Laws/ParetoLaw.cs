using MathNet.Numerics;
using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>Pareto's law, P(X &gt; x) = (x / scale)^(−tail) for x ≥ scale.</summary>
internal sealed class ParetoLaw(double tail, double scale) : ContinuousLaw, IStartsWithAJump
{
    public override string Name => "pareto";

    public override double TailIndex => tail;

    public double Jump => tail / scale;

    public override double LogDensity(double x) =>
        x < scale ? double.NegativeInfinity : LogSurvival(x) + Math.Log(tail / x);

    public override double Score(double x) => x < scale ? double.NegativeInfinity : (tail + 1) / x;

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

    private double LogSurvival(double x) => -tail * Math.Log(Math.Max(x / scale, 1));

    private double AtLogSurvival(double log) => scale * Math.Exp(-log / tail);
}
