using MathNet.Numerics;

namespace StableSim.Distributions;

/// <summary>Tukey's contaminated normal law, (1 − ε) N(0, 1) + ε N(0, k²).</summary>
/// <param name="contamination">ε, the share of outliers.</param>
/// <param name="outlierScale">k ≥ 1, how many times wider the outliers are.</param>
/// <param name="scale">The standard deviation of the uncontaminated part.</param>
public sealed class ContaminatedNormalLaw(double contamination, double outlierScale, double scale = 1)
    : SymmetricLaw(scale)
{
    /// <summary>ε.</summary>
    public double Contamination { get; } = Check.Between(contamination, 0, 1, "contamination");

    /// <summary>k.</summary>
    public double OutlierScale { get; } = Check.Between(outlierScale, 1, 1e12, "outlier_scale");

    /// <inheritdoc/>
    public override string Name => "contaminated-normal";

    private protected override double StandardLogDensity(double z)
    {
        (double core, double outlier) = LogParts(z);
        double larger = Math.Max(core, outlier);
        return double.IsFinite(larger) ? larger + SpecialFunctions.Log1p(Math.Exp(-Math.Abs(core - outlier))) : larger;
    }

    private protected override double StandardScore(double z)
    {
        (double core, double outlier) = LogParts(Math.Min(z, 1e150));
        double coreShare = SpecialFunctions.Logistic(core - outlier);
        return z * (coreShare + ((1 - coreShare) / (OutlierScale * OutlierScale)));
    }

    private protected override double StandardSurvival(double z) =>
        ((1 - Contamination) * NormalLaw.Standard.Survival(z))
        + (Contamination * NormalLaw.Standard.Survival(z / OutlierScale));

    private protected override double StandardDraw(RandomStream random) =>
        (random.NextDouble() < Contamination ? OutlierScale : 1) * NormalLaw.Standard.Quantile(random.NextDouble());

    private (double Core, double Outlier) LogParts(double z) =>
        (
            Math.Log(1 - Contamination) + NormalLaw.Standard.LogDensity(z),
            Math.Log(Contamination / OutlierScale) + NormalLaw.Standard.LogDensity(z / OutlierScale)
        );
}
