using MathNet.Numerics;
using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>
/// The skew t law of Azzalini and Capitanio (2003), f(z) = 2 t_ν(z) T_(ν+1)(w), with w = skew × z √((ν + 1)/(ν + z²)).
/// </summary>
/// <remarks>
/// It is the law of R sin(θ + φ), where tan φ is the skew, θ is uniform on (−π/2, π/2), and R is the radius of a
/// spherical bivariate t. So each tail is an integral of R's survival function over an angle.
/// </remarks>
internal sealed class SkewTLaw(double nu, double skew, double scale) : ContinuousLaw
{
    private readonly StudentTLaw symmetric = new(nu);
    private readonly StudentTLaw tilt = new(nu + 1);

    public override string Name => "skew-t";

    public override double TailIndex => nu;

    public override double LogDensity(double x) =>
        symmetric.LogDensity(x / scale) + Math.Log(2 * tilt.CumulativeDistribution(W(x / scale)) / scale);

    public override double Score(double x)
    {
        double z = x / scale,
            w = W(z),
            wPerZ = skew * Math.Sqrt(nu + 1) * nu / Math.Pow(double.Hypot(z, Math.Sqrt(nu)), 3);
        return (symmetric.Score(z) - (wPerZ * tilt.Density(w) / tilt.CumulativeDistribution(w))) / scale;
    }

    public override double CumulativeDistribution(double x) => x <= 0 ? Tail(-x, -skew) : 1 - Tail(x, skew);

    public override double Survival(double x) => x >= 0 ? Tail(x, skew) : 1 - Tail(-x, -skew);

    public override void Sample(RandomStream random, Span<double> values)
    {
        double free = scale / double.Hypot(1, skew);
        SphericalPairs.Sample(random, nu, skew * free, free, values);
    }

    private double W(double z) =>
        skew * Math.Sqrt(nu + 1) * (double.IsFinite(z) ? z / double.Hypot(z, Math.Sqrt(nu)) : Math.Sign(z));

    /// <summary>
    /// P(X &gt; x) for x ≥ 0 under a skew. With a positive one the arc passes π/2, and what it lacks of a half turn is
    /// the arc of the opposite skew.
    /// </summary>
    private double Tail(double x, double lean)
    {
        double z = x / scale,
            arc = Math.Atan2(1, Math.Abs(lean)),
            top = LogRadiusSurvival(z / Math.Sin(arc));

        // Dividing by the integrand's greatest value makes the quadrature's absolute tolerance a relative one.
        double thin =
            lean == 0 ? symmetric.Survival(z)
            : top < -700 ? 0
            : Math.Exp(top)
                / Math.PI
                * Integrate.DoubleExponential(
                    angle => angle > 0 ? Math.Exp(LogRadiusSurvival(z / Math.Sin(angle)) - top) : 0,
                    0,
                    arc,
                    1e-14 * arc
                );
        return lean > 0 ? (2 * symmetric.Survival(z)) - thin : thin;
    }

    private double LogRadiusSurvival(double r) =>
        -nu / 2 * (r < 1e100 ? SpecialFunctions.Log1p(r * r / nu) : (2 * Math.Log(r)) - Math.Log(nu));
}
