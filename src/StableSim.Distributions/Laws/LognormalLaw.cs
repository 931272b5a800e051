using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>The law of scale × exp(Z), with Z standard normal.</summary>
internal sealed class LognormalLaw(double scale) : ContinuousLaw
{
    public override string Name => "lognormal";

    public override double LogDensity(double x) =>
        x > 0 ? NormalLaw.Standard.LogDensity(Normal(x)) - Math.Log(x) : double.NegativeInfinity;

    public override double Score(double x) => x > 0 ? (1 + Normal(x)) / x : double.NegativeInfinity;

    public override double CumulativeDistribution(double x) => NormalLaw.Standard.CumulativeDistribution(Normal(x));

    public override double Survival(double x) => NormalLaw.Standard.Survival(Normal(x));

    public override void Sample(RandomStream random, Span<double> values)
    {
        SphericalPairs.SampleNormal(random, values);
        foreach (ref double value in values)
        {
            value = scale * Math.Exp(value);
        }
    }

    internal override double Quantile(TailProbability p) => scale * Math.Exp(NormalLaw.Standard.Quantile(p));

    private double Normal(double x) => Math.Log(Math.Max(x, 0) / scale);
}
