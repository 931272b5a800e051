using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;

namespace StableSim.Estimation.Searches;

/// <summary>Minimizes ‖Δ‖² over the slopes by the simplex search of Nelder and Mead (1965), within a budget.</summary>
/// <remarks>
/// Reflection, expansion, contraction and shrinkage have the usual factors 1, 2, ½ and ½. As in the variant that R's
/// <c>optim</c> runs, a contraction is tried after every reflection that does not beat the best vertex. The search is
/// affine invariant, so it runs on the orthonormal columns, with the first simplex laid out along the original slopes.
/// </remarks>
internal sealed class NelderMeadSearch(Sample sample) : IScratch<NelderMeadSearch>
{
    /// <summary>The first simplex reaches this far along each slope.</summary>
    private const double FirstStep = 0.1;

    /// <summary>
    /// It has converged when the vertices' values differ by less than this share of the starting value.
    /// </summary>
    private const double Tolerance = 1e-8;

    private readonly RankStatistic statistic = sample.Scratch<RankStatistic>();
    private readonly Columns vertices = new(sample.Design.Regressors, sample.Design.Regressors + 1);
    private readonly Columns vectors = new(sample.Design.Regressors, 4);
    private readonly double[] delta = new double[sample.Design.Regressors];
    private readonly double[] values = new double[sample.Design.Regressors + 1];

    /// <summary>How many times the statistic has been computed in the last search.</summary>
    public int Evaluations { get; private set; }

    public static NelderMeadSearch For(Sample sample) => new(sample);

    /// <summary>Moves the fit's slopes to the best vertex found.</summary>
    /// <returns>False if the budget ran out first, or if the search could not leave a start that is no root.</returns>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Minimize(RankScores scores, int budget, Span<double> fit)
    {
        int k = vertices.Rows;
        Span<double> total = vectors[0],
            away = vectors[1],
            reflected = vectors[2],
            other = vectors[3];
        LayOut(scores, fit, total);
        double start = values[0],
            enough = Tolerance * start;

        // Under the hypothesis ‖Δ‖² is about K times the scores' variance. An n-th of that is as good as 0.
        bool startsAtRoot = start <= scores.Deviation * scores.Deviation * k / sample.Design.Rows;
        while (true)
        {
            (int best, int worst) = Extremes();
            bool converged = values[worst] - values[best] <= enough;
            if (converged || Evaluations >= budget)
            {
                vertices[best][..k].CopyTo(fit);

                // Where the first simplex is too small to change a rank, all values agree although nothing was found.
                return converged && (startsAtRoot || values[best] < start);
            }

            // From the worst vertex to the centroid of the others.
            Span<double> old = vertices[worst];
            Dense.AddScaled(total, -(k + 1), old, away);
            Dense.AddScaled(old, 2.0 / k, away, reflected);
            double value = Evaluate(scores, reflected);
            Dense.AddScaled(
                old,
                (
                    value < values[best] ? 3
                    : value < values[worst] ? 1.5
                    : 0.5
                ) / k,
                away,
                other
            );
            double otherValue = Evaluate(scores, other);
            if (Math.Min(value, otherValue) >= values[worst])
            {
                Shrink(scores, best, total);
                continue;
            }

            Span<double> accepted = otherValue < value ? other : reflected;
            Dense.AddScaled(total, -1, old, total);
            Dense.AddScaled(total, 1, accepted, total);
            accepted.CopyTo(old);
            values[worst] = Math.Min(value, otherValue);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LayOut(RankScores scores, ReadOnlySpan<double> fit, Span<double> total)
    {
        Evaluations = 0;
        total.Clear();
        for (int j = 0; j < values.Length; j++)
        {
            fit[..vertices.Rows].CopyTo(vertices[j]);
            if (j > 0)
            {
                sample.Design.AddSlope(j - 1, FirstStep, vertices[j]);
            }

            values[j] = Evaluate(scores, vertices[j]);
            Dense.AddScaled(total, 1, vertices[j], total);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Shrink(RankScores scores, int best, Span<double> total)
    {
        total.Clear();
        for (int j = 0; j < values.Length; j++)
        {
            Span<double> vertex = vertices[j];
            if (j != best)
            {
                Dense.AddScaled(vertex, 1, vertices[best], vertex);
                Dense.AddScaled([], 0.5, vertex, vertex);
                values[j] = Evaluate(scores, vertex);
            }

            Dense.AddScaled(total, 1, vertex, total);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private (int Best, int Worst) Extremes()
    {
        // Finding the values first and their places after takes no branch that depends on the data.
        (double least, double most) = (values[0], values[0]);
        foreach (double value in values)
        {
            (least, most) = (double.MinNative(least, value), double.MaxNative(most, value));
        }

        (int best, int worst) = (0, 0);
        for (int j = values.Length - 1; j >= 0; j--)
        {
            best += (j - best) & -(values[j] == least ? 1 : 0);
            worst += (j - worst) & -(values[j] == most ? 1 : 0);
        }

        return (best, worst);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private double Evaluate(RankScores scores, ReadOnlySpan<double> slopes)
    {
        Evaluations++;
        statistic.RankAt(slopes[..delta.Length]);
        statistic.Evaluate(scores, delta);
        return Dense.SumOfSquares(delta);
    }
}
