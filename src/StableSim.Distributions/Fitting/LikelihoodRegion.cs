using MathNet.Numerics;
using static StableSim.Distributions.Fitting.StableLikelihood;

namespace StableSim.Distributions.Fitting;

/// <summary>
/// The laws of a series whose log-likelihood is within z²/2 of the maximum, and the range of each parameter over them.
/// </summary>
/// <remarks>
/// At α = 2 and |b| = 1 the information is infinite or 0, so an estimate ± z standard errors means nothing there. The
/// intervals of α and b are therefore those of the profile likelihood. Each law met along the two profiles has some of
/// the allowance z²/2 left, within which scale and location vary as a quadratic likelihood lets them, and their
/// intervals span all of that. So they allow for a shape that could lie well inside the edge that it was estimated at.
/// </remarks>
internal sealed class LikelihoodRegion
{
    /// <summary>
    /// How much the root of twice the loss in log-likelihood should grow with each step of a profile.
    /// </summary>
    private const double Stride = 0.4;

    private const double RootTolerance = 0.005;
    private const int MostRefinements = 12;

    private readonly StableSearch search;
    private readonly NewtonAscent ascent;
    private readonly Cholesky information = new(Centre + 1);
    private readonly double critical;
    private readonly double[] top;
    private readonly double topValue;
    private readonly Dictionary<Quantity, (double Low, double High)> ranges = [];
    private readonly Dictionary<Quantity, double> errors = [];
    private readonly Quantity location;
    private double highest;

    /// <summary>
    /// Explores the region around the maximum that a search has reached, and leaves the search there.
    /// </summary>
    public LikelihoodRegion(StableSearch search, Quantity location, double critical)
    {
        (this.search, this.location, this.critical, ascent) = (search, location, critical, search.Ascent);
        (top, topValue) = ([.. search.Point], ascent.Current.Value);
        highest = topValue;
        bool regular = search.TryFactor(information);
        foreach (Quantity quantity in (Quantity[])[Quantity.OfAlpha, Quantity.OfB, Quantity.OfLogScale, location])
        {
            ranges[quantity] = (quantity.At(top), quantity.At(top));
            errors[quantity] = regular ? quantity.StandardError(top, information) : double.NaN;
        }

        foreach (int direction in (int[])[-1, 1])
        {
            Profile(Alpha, ShapeAxis.Alpha, Quantity.OfAlpha, direction);
            if (top[Alpha] < ShapeAxis.Edge)
            {
                Profile(B, ShapeAxis.B, Quantity.OfB, direction);
            }
            else
            {
                // The normal law is the same for every b, so none can be ruled out.
                Widen(Quantity.OfB, direction, 0);
            }
        }

        Return();
        Include();
        if (search.FittedAlpha < StableSearch.SharpAlpha)
        {
            search.TryNeighbours(Include);
            Return();
            AllowForGaps();
        }
    }

    /// <summary>A point that was met and is higher than the supposed maximum, if there was one.</summary>
    public double[]? Higher { get; private set; }

    /// <summary>
    /// The standard error from the observed information, with the shapes that are at a bound held fixed.
    /// </summary>
    public double StandardError(Quantity quantity) => errors[quantity];

    public (double Low, double High) Range(Quantity quantity) => ranges[quantity];

    /// <summary>Walks outwards until the loss reaches the allowance or the parameter its bound.</summary>
    private void Profile(int shape, ShapeAxis axis, Quantity quantity, int direction)
    {
        (double lower, double upper) = (ascent.Lower[shape], ascent.Upper[shape]);
        double end = direction > 0 ? upper : lower,
            estimate = quantity.At(top),
            distance = errors[quantity] > 0 ? Math.Min(Stride * errors[quantity], 0.2) : 1.0 / search.Likelihood.Rows;
        top.CopyTo(search.Point, 0);
        (double Logit, double Root) inside = (top[shape], 0);
        while (inside.Logit != end)
        {
            double logit = Math.Clamp(axis.Logit(estimate + (direction * distance)), lower, upper),
                root = Visit(shape, logit);
            if (root > critical)
            {
                inside = (Crossing(shape, inside, (logit, root)), critical);
                break;
            }

            inside = (logit, root);
            distance = Math.Min(distance * Math.Min(3, 1 + (Stride / root)), distance + 0.25);
        }

        (ascent.Lower[shape], ascent.Upper[shape]) = (lower, upper);

        // What lies below the guard against the spike was not looked at, so it cannot be ruled out.
        Widen(quantity, axis.Parameter(inside.Logit == lower ? axis.Least : inside.Logit).Value, 0);
    }

