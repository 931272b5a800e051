using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;

namespace StableSim.Estimation.Searches;

/// <summary>Minimizes Jaeckel's dispersion D(β) = Σ a(Rᵢ) eᵢ, whose gradient is −Δ, by Shor's r-algorithm.</summary>
/// <remarks>
/// <para>
/// For a monotone score D is convex, and its minimum is where Δ passes through 0: the Hodges–Lehmann estimate. For
/// other scores the descent ends in a local minimum near its start, where Δ passes through 0 too.
/// </para>
/// <para>
/// D is piecewise linear, and plain descent stalls in its creases. The r-algorithm (Shor 1985) steps just past each
/// line's minimum and shrinks space across the crease that it met. It uses Δ only, never D, which one outlier would
/// leave without a significant digit.
/// </para>
/// </remarks>
internal sealed class DispersionDescent(Sample sample) : IScratch<DispersionDescent>
{
    private const double Shrink = 3;

    /// <summary>It has converged when an iteration moves by less than this share of the residuals' spread.</summary>
    private const double Tolerance = 1e-7;

    private readonly RankStatistic statistic = sample.Scratch<RankStatistic>();
    private readonly Columns space = new(sample.Design.Regressors, sample.Design.Regressors);
    private readonly Columns vectors = new(sample.Design.Regressors, 5);

    public static DispersionDescent For(Sample sample) => new(sample);

    /// <summary>
    /// Descends from a fit whose residuals have just been ranked with ties; false if it did not converge.
    /// </summary>
    public bool Minimize(RankScores scores, Span<double> fit)
    {
        Span<double> start = vectors[4][..space.Count];
        fit[..space.Count].CopyTo(start);
        double spread = statistic.Spread();
        bool converged = Descend(scores, spread, fit);

        // If the start was the minimum, keep it exactly, and with it the ties that it has.
        Span<double> moved = vectors[2][..space.Count];
        for (int j = 0; j < moved.Length; j++)
        {
            moved[j] = fit[j] - start[j];
        }

        if (Dense.Norm(moved) <= 10 * Tolerance * spread)
        {
            start.CopyTo(fit);
        }

        return converged;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Descend(RankScores scores, double spread, Span<double> fit)
    {
        int k = space.Count,
            budget = 2000 + (500 * k);
        Span<double> delta = vectors[0],
            previous = vectors[1],
            inSpace = vectors[2][..k],
            direction = vectors[3];
        double stride = 0.2 * spread;
        statistic.Evaluate(scores, delta[..k]);
        space.SetIdentity();
        while (budget > 0)
        {
            if (spread == 0 || Dense.Norm(delta) <= 1e-9 * scores.Deviation || !Through(delta, inSpace, direction))
            {
                return true;
            }

            delta.CopyTo(previous);
            double travelled = 0;
            int steps = 0;
            do
            {
                for (int j = 0; j < k; j++)
                {
                    fit[j] += stride * direction[j];
                }

                travelled += stride;
                stride *= ++steps % 3 == 0 ? 1.3 : 1;
                statistic.RankAt(fit);
                statistic.Evaluate(scores, delta[..k]);
            } while (--budget > 0 && Dense.Dot(delta, direction) > 0);

            if (travelled * Dense.Norm(direction) <= Tolerance * spread)
            {
                return true;
            }

            stride *= steps == 1 ? 0.95 : 1;
            Dense.AddScaled(delta, -1, previous, previous);
            if (Through(previous, inSpace, direction))
            {
                for (int j = 0; j < k; j++)
                {
                    Dense.AddScaled(space[j], ((1 / Shrink) - 1) * inSpace[j], direction, space[j]);
                }
            }
        }

        return false;
    }

    /// <summary>
    /// With B the map from the shrunken space: the unit vector ξ along Bᵀv, and Bξ. False if Bᵀv is 0.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Through(ReadOnlySpan<double> vector, Span<double> unit, Span<double> image)
    {
        Dense.Project(space, vector, unit);
        double length = Dense.Norm(unit);
        if (length == 0)
        {
            return false;
        }

        foreach (ref double component in unit)
        {
            component /= length;
        }

        Dense.Subtract([], space, unit, image);
        Dense.AddScaled([], -1, image, image);
        return true;
    }
}
