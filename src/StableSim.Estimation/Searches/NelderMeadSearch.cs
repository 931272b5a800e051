using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;
using static StableSim.Estimation.Kernels.Branchless;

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

        double reflection = 2.0 / k;

        // How far the second trial goes: a contraction inside, one outside, or an expansion.
        ReadOnlySpan<double> reaches = [0.5 / k, 1.5 / k, 3.0 / k];
        (int best, int worst) = (Best(), Worst());
        while (true)
        {
            (double least, double most) = (values[best], values[worst]);
            bool converged = most - least <= enough;
            if (converged || Evaluations >= budget)
            {
                vertices[best][..k].CopyTo(fit);

                // Where the first simplex is too small to change a rank, all values agree although nothing was found.
                return converged && (startsAtRoot || least < start);
            }

            // From the worst vertex to the centroid of the others.
            Span<double> old = vertices[worst];
            Dense.AddScaled(total, -(k + 1), old, away);
            Dense.AddScaled(old, reflection, away, reflected);

            // The next worst is found now, so that the next step need not wait for a search among the values.
            int runnerUp = Worst(except: worst);
            double value = Evaluate(scores, reflected);
            Dense.AddScaled(old, reaches[Bit(value < most) + Bit(value < least)], away, other);
            double otherValue = Evaluate(scores, other),
                better = double.MinNative(value, otherValue);
            if (better >= most)
            {
                Shrink(scores, best, total);
                (best, worst) = (Best(), Worst());
                continue;
            }

            Dense.Replace(old, vectors[2 + Bit(otherValue < value)], total);
            values[worst] = better;

            // Of equal values the first counts.
            double next = values[runnerUp];
            best = Choose(better < least | (better == least & worst < best), worst, best);
            worst = Choose(next > better | (next == better & runnerUp < worst), runnerUp, worst);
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

    /// <summary>The first of the vertices with the least value.</summary>
    private int Best() => Array.IndexOf(values, values.Min());

    /// <summary>The first of those with the greatest, among all or all but one.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int Worst(int except = -1)
    {
        // Doubles that are not negative are in the order of their bits, and integers are quicker to choose among.
        ReadOnlySpan<long> bits = MemoryMarshal.Cast<double, long>(values);
        (int worst, long most) = (0, -1);
        for (int j = 0; j < bits.Length; j++)
        {
            long greater = ((most - bits[j]) >> 63) & -Bit(j != except);
            worst ^= (worst ^ j) & (int)greater;
            most ^= (most ^ bits[j]) & greater;
        }

        return worst;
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