    /// <summary>The rule of false position, kept off the ends of its bracket so that it cannot stall.</summary>
    private double Crossing(int shape, (double Logit, double Root) inside, (double Logit, double Root) outside)
    {
        (double Logit, double Root) last = outside;
        for (int i = 0; i < MostRefinements && Math.Abs(last.Root - critical) > RootTolerance; i++)
        {
            double share = Math.Clamp((critical - inside.Root) / (outside.Root - inside.Root), 0.1, 0.9),
                logit = inside.Logit + (share * (outside.Logit - inside.Logit));
            last = (logit, Visit(shape, logit));
            (inside, outside) = last.Root > critical ? (inside, last) : (last, outside);
        }

        return last.Logit;
    }

    /// <summary>Maximizes with one shape fixed, and returns the root of twice the loss.</summary>
    private double Visit(int shape, double logit)
    {
        // On an edge the likelihood is too flat in the logit for a climb to leave it, so the climb starts 1/n inside.
        double farthest = Math.Log(2.0 * search.Likelihood.Rows);
        int other = shape == Alpha ? B : Alpha;
        search.Point[other] = Math.Clamp(search.Point[other], -farthest, farthest);
        ascent.Lower[shape] = ascent.Upper[shape] = logit;
        ascent.Climb();
        Include();
        return Math.Sqrt(2 * Math.Max(0, topValue - ascent.Current.Value));
    }

    /// <summary>Widens the ranges of scale and location by what is possible around the current law.</summary>
    private void Include()
    {
        double[] point = search.Point;
        if (ascent.Current.Value > highest + (2 * NewtonAscent.Rough))
        {
            (highest, Higher) = (ascent.Current.Value, [.. point]);
        }

        double left = (critical * critical) - (2 * Math.Max(0, topValue - ascent.Current.Value)),
            reach = Math.Sqrt(Math.Max(0, left));
        if (left > -2 * critical * RootTolerance && (CanMoveB(reach) || Factor(withAlpha: false, withB: false)))
        {
            foreach (Quantity quantity in (Quantity[])[Quantity.OfLogScale, location])
            {
                Widen(quantity, quantity.At(point), reach * quantity.StandardError(point, information));
            }
        }
    }

    /// <summary>
    /// Whether b can vary along with scale and location, by so many standard errors, and stay in range.
    /// </summary>
    private bool CanMoveB(double reach) =>
        search.IsFree(B)
        && Factor(withAlpha: false, withB: true)
        && Math.Abs(search.FittedB) + (reach * Quantity.OfB.StandardError(search.Point, information)) < 1;

    /// <summary>
    /// A sharp peak settles on a value, and the likelihood's curvature there claims more than the sample can tell. With
    /// 95% probability a gap around the true peak holds fewer than three expected values, so the location is taken to
    /// be no better known than the distance to the third value beyond the nearest.
    /// </summary>
    private void AllowForGaps()
    {
        double[] distances = [.. search.Sorted.ToArray().Select(value => Math.Abs(value - top[Centre]))];
        Array.Sort(distances);
        int expected = (int)Math.Round(-Math.Log(SpecialFunctions.Erfc(critical / Constants.Sqrt2)));
        Widen(location, location.At(top), distances[Math.Min(expected, distances.Length - 1)]);
    }

    private void Widen(Quantity quantity, double middle, double radius) =>
        ranges[quantity] = (
            Math.Min(ranges[quantity].Low, middle - radius),
            Math.Max(ranges[quantity].High, middle + radius)
        );

    private bool Factor(bool withAlpha, bool withB) =>
        information.TryFactor(ascent.Current.Information, [withAlpha, withB, true, true], []);

    private void Return()
    {
        top.CopyTo(search.Point, 0);
        search.Likelihood.Expand(ascent.Current);
    }
}
