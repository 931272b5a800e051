using static System.FormattableString;

namespace StableSim.Distributions.Fitting;

/// <summary>Refuses the series that have no stable fit, and says what limits the fit of the others.</summary>
internal static class SeriesChecks
{
    /// <summary>Fewer values than this say nothing about four parameters.</summary>
    public const int Fewest = 10;

    /// <summary>With fewer values than this, the intervals and the test are well off their levels.</summary>
    private const int Few = 50;

    /// <summary>Below this α, the interval of S1's location covers less than 90% at a level of 95%.</summary>
    private const double NeedleAlpha = 0.25;

    /// <summary>Beyond it, the difference of two values could overflow.</summary>
    private const double Largest = 1e300;

    /// <summary>No draw comes this many scales from the centre, and the tables of the density end soon after.</summary>
    private const double WidestRange = 1e200;

    /// <summary>
    /// With one value this common, the likelihood has a spike or is close to one for every α up to 1.
    /// </summary>
    private const double MostTied = 1.0 / 3;

    /// <summary>Sorts a copy of the values.</summary>
    /// <exception cref="ArgumentException">They cannot be fitted.</exception>
    public static double[] Sorted(ReadOnlySpan<double> values, out Ties ties)
    {
        for (int i = 0; i < values.Length; i++)
        {
            if (!(Math.Abs(values[i]) <= Largest))
            {
                throw new ArgumentException(
                    Invariant($"value {i + 1} is {values[i]}. Every value must be a number within ±{Largest:0e0}.")
                );
            }
        }

        if (values.Length < Fewest)
        {
            throw new ArgumentException(
                $"a stable law has four parameters, so it needs at least {Fewest} values, and is well determined only "
                    + $"by some hundreds. The series has {values.Length}."
            );
        }

        double[] sorted = [.. values];
        Array.Sort(sorted);
        ties = Ties.Of(sorted);
        if (ties.Distinct == 1)
        {
            throw new ArgumentException(
                Invariant(
                    $"the series is constant: all {sorted.Length} values are {ties.Value}, so it has no spread to fit."
                )
            );
        }

        if (ties.Count > MostTied * sorted.Length)
        {
            throw TooTied(ties, sorted.Length);
        }

        double farthest = -sorted[0] > sorted[^1] ? sorted[0] : sorted[^1];
        return (sorted[^1] - sorted[0]) / RoughLaw.Of(sorted, fitted: 1).Scale < WidestRange
            ? sorted
            : throw new ArgumentException(
                Invariant(
                    $"the value {farthest} lies over {WidestRange:0e0} times the series' usual spread from the rest. "
                ) + "If it is a code for a missing value, leave it out."
            );
    }

    public static ArgumentException TooTied(Ties ties, int count) =>
        new(
            $"the series is too heavily tied for a stable law: {Describe(ties, count)}. The likelihood grows without "
                + "bound as the law collapses on that value. If it marks something else, such as days without trade, "
                + "leave it out; if the values were rounded, use more digits."
        );

    public static IEnumerable<string> Notes(StableFit fit, Ties ties, bool alphaIsHeld)
    {
        if (fit.Count < Few)
        {
            yield return $"With only {fit.Count} values, the intervals and the test of fit are rough.";
        }

        // A tie of m makes F's steps uneven by m/n, which the test notices once that nears its own 1/√n.
        if (ties.Count > Math.Max(2, Math.Sqrt(fit.Count) / 2))
        {
            yield return $"The series has ties: {Describe(ties, fit.Count)}. They are taken as exact, "
                + "so the test of fit counts them against the stable law, and they can pull the estimates.";
        }

        if (alphaIsHeld)
        {
            yield return Invariant($"alpha is held at {fit.Law.Alpha:0.###}, ")
                + (
                    fit.Law.Alpha < StableLaw.LeastAlpha + 1e-9
                        ? "the least that is covered."
                        : "because with a smaller one a spike on a single value would look likely."
                )
                + " The true alpha may be smaller, so the intervals do not hold.";
        }

        if (fit.Law.Alpha < NeedleAlpha && fit.Law.Parameterization == StableParameterization.S1)
        {
            yield return "With so small an alpha the peak settles on single values, "
                + "and the location's interval is too short.";
        }

        if (fit.Scale.StandardError is null)
        {
            yield return "The likelihood has no curvature at its maximum, so there are no standard errors.";
        }
        else if (fit.Law.Alpha == 2)
        {
            yield return "alpha is 2, so the law is normal with variance 2 scale², and b has no effect: "
                + "it is given as 0. Neither has a standard error there; use the intervals.";
        }
        else if (fit.B.StandardError is null)
        {
            yield return "b is at the edge of its range, where it has no standard error; use its interval.";
        }

        if (double.IsInfinity(fit.Location.Low) || double.IsInfinity(fit.Location.High))
        {
            yield return "alpha may be 1, where the location of S1 jumps to infinity, so that has no bounded interval. "
                + "The location of S0 has one.";
        }
    }

    private static string Describe(Ties ties, int count) =>
        Invariant($"{ties.Count} of its {count} values are {ties.Value}, and it has {ties.Distinct} different values");
}
