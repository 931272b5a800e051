using MathNet.Numerics;

namespace StableSim.Distributions.Fitting;

/// <summary>The log-likelihood of a series under Student's t, in log ν, log σ and the location.</summary>
/// <remarks>A value at z = (x − μ)/σ adds c(ν) − log σ − (ν + 1)/2 × log(1 + z²/ν).</remarks>
internal sealed class StudentLikelihood(double[] values) : ILikelihood
{
    private const int LogDegrees = 0,
        LogScale = 1,
        Location = 2;

    /// <summary>Beyond this ν the law is the normal one for every purpose.</summary>
    private const double MostDegrees = 1e4;

    public int Size => 3;

    public int Shapes => 1;

    /// <summary>Climbs from a law to the nearest maximum with ν at or above a given one.</summary>
    public RivalLaw Climb(double degrees, double scale, double location, double leastDegrees)
    {
        var ascent = new NewtonAscent(this);
        (ascent.Lower[LogDegrees], ascent.Upper[LogDegrees]) = (Math.Log(leastDegrees), Math.Log(MostDegrees));
        ((double[])[Math.Log(degrees), Math.Log(scale), location]).CopyTo(ascent.Current.Point, 0);
        ascent.Climb();
        double[] point = ascent.Current.Point;
        return new(Math.Exp(point[LogDegrees]), Math.Exp(point[LogScale]), point[Location], ascent.Current.Value);
    }

    public void Expand(Expansion at)
    {
        at.Clear();
        double nu = Math.Exp(at.Point[LogDegrees]),
            rate = Math.Exp(-at.Point[LogScale]) / Math.Sqrt(nu),
            power = nu + 1;
        double logs = 0,
            shares = 0,
            shareSlopes = 0,
            pulls = 0,
            pullSlopes = 0,
            bends = 0,
            bendSizes = 0;
        foreach (double value in values)
        {
            // With q = z²/ν, `rest` is 1/(1 + q) and `share` is q/(1 + q). Neither overflows.
            double root = (value - at.Point[Location]) * rate,
                rest = 1 / (1 + (root * root)),
                share = 1 - rest;
            logs += rest > 0 ? -Math.Log(rest) : 2 * Math.Log(Math.Abs(root));
            shares += share;
            shareSlopes += share * rest;
            pulls += root * rest;
            pullSlopes += root * rest * rest;
            bends += rest * (rest - share);
            bendSizes += rest * Math.Abs(rest - share);
        }

        int n = values.Length;
        Jet constant = Constant(nu);
        at.Value = (n * (constant.Value - at.Point[LogScale])) - (power * logs / 2);
        at.Gradient[LogDegrees] = (n * constant.Slope) + (((power * shares) - (nu * logs)) / 2);
        at.Gradient[LogScale] = (power * shares) - n;
        at.Gradient[Location] = power * rate * pulls;
        at.Information[LogDegrees, LogDegrees] =
            (((nu * logs) + (power * shareSlopes)) / 2) - (nu * shares) - (n * constant.Bend);
        at.Information[LogScale, LogDegrees] = (power * shareSlopes) - (nu * shares);
        at.Information[LogScale, LogScale] = 2 * power * shareSlopes;
        at.Information[Location, LogDegrees] = rate * ((power * pullSlopes) - (nu * pulls));
        at.Information[Location, LogScale] = 2 * power * rate * pullSlopes;
        at.Information[Location, Location] = power * rate * rate * bends;
        at.Stiffness[Location] = power * rate * rate * bendSizes;
    }

    /// <summary>c(ν) = −log(√ν B(ν/2, ½)) as a function of log ν.</summary>
    private static Jet Constant(double nu)
    {
        const double Step = 1e-2;
        return new Jet(
            -SpecialFunctions.BetaLn(nu / 2, 0.5) - (Math.Log(nu) / 2),
            Slope(nu),
            (Slope(nu * Math.Exp(Step)) - Slope(nu * Math.Exp(-Step))) / (2 * Step)
        );

        static double Slope(double nu) =>
            ((nu * (SpecialFunctions.DiGamma((nu + 1) / 2) - SpecialFunctions.DiGamma(nu / 2))) - 1) / 2;
    }
}
