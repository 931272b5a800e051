using StableSim.Distributions.Numerics;

namespace StableSim.Estimation.Scores;

/// <summary>A score at the n ranks, less its mean. Immutable.</summary>
internal sealed class RankScores
{
    private readonly double[] values;
    private readonly double[] falls;

    private RankScores(Score score, double[] values)
    {
        Score = score;
        this.values = values;
        falls = new double[values.Length];
        double mean = values.Average(),
            squares = 0;
        for (int i = 0; i < values.Length; i++)
        {
            values[i] -= mean;
            squares += values[i] * values[i];
            falls[i] = i == 0 ? 0 : falls[i - 1] + Math.Max(0, values[i - 1] - values[i]);
        }

        Deviation = Math.Sqrt(squares / (values.Length - 1));
    }

    public Score Score { get; }

    public ReadOnlySpan<double> Values => values;

    /// <summary>
    /// The sum of the score's decreases up to each rank. Both it and <see cref="Values"/> plus it never fall.
    /// </summary>
    public ReadOnlySpan<double> Falls => falls;

    public bool IsMonotone => falls[^1] <= 1e-9 * Deviation;

    /// <summary>The standard deviation of the values, which tends to √𝒥(J).</summary>
    public double Deviation { get; }

    /// <summary>The paper's scores, J(i / (n + 1)).</summary>
    public static RankScores AtPoints(Score score, int n) =>
        new(score, AtFractions(n, u => score.Law.AtQuantile(u).Score));

    /// <summary>J's mean over ((i − 1)/n, i/n), which is n times the fall of f(F⁻¹(u)) across it.</summary>
    /// <remarks>
    /// A sharply peaked law has lobes in J that are narrower than 1/n, which points can miss. With means, Jaeckel's
    /// dispersion is a positive combination of the residuals' spacings, so h always has a root.
    /// </remarks>
    public static RankScores Averaged(Score score, int n)
    {
        double[] densities = [0, .. AtFractions(n - 1, u => score.Law.AtQuantile(u).Density), 0];
        return new(score, [.. Enumerable.Range(0, n).Select(i => n * (densities[i] - densities[i + 1]))]);
    }

    /// <summary>A function at i / (count + 1), for i from 1 to count.</summary>
    private static double[] AtFractions(int count, Func<TailProbability, double> function)
    {
        double[] values = [.. Enumerable.Range(1, count).Select(i => TailProbability.OfRank(i, count).Folded)];
        new BulkEvaluator(
            folded =>
            {
                double value = function(TailProbability.Unfold(folded));
                return (value, 1e-12 * Math.Abs(value));
            },
            width: 0
        ).Apply(values);
        return values;
    }
}
