using MathNet.Numerics;
using StableSim.Distributions.Fitting;

namespace StableSim.Distributions;

/// <summary>The maximum-likelihood stable law of a series of independent values.</summary>
/// <remarks>
/// The fit covers 0.1 ≤ α ≤ 2 and −1 ≤ b ≤ 1, edges included. It uses no random numbers, and does not depend on the
/// values' order or units. Instances are immutable, and fits may run on many threads at once.
/// </remarks>
public sealed class StableFit
{
    /// <summary>How often the search starts again from a higher point that a profile has met.</summary>
    private const int MostRestarts = 5;

    private StableFit(double[] sorted, Ties ties, StableParameterization parameterization, double level)
    {
        (Sorted, Level) = (sorted, level);
        var search = new StableSearch(Count, regressors: 0);
        double leastAlpha = Spike.LeastAlpha(ties.Count, Count);
        var location = Quantity.OfLocation(parameterization);
        LikelihoodRegion region = Maximize(search, leastAlpha, location);
        if (search.AlphaIsHeld && ties.Count > 2 && leastAlpha > StableLaw.LeastAlpha)
        {
            throw SeriesChecks.TooTied(ties, Count);
        }

        (double origin, double unit) = (search.Origin, search.Unit);
        double[] standardized = [.. search.Sorted];
        var found = EdgeLaw.Of(search, standardized);
        Law = found.Restored(origin, unit, parameterization);
        LogLikelihood = found.LogLikelihood - (Count * Math.Log(unit));

        bool alphaIsFree = Law.Alpha < 2 && !search.AlphaIsHeld,
            bIsFree = Law.Alpha < 2 && Math.Abs(Law.B) < 1;
        Alpha = Describe("alpha", Law.Alpha, Quantity.OfAlpha, alphaIsFree ? 1 : null, AlphaToEdge);
        B = Describe("b", Law.B, Quantity.OfB, bIsFree ? 1 : null, BToEdge);
        Scale = Describe("scale", Law.Scale, Quantity.OfLogScale, Law.Scale, log => unit * Math.Exp(log));
        Location = Describe("location", Law.Location, location, unit, value => origin + (unit * value));
        if (parameterization == StableParameterization.S1 && Alpha.Low <= 1 && Alpha.High >= 1)
        {
            Location = new(
                "location",
                Law.Location,
                Location.StandardError,
                double.NegativeInfinity,
                double.PositiveInfinity
            );
        }

        AndersonDarling = Fitting.AndersonDarling.Statistic(standardized, found.Law);
        PValue = Fitting.AndersonDarling.PValue(AndersonDarling, Law.Alpha, Law.B, alphaIsFree, bIsFree);
        var normal = RivalLaw.Normal(standardized);
        Normal = normal.Restored(origin, unit, Count);
        Student = RivalLaw.Student(standardized, normal, Law.Alpha, leastAlpha).Restored(origin, unit, Count);
        Notes = [.. SeriesChecks.Notes(this, ties, search.AlphaIsHeld)];

        ParameterEstimate Describe(
            string term,
            double estimate,
            Quantity quantity,
            double? slope,
            Func<double, double> restore
        )
        {
            (double low, double high) = region.Range(quantity);
            double? error = slope * region.StandardError(quantity);
            return new(
                term,
                estimate,
                error > 0 ? error : null,
                Math.Min(restore(low), estimate),
                Math.Max(restore(high), estimate)
            );
        }
    }

    /// <summary>The number of values.</summary>
    public int Count => Sorted.Length;

    /// <summary>The fitted law, in the parameterization that was asked for.</summary>
    public StableLaw Law { get; }

    /// <summary>The confidence level of the intervals.</summary>
    public double Level { get; }

    /// <summary>The tail index α.</summary>
    public ParameterEstimate Alpha { get; }

    /// <summary>The skewness b. At α = 2 it has no effect, and is given as 0 with the interval [−1, 1].</summary>
    public ParameterEstimate B { get; }

    /// <summary>The scale σ.</summary>
    public ParameterEstimate Scale { get; }

    /// <summary>The location μ. In S1 its interval is the whole line if that of α holds 1.</summary>
    public ParameterEstimate Location { get; }

    /// <summary>The log-likelihood of <see cref="Law"/>, from its exact density.</summary>
    public double LogLikelihood { get; }

    /// <summary>The greatest log-likelihood of a normal law, which has two parameters.</summary>
    public double NormalLogLikelihood => Normal.LogLikelihood;

    /// <summary>The greatest log-likelihood of Student's t with a scale and a location, which has three.</summary>
    public double StudentTLogLikelihood => Student.LogLikelihood;

    /// <summary>The Anderson–Darling statistic A² of the values under <see cref="Law"/>.</summary>
    public double AndersonDarling { get; }

    /// <summary>The p-value of A² for the hypothesis that the law is stable. It allows for the estimation.</summary>
    public double PValue { get; }

    /// <summary>Sentences on whatever limits the estimates or their intervals.</summary>
    public IReadOnlyList<string> Notes { get; }

    internal IReadOnlyList<ParameterEstimate> Parameters => [Alpha, B, Scale, Location];

    /// <summary>Akaike's criterion.</summary>
    internal double Aic => 2 * (Parameters.Count - LogLikelihood);

    /// <summary>The values in ascending order.</summary>
    internal double[] Sorted { get; }

    internal RivalLaw Normal { get; }

    internal RivalLaw Student { get; }

    /// <summary>Fits a series.</summary>
    /// <param name="values">At least ten finite numbers.</param>
    /// <param name="parameterization">What the location means.</param>
    /// <param name="level">The confidence level, from 0.5 to 0.9999.</param>
    /// <exception cref="ArgumentException">The series is too short, constant, heavily tied or not finite.</exception>
    /// <exception cref="ArithmeticException">The search reached no maximum.</exception>
    public static StableFit Of(
        ReadOnlySpan<double> values,
        StableParameterization parameterization = StableParameterization.S1,
        double level = 0.95
    )
    {
        Check.Between(level, 0.5, 0.9999, "level");
        return new StableFit(SeriesChecks.Sorted(values, out Ties ties), ties, parameterization, level);
    }

    /// <summary>An interval that goes as near an edge as the search does takes that edge in.</summary>
    private static double BToEdge(double b) =>
        Math.Abs(b) >= ShapeAxis.B.Parameter(ShapeAxis.Edge).Value ? Math.Sign(b) : b;

    private static double AlphaToEdge(double alpha) =>
        alpha >= ShapeAxis.Alpha.Parameter(ShapeAxis.Edge).Value ? 2
        : alpha <= ShapeAxis.Alpha.Parameter(ShapeAxis.Alpha.Least).Value ? StableLaw.LeastAlpha
        : alpha;

    private LikelihoodRegion Maximize(StableSearch search, double leastAlpha, Quantity location)
    {
        Sorted.CopyTo(search.Likelihood.Response);
        bool converged = search.Run((leastAlpha, 2), (-1, 1));
        for (int restarts = 0; converged; restarts++)
        {
            var region = new LikelihoodRegion(search, location, Constants.Sqrt2 * SpecialFunctions.ErfInv(Level));
            if (region.Higher is not double[] higher || restarts == MostRestarts)
            {
                return region;
            }

            higher.CopyTo(search.Point, 0);
            converged = search.Ascent.Climb();
        }

        throw new ArithmeticException("the search for the most likely stable law reached no maximum.");
    }
}
