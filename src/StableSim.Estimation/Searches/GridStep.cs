using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;

namespace StableSim.Estimation.Searches;

/// <summary>
/// Finds v̂ as the paper prints it: on the grid ℓ/c, between the first negative h and the point before it.
/// </summary>
/// <remarks>
/// h is positive up to its exact first root, so the points before that root need no visit, however fine the grid is.
/// </remarks>
internal sealed class GridStep(Sample sample) : IScratch<GridStep>
{
    /// <summary>After its first root, h can turn positive again and stay so.</summary>
    private const int MostPoints = 100_000;

    private readonly RankStatistic statistic = sample.Scratch<RankStatistic>();
    private readonly double[] direction = new double[sample.Design.Regressors];
    private readonly double[] delta = new double[sample.Design.Regressors];
    private readonly double[] moved = new double[sample.Design.Regressors + 1];

    public static GridStep For(Sample sample) => new(sample);

    /// <summary>
    /// Takes the step from a fit whose residuals have just been ranked with ties; returns v̂, or null if h is negative
    /// at no point.
    /// </summary>
    public double? Step(RankScores scores, Span<double> fit, double c)
    {
        statistic.Evaluate(scores, direction);
        double atZero = Product(direction);
        if (atZero <= 1e-24 * scores.Deviation * scores.Deviation * sample.Design.Rows)
        {
            return 0;
        }

        fit.CopyTo(moved);
        if (sample.Scratch<StepSearch>().Step(scores, moved) is not double root)
        {
            return null;
        }

        double first = Math.Max(0, Math.Ceiling(root * c) - 1),
            before = first == 0 ? atZero : H(scores, fit, first / c);
        for (int point = 0; point < MostPoints; point++)
        {
            double after = H(scores, fit, (first + point + 1) / c);
            if (after < 0)
            {
                double step = (first + point + (before > 0 ? before / (before - after) : 0)) / c;
                Move(fit, step).CopyTo(fit);
                return step;
            }

            before = after;
        }

        return null;
    }

    /// <summary>h(v) = Δ(β)′ Δ(β + vΔ(β)).</summary>
    private double H(RankScores scores, ReadOnlySpan<double> fit, double v)
    {
        statistic.RankAt(Move(fit, v));
        statistic.Evaluate(scores, delta);
        return Product(delta);
    }

    private double[] Move(ReadOnlySpan<double> fit, double v)
    {
        fit.CopyTo(moved);
        for (int k = 0; k < direction.Length; k++)
        {
            moved[k] += v * direction[k];
        }

        return moved;
    }

    private double Product(double[] other)
    {
        double sum = 0;
        for (int k = 0; k < direction.Length; k++)
        {
            sum += direction[k] * other[k];
        }

        return sum;
    }
}
