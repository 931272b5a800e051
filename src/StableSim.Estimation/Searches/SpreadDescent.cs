using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;

namespace StableSim.Estimation.Searches;

/// <summary>Finds where Δ is 0 for <see cref="SpreadScores"/>, by the quasi-Newton method of BFGS.</summary>
/// <remarks>
/// With spread residuals Δ is continuous, and is minus the gradient of Jaeckel's dispersion, which is convex for a
/// monotone score. For other scores the descent ends in a local minimum near its start. It uses Δ only, never the
/// dispersion, which one outlier would leave without a significant digit.
/// </remarks>
internal sealed class SpreadDescent(Sample sample) : IScratch<SpreadDescent>
{
    /// <summary>It has converged when it is about this many standard errors from the root.</summary>
    private const double Tolerance = 1e-7;

    /// <summary>A line search ends where the slope has fallen to this share of what it was.</summary>
    private const double Flattened = 0.5;

    private const int MostTrials = 60;

    private readonly RankStatistic statistic = sample.Scratch<RankStatistic>();
    private readonly SpreadScores spread = sample.Scratch<SpreadScores>();

    /// <summary>The estimate of the inverse Hessian.</summary>
    private readonly Columns inverse = new(sample.Design.Regressors, sample.Design.Regressors);
    private readonly Columns vectors = new(sample.Design.Regressors, 4);

    public static SpreadDescent For(Sample sample) => new(sample);

    /// <summary>Descends from a fit whose residuals have just been ranked; false if it did not converge.</summary>
    public bool Minimize(RankScores scores, double cell, Span<double> fit)
    {
        int k = inverse.Count;
        Span<double> delta = vectors[0],
            change = vectors[1],
            direction = vectors[2];

        // In this unit no square overflows. The first step is about Newton's, since τ is near three quarters of the
        // spread. Where there can be several roots it is shorter, so that it passes no near one.
        double unit = (scores.IsMonotone ? 0.75 : 0.2) * Math.Max(statistic.Spread(), cell);
        Evaluate(scores, cell, fit, delta);
        inverse.SetIdentity();
        for (int iteration = 0; iteration < 200 + (20 * k); iteration++)
        {
            if (Dense.Norm(delta) <= Tolerance)
            {
                return true;
            }

            Dense.Project(inverse, delta, direction[..k]);
            delta.CopyTo(change);
            double length = Search(scores, cell, unit, fit, direction, delta);
            double rounding = Rounding.Of(fit, 1, 0).Absolute / 100;
            if (length * Dense.Norm(direction) <= Tolerance + (rounding / unit))
            {
                return true;
            }

            Dense.AddScaled([], length, direction, direction);
            Dense.AddScaled(change, -1, delta, change);
            Update(direction, change, first: iteration == 0);
        }

        return false;
    }

    /// <summary>Δ at a fit, over the scores' standard deviation.</summary>
    private void Evaluate(RankScores scores, double cell, ReadOnlySpan<double> fit, Span<double> delta)
    {
        statistic.RankAt(fit);
        Dense.Project(sample.Design.Basis, spread.Assign(scores.Values, cell), delta[..inverse.Count]);
        Dense.AddScaled([], 1 / scores.Deviation, delta, delta);
    }

    /// <summary>Moves the fit along a direction until the slope has flattened; returns the multiple taken.</summary>
    private double Search(
        RankScores scores,
        double cell,
        double unit,
        Span<double> fit,
        ReadOnlySpan<double> direction,
        Span<double> delta
    )
    {
        double enough = Flattened * Dense.Dot(delta, direction),
            low = 0,
            high = double.PositiveInfinity,
            at = 0;
        for (int trial = 0; trial < MostTrials; trial++)
        {
            double next = double.IsFinite(high) ? (low + high) / 2 : Math.Max(1, 2 * low);
            for (int j = 0; j < inverse.Count; j++)
            {
                fit[j] += (next - at) * unit * direction[j];
            }

            at = next;
            Evaluate(scores, cell, fit, delta);
            double slope = Dense.Dot(delta, direction);
            if (Math.Abs(slope) <= enough)
            {
                break;
            }

            (low, high) = slope > 0 ? (at, high) : (low, at);
        }

        return at;
    }

    /// <summary>The BFGS update for a step s that lowered Δ by y. The first also sets the size of the guess.</summary>
    private void Update(ReadOnlySpan<double> s, ReadOnlySpan<double> y, bool first)
    {
        double curvature = Dense.Dot(s, y);
        if (!(curvature > 0))
        {
            return;
        }

        if (first)
        {
            Dense.AddScaled([], curvature / Dense.Dot(y, y), inverse.All, inverse.All);
        }

        Span<double> image = vectors[3];
        Dense.Project(inverse, y, image[..inverse.Count]);
        double stretch = 1 + (Dense.Dot(y, image) / curvature);
        for (int j = 0; j < inverse.Count; j++)
        {
            Dense.AddScaled(inverse[j], ((stretch * s[j]) - image[j]) / curvature, s, inverse[j]);
            Dense.AddScaled(inverse[j], -s[j] / curvature, image, inverse[j]);
        }
    }
}
