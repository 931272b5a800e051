using static StableSim.Distributions.Fitting.StableLikelihood;

namespace StableSim.Distributions.Fitting;

/// <summary>The law that a search has found, with its exact log-likelihood.</summary>
/// <remarks>
/// The search stops 1e-6 short of α = 2 and |b| = 1, and a shape that ends there is put on the edge. The exception is
/// a series with a value that only the remaining trace of a heavy tail makes possible.
/// </remarks>
/// <param name="Law">The law of the standardized values.</param>
/// <param name="LogLikelihood">Their log-likelihood under it.</param>
internal sealed record EdgeLaw(StableLaw Law, double LogLikelihood)
{
    /// <summary>
    /// The law at the search's point, given the standardized residuals less everything but the centre.
    /// </summary>
    public static EdgeLaw Of(StableSearch search, ReadOnlySpan<double> residuals)
    {
        double[] point = search.Point;
        bool normal = point[Alpha] >= ShapeAxis.Edge,
            skewed = Math.Abs(point[B]) >= ShapeAxis.Edge;
        EdgeLaw inside = With(Math.Max(search.FittedAlpha, StableLaw.LeastAlpha), search.FittedB, point, residuals);
        if (!normal && !skewed)
        {
            return inside;
        }

        EdgeLaw edge = With(normal ? 2 : inside.Law.Alpha, normal ? 0 : Math.Sign(point[B]), point, residuals);
        return edge.LogLikelihood > inside.LogLikelihood - NewtonAscent.Rough ? edge : inside;
    }

    /// <summary>A sharp peak is placed in S1, where doubles resolve it, and any other in S0.</summary>
    private static EdgeLaw With(double alpha, double b, double[] point, ReadOnlySpan<double> residuals)
    {
        bool sharp = alpha < StableSearch.SharpAlpha;
        double scale = Math.Exp(point[LogScale]),
            centre = sharp ? PeakFrame.CentreInS1(alpha, b) : PeakFrame.CentreInS0(alpha, b);
        var law = new StableLaw(
            alpha,
            b,
            scale,
            point[Centre] - (scale * centre),
            sharp ? StableParameterization.S1 : StableParameterization.S0
        );
        double[] logs = new double[residuals.Length];
        law.LogDensity(residuals, logs);
        return new EdgeLaw(law, logs.Sum());
    }

    /// <summary>The law of origin + unit × the values, in a given parameterization.</summary>
    public StableLaw Restored(double origin, double unit, StableParameterization parameterization)
    {
        double shift = Law.Scale * (PeakFrame.CentreInS1(Law.Alpha, Law.B) - PeakFrame.CentreInS0(Law.Alpha, Law.B)),
            location = parameterization == Law.Parameterization ? Law.Location
            : parameterization == StableParameterization.S0 ? Law.Location + shift
            : Law.Location - shift;
        return new StableLaw(Law.Alpha, Law.B, unit * Law.Scale, origin + (unit * location), parameterization);
    }
}
