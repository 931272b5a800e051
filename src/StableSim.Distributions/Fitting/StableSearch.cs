using static StableSim.Distributions.Fitting.StableLikelihood;

namespace StableSim.Distributions.Fitting;

/// <summary>Maximizes the stable likelihood of a series or a linear model. Scratch for one thread.</summary>
/// <remarks>
/// The values are standardized by a <see cref="RoughLaw"/> first, so no step depends on their units. Sharp peaks and
/// light tails give the likelihood many local maxima, so a regression starts from a milder law and approaches them in
/// stages, and a series with a sharp peak tries that peak on each of the values around it.
/// </remarks>
internal sealed class StableSearch
{
    /// <summary>Below this α, the peak can be narrower than the gaps between the values in it.</summary>
    public const double SharpAlpha = 0.6;

    /// <summary>How many values on each side the peak is tried on.</summary>
    private const int Neighbours = 8;

    /// <summary>A scale that falls to e⁻²⁰ of the rough one is collapsing on tied values.</summary>
    private const double LeastLogScale = -20;

    private readonly double[] sorted;
    private readonly double[] best;
    private readonly bool[] free;

    public StableSearch(int rows, int regressors)
    {
        Likelihood = new StableLikelihood(rows, regressors);
        Ascent = new NewtonAscent(Likelihood);
        Ascent.Lower[LogScale] = LeastLogScale;
        (sorted, best) = (new double[rows], new double[Likelihood.Size]);
        free = [.. best.Select(_ => true)];
    }

    /// <summary>Before a search, takes the regressors and the residuals of a first fit, or the series.</summary>
    public StableLikelihood Likelihood { get; }

    public NewtonAscent Ascent { get; }

    /// <summary>What was taken off the values.</summary>
    public double Origin { get; private set; }

    /// <summary>What they were then divided by; 0 if they are all equal.</summary>
    public double Unit { get; private set; }

    /// <summary>The standardized values in ascending order.</summary>
    public ReadOnlySpan<double> Sorted => sorted;

    /// <summary>The point reached, for the standardized values.</summary>
    public double[] Point => Ascent.Current.Point;

    public double FittedAlpha => ShapeAxis.Alpha.Parameter(Point[Alpha]).Value;

    public double FittedB => ShapeAxis.B.Parameter(Point[B]).Value;

    public double Scale => Unit * Math.Exp(Point[LogScale]);

    /// <summary>The location in S0.</summary>
    public double Location => Origin + (Unit * Point[Centre]) - (Scale * PeakFrame.CentreInS0(FittedAlpha, FittedB));

    /// <summary>The log-likelihood in the values' own units, from the interpolated density.</summary>
    public double LogLikelihood => Ascent.Current.Value - (Likelihood.Rows * Math.Log(Unit));

    /// <summary>Whether a free α ended at the least that it was allowed.</summary>
    public bool AlphaIsHeld => Ascent.Lower[Alpha] < Ascent.Upper[Alpha] && Point[Alpha] <= Ascent.Lower[Alpha];

    /// <summary>Whether the law has shrunk to a spike on values that are equal.</summary>
    public bool Collapsed => Unit == 0 || Point[LogScale] <= LeastLogScale;

    /// <summary>What the search added to a slope of the first fit.</summary>
    public double SlopeChange(int k) => Unit * Point[Centre + 1 + k];

    /// <summary>Searches the given ranges, and says whether it reached a maximum.</summary>
    public bool Run((double Least, double Most) alpha, (double Least, double Most) b)
    {
        RoughLaw rough = Standardize();
        if (Unit == 0)
        {
            return false;
        }

        Array.Clear(Point);
        (Point[Alpha], Point[B]) = (ShapeAxis.Alpha.Logit(rough.Alpha), ShapeAxis.B.Logit(rough.B));
        if (Likelihood.Regressors > 0 || b.Least == b.Most)
        {
            Approach(alpha, b, Math.Min(rough.Alpha, alpha.Most));
        }

        Confine(alpha, b);
        bool converged = Ascent.Climb();
        return Likelihood.Regressors == 0 && FittedAlpha < SharpAlpha ? TryNeighbours(null) : converged;
    }

