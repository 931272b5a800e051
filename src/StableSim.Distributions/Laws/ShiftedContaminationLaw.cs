using MathNet.Numerics;

namespace StableSim.Distributions;

/// <summary>The normal law with outliers to one side: scale times a draw of (1 − ε) N(0, 1) + ε N(shift, k²).</summary>
internal sealed class ShiftedContaminationLaw(double share, double outlierScale, double shift, double scale)
    : ContinuousLaw
{
    private readonly NormalLaw core = new(scale);
    private readonly NormalLaw outliers = new(scale * outlierScale);
    private readonly double centre = scale * shift;

    public override string Name => "contaminated-normal";

    public override double LogDensity(double x)
    {
        (double near, double far) = LogParts(x);
        double larger = Math.Max(near, far);
        return double.IsFinite(larger) ? larger + SpecialFunctions.Log1p(Math.Exp(-Math.Abs(near - far))) : larger;
    }

    public override double Score(double x)
    {
        (double near, double far) = LogParts(x);
        double coreShare = SpecialFunctions.Logistic(near - far);
        return (coreShare * core.Score(x)) + ((1 - coreShare) * outliers.Score(x - centre));
    }

    public override double CumulativeDistribution(double x) =>
        ((1 - share) * core.CumulativeDistribution(x)) + (share * outliers.CumulativeDistribution(x - centre));

    public override double Survival(double x) =>
        ((1 - share) * core.Survival(x)) + (share * outliers.Survival(x - centre));

    public override void Sample(RandomStream random, Span<double> values)
    {
        core.Sample(random, values);
        foreach (ref double value in values)
        {
            value = random.NextDouble() < share ? centre + (outlierScale * value) : value;
        }
    }

    private (double Core, double Outliers) LogParts(double x) =>
        (Math.Log(1 - share) + core.LogDensity(x), Math.Log(share) + outliers.LogDensity(x - centre));
}
