using MathNet.Numerics;

namespace StableSim.Distributions;

/// <summary>Student's t law with ν degrees of freedom, f(z) = (1 + z²/ν)^(−(ν + 1)/2) / (√ν B(ν/2, ½)).</summary>
public sealed class StudentTLaw : SymmetricLaw
{
    /// <summary>Beyond it the incomplete beta function loses more than the law differs from the normal one.</summary>
    internal const double MostDegreesOfFreedom = 1e6;

    private readonly double logConstant;

    /// <summary>Creates the law.</summary>
    /// <param name="degreesOfFreedom">ν, from 0.2 (below it draws overflow) to 1e6.</param>
    /// <param name="scale">The factor that the standard law is multiplied by.</param>
    public StudentTLaw(double degreesOfFreedom, double scale = 1)
        : base(scale)
    {
        double nu = DegreesOfFreedom = Check.Between(degreesOfFreedom, 0.2, MostDegreesOfFreedom, "df");

        // For large ν the two log-gammas of the beta function cancel; Stirling's series does not.
        logConstant =
            nu < 1000
                ? -SpecialFunctions.BetaLn(nu / 2, 0.5) - (Math.Log(nu) / 2)
                : -Constants.LogSqrt2Pi - (1 / (4 * nu)) + (1 / (24 * nu * nu * nu));
    }

    /// <summary>ν.</summary>
    public double DegreesOfFreedom { get; }

    /// <inheritdoc/>
    public override string Name => "student-t";

    /// <inheritdoc/>
    public override double TailIndex => DegreesOfFreedom;

    private protected override double StandardLogDensity(double z) =>
        logConstant - ((DegreesOfFreedom + 1) / 2 * LogKernel(z));

    private protected override double StandardScore(double z) => (DegreesOfFreedom + 1) / (z + (DegreesOfFreedom / z));

    private protected override double StandardSurvival(double z)
    {
        double nu = DegreesOfFreedom;
        if (z > 1e100)
        {
            return Math.Exp(logConstant + (nu / 2 * (Math.Log(nu) - (2 * Math.Log(z))))) / Math.Sqrt(nu);
        }

        return z < 1
            ? (1 - SpecialFunctions.BetaRegularized(0.5, nu / 2, z * z / (nu + (z * z)))) / 2
            : SpecialFunctions.BetaRegularized(nu / 2, 0.5, nu / (nu + (z * z))) / 2;
    }

    /// <summary>
    /// One coordinate of a spherical bivariate t, whose radius has a closed-form quantile (Bailey 1994).
    /// </summary>
    private protected override double StandardDraw(RandomStream random)
    {
        double exponent = -2 * Math.Log(random.NextDouble()) / DegreesOfFreedom;
        double radius = Math.Sqrt(DegreesOfFreedom * 2 * Math.Exp(exponent / 2) * Math.Sinh(exponent / 2));
        return radius * double.CosPi(random.NextDouble());
    }

    /// <summary>log(1 + z²/ν).</summary>
    private double LogKernel(double z) =>
        z < 1e100 ? SpecialFunctions.Log1p(z * z / DegreesOfFreedom) : (2 * Math.Log(z)) - Math.Log(DegreesOfFreedom);
}
