using MathNet.Numerics;
using StableSim.Distributions.Numerics;

namespace StableSim.Distributions.Stable;

/// <summary>
/// The stable law with scale 1: picks the method for each point, and inverts the distribution function.
/// </summary>
/// <remarks>
/// Points are given in the coordinate in which doubles resolve the law best. That is S1's for small α, whose peak
/// crowds around S1's origin, and S0's otherwise, since near α = 1 the law sits far from that origin.
/// </remarks>
internal sealed class StandardStable
{
    private static readonly NormalLaw Gaussian = new(Constants.Sqrt2);
    private static readonly CauchyLaw Cauchy = new();

    private readonly double alpha;
    private readonly double b;
    private readonly Lazy<StableSeries> rightSeries;
    private readonly Lazy<StableSeries> leftSeries;
    private readonly StableShape left;

    public StandardStable(double alpha, double b)
    {
        (this.alpha, this.b) = (alpha, b);
        Shape = new StableShape(alpha, b);
        left = new StableShape(alpha, -b);
        rightSeries = new(() => new StableSeries(Shape));
        leftSeries = new(() => new StableSeries(left));

        // From the curvature of the symmetric law at 0.
        Width = Math.Min(1, Math.Exp((SpecialFunctions.GammaLn(1 / alpha) - SpecialFunctions.GammaLn(3 / alpha)) / 2));
    }

    public StableShape Shape { get; }

    /// <summary>Whether the coordinate is S1's.</summary>
    public bool InS1 => alpha < 0.7;

    /// <summary>The width of the peak: 2e-13 at α = 0.1.</summary>
    public double Width { get; }

    public StableValues At(double x)
    {
        if (alpha == 2)
        {
            double logDensity = (-x * x / 4) - Math.Log(2 * Constants.SqrtPi);
            return new(
                Math.Exp(logDensity),
                logDensity,
                x / 2,
                SpecialFunctions.Erfc(-x / 2) / 2,
                SpecialFunctions.Erfc(x / 2) / 2
            );
        }

        return (alpha, b) switch
        {
            (1, 0) => new(
                1 / (Math.PI * (1 + (x * x))),
                Cauchy.LogDensity(x),
                Cauchy.Score(x),
                Cauchy.Survival(-x),
                Cauchy.Survival(x)
            ),
            (0.5, 1) => Levy(x),
            (0.5, -1) => Levy(-x).Reflected,
            _ => WithoutClosedForms(x),
        };
    }

    /// <summary>The general method, which also covers the three laws that have closed forms.</summary>
    public StableValues WithoutClosedForms(double x)
    {
        (double x1, double x0) = InS1 ? (x, x - Shape.Shift.High) : ((Shape.Shift + x).High, x);
        return x1 >= 0
            ? RightOfOrigin(Shape, rightSeries, x1, x0)
            : RightOfOrigin(left, leftSeries, -x1, -x0).Reflected;
    }

    /// <summary>The quantile, searched for from a nearby point if one is known.</summary>
    public double Quantile(TailProbability p, double? near = null)
    {
        // The upper tail is the lower tail of the mirror image.
        double flip = -p.Sign,
            weight = 1 - (flip * b);
        if (p.Value == 0)
        {
            return alpha < 1 && weight == 0 ? (InS1 ? 0 : -Shape.Shift.High) : p.Sign * double.PositiveInfinity;
        }

        if (alpha == 2 || (alpha == 1 && b == 0))
        {
            return alpha == 2 ? Gaussian.Quantile(p) : Cauchy.Quantile(p);
        }

        double tailConstant = weight * SpecialFunctions.Gamma(alpha) * double.SinPi(alpha / 2) / Math.PI;
        double start = (flip * near) ?? -Math.Pow(tailConstant / p.Value, 1 / alpha) * (1 - (2 * p.Value));
        return flip
            * QuantileSolver.Solve(
                x =>
                {
                    StableValues values = At(flip * x);
                    return (p.Upper ? values.Upper : values.Lower, values.Density);
                },
                p.Value,
                start,
                Width
            );
    }

    private static StableValues RightOfOrigin(StableShape shape, Lazy<StableSeries> series, double x1, double x0)
    {
        if (shape.Arc == 0)
        {
            return StableValues.Beyond;
        }

        return series.Value.NearOrigin(x1) ?? series.Value.InTail(x1) ?? ZolotarevIntegral.At(shape, x1, x0);
    }

    /// <summary>f(x) = exp(−1/(2x)) / √(2πx³).</summary>
    private static StableValues Levy(double x)
    {
        if (x <= 0)
        {
            return StableValues.Beyond.Reflected;
        }

        double root = Math.Sqrt(0.5 / x);
        return new StableValues(
            Math.Exp(-0.5 / x) / x / Math.Sqrt(2 * Math.PI * x),
            (-0.5 / x) - (1.5 * Math.Log(x)) - Constants.LogSqrt2Pi,
            (1.5 - (0.5 / x)) / x,
            SpecialFunctions.Erfc(root),
            SpecialFunctions.Erf(root)
        );
    }
}
