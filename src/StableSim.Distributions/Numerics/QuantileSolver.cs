namespace StableSim.Distributions.Numerics;

/// <summary>Inverts a distribution function to the last digits, for probabilities from 1e-308 to ½.</summary>
/// <remarks>
/// Newton's method on log(−log F) against asinh(x / width): in those coordinates neither power tails nor tails that
/// vanish faster than any exponential are far from straight. A bracket catches steps that overshoot.
/// </remarks>
internal static class QuantileSolver
{
    /// <summary>The x with F(x) = p; infinite if it is beyond the range of doubles.</summary>
    /// <param name="law">F and its density at a point.</param>
    /// <param name="p">A probability in (0, ½].</param>
    /// <param name="start">A first guess.</param>
    /// <param name="width">The distance from 0 within which the law has no finer detail.</param>
    public static double Solve(Func<double, (double Cdf, double Density)> law, double p, double start, double width)
    {
        double below = double.NegativeInfinity,
            above = double.PositiveInfinity;
        double x = Math.Clamp(start, -double.MaxValue, double.MaxValue);
        double logP = Math.Log(p),
            longestStep = 2;
        for (int iteration = 0; iteration < 400; iteration++)
        {
            (double cdf, double density) = law(x);
            if (Math.Abs(cdf - p) <= 2e-16 * p)
            {
                return x;
            }

            (below, above) = cdf < p ? (x, above) : (below, x);
            double stretch = double.Hypot(x, width);
            double logCdf = Math.Log(cdf);
            bool near = Math.Abs(cdf - p) < 1e-5 * p;
            double step = (near ? p - cdf : Math.Log(logP / logCdf) * logCdf * cdf) / density / stretch;
            if (Math.Abs(step) < 1e-9 && Math.Abs(cdf - p) < 1e-9 * p)
            {
                return x + (step * stretch);
            }

            if (!(Math.Abs(step) <= longestStep))
            {
                step = cdf < p ? longestStep : -longestStep;
                longestStep *= 2;
            }

            double next = Math.Clamp(Move(x, step, width), -double.MaxValue, double.MaxValue);
            if (next == x)
            {
                return Math.Abs(x) == double.MaxValue ? x * 2 : x;
            }

            if (next <= below || next >= above)
            {
                next = Midpoint(below, above, width);
                if (next <= below || next >= above)
                {
                    return x;
                }
            }

            x = next;
        }

        throw new ArithmeticException(FormattableString.Invariant($"The quantile at {p} did not converge."));
    }

    /// <summary>Moves x by a step in asinh(x / width).</summary>
    private static double Move(double x, double step, double width)
    {
        if (Math.Abs(step) < 1)
        {
            double radius = double.Hypot(x, width);
            return x + (radius * (Math.Sinh(step) + (x / radius * (Math.Cosh(step) - 1))));
        }

        double t = Stretch(x, width) + step;
        return Math.Abs(t) < 20 ? width * Math.Sinh(t) : Math.CopySign(Math.Exp(Math.Abs(t) + Math.Log(width / 2)), t);
    }

    private static double Stretch(double x, double width) =>
        Math.Abs(x) < 1e9 * width
            ? Math.Asinh(x / width)
            : Math.CopySign(Math.Log(Math.Abs(x)) - Math.Log(width / 2), x);

    private static double Midpoint(double below, double above, double width)
    {
        double distance = Stretch(above, width) - Stretch(below, width);
        return distance < 0.1 ? (below / 2) + (above / 2) : Move(below, distance / 2, width);
    }
}
