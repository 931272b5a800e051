using StableSim.Distributions;
using StableSim.Distributions.Numerics;
using StableSim.Estimation;
using StableSim.Estimation.Kernels;

namespace StableSim.Experiments.Models;

/// <summary>Errors and regressors are multiplied by one exp(v wₜ), with w a Gaussian AR(1) of variance 1.</summary>
/// <remarks>
/// w belongs to generated regressors, and is drawn as often as they are. A user's regressors stay as they are, and w is
/// then drawn with the errors.
/// </remarks>
internal sealed class Volatility(double size, DesignChoice design) : Effect
{
    public static readonly Setting Size = Setting.Number(
        "volatility",
        "Errors and regressors are multiplied by the exponential of this times a slow Gaussian series.",
        0,
        10,
        0
    );

    private const double Persistence = 0.95;

    private readonly double[] factors = new double[design.Rows];

    public static EffectKind Kind { get; } =
        new([Size], (values, design) => new Volatility(values.Number(Size), design));

    public override void OnRegressors(RandomStream random, Columns x)
    {
        Draw(random);
        for (int k = 0; k < x.Count; k++)
        {
            Multiply(x[k], factors);
        }
    }

    public override void OnErrors(RandomStream random, Span<double> errors)
    {
        if (design.File is not null)
        {
            Draw(random);
        }

        Multiply(errors, factors);
    }

    private void Draw(RandomStream random)
    {
        SphericalPairs.SampleNormal(random, factors);
        double w = 0,
            innovation = Math.Sqrt(1 - (Persistence * Persistence));
        for (int t = 0; t < factors.Length; t++)
        {
            w = t == 0 ? factors[0] : (Persistence * w) + (innovation * factors[t]);
            factors[t] = Math.Exp(size * w);
        }
    }
}