    /// <summary>Moves the peak to each value near it in turn, and stays at the highest maximum so reached.</summary>
    /// <param name="visit">Is called at each of those maxima.</param>
    public bool TryNeighbours(Action? visit)
    {
        Point.CopyTo(best, 0);
        double highest = Ascent.Current.Value;
        int middle = Rank(best[Centre]);
        for (int i = Math.Max(0, middle - Neighbours); i < Math.Min(sorted.Length, middle + Neighbours); i++)
        {
            best.CopyTo(Point, 0);
            Point[Centre] = sorted[i];
            Ascent.Climb(NewtonAscent.Rough);
            visit?.Invoke();
            if (Ascent.Current.Value > highest + NewtonAscent.Rough)
            {
                Point.CopyTo(best, 0);
                highest = Ascent.Current.Value;
                middle = Math.Max(middle, i);
            }
        }

        best.CopyTo(Point, 0);
        return Ascent.Climb();
    }

    /// <summary>Whether a shape is neither fixed nor at a bound.</summary>
    public bool IsFree(int shape) => Point[shape] > Ascent.Lower[shape] && Point[shape] < Ascent.Upper[shape];

    /// <summary>Factors the observed information, without the shapes that are not free or have no effect.</summary>
    public bool TryFactor(Cholesky information)
    {
        (free[Alpha], free[B]) = (IsFree(Alpha), IsFree(B) && Point[Alpha] < ShapeAxis.Edge);
        if (information.TryFactor(Ascent.Current.Information, free, []))
        {
            return true;
        }

        // Next to its edge the likelihood can be too flat in b to have a curvature, and b is then held too.
        free[B] = false;
        return information.TryFactor(Ascent.Current.Information, free, []);
    }

    private int Rank(double value)
    {
        int found = Array.BinarySearch(sorted, value);
        return found < 0 ? ~found : found;
    }

    private RoughLaw Standardize()
    {
        Span<double> values = Likelihood.Response;
        values.CopyTo(sorted);
        sorted.AsSpan().Sort();
        var rough = RoughLaw.Of(sorted, Likelihood.Regressors + 1);
        (Origin, Unit) = (rough.Peak, rough.Scale);
        for (int i = 0; i < values.Length; i++)
        {
            values[i] = (values[i] - Origin) / Unit;
            sorted[i] = (sorted[i] - Origin) / Unit;
        }

        return rough;
    }

    /// <summary>Fits roughly under α ≥ 1 and |b| ≤ 0.9, and relaxes both for as long as either binds.</summary>
    private void Approach((double Least, double Most) alpha, (double Least, double Most) b, double roughAlpha)
    {
        bool binds = roughAlpha < 1 || b.Least > 0.9 || b.Most < -0.9;
        for (double floor = 1, gap = 0.1; binds && floor > StableLaw.LeastAlpha; floor *= 0.75, gap /= 5)
        {
            Confine(
                (Math.Max(alpha.Least, floor), Math.Max(alpha.Most, floor)),
                (Math.Clamp(b.Least, gap - 1, 1 - gap), Math.Clamp(b.Most, gap - 1, 1 - gap))
            );
            Ascent.Climb(NewtonAscent.Rough);
            binds =
                (floor > alpha.Least && Point[Alpha] <= Ascent.Lower[Alpha]) || b.Least > 1 - gap || b.Most < gap - 1;
        }
    }

    private void Confine((double Least, double Most) alpha, (double Least, double Most) b)
    {
        (Ascent.Lower[Alpha], Ascent.Upper[Alpha]) = (
            ShapeAxis.Alpha.Logit(alpha.Least),
            ShapeAxis.Alpha.Logit(alpha.Most)
        );
        (Ascent.Lower[B], Ascent.Upper[B]) = (ShapeAxis.B.Logit(b.Least), ShapeAxis.B.Logit(b.Most));
    }
}
