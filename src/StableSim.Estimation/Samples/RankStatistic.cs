using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation.Samples;

/// <summary>Residuals → ranks → the paper's Δ_J, for one sample. Scratch space for one thread.</summary>
/// <remarks>
/// Slopes are taken on the design's orthonormal columns Q, where the paper's 𝕂 is a multiple of the identity:
/// Δ = Qᵀa, with a the scores of the ranks.
/// </remarks>
internal sealed class RankStatistic(Sample sample) : IScratch<RankStatistic>
{
    private readonly AlignedBuffer<double> scores = new(sample.Design.Rows);

    public Ranker Ranker { get; } = new(sample.Design.Rows);

    /// <summary>The residuals last ranked, with padding.</summary>
    public ReadOnlySpan<double> Residuals => Ranker.Values;

    /// <summary>Each residual's score in the last statistic, with padding.</summary>
    public ReadOnlySpan<double> Scores => scores.Span;

    public static RankStatistic For(Sample sample) => new(sample);

    /// <summary>Ranks the residuals of a fit: K slopes, and optionally the constant.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void RankAt(ReadOnlySpan<double> fit)
    {
        Dense.Subtract(sample.Centred, sample.Design.Basis, fit, Ranker.Values);
        Ranker.Rank();
    }

    /// <summary>
    /// The same, but residuals that differ only by rounding are made equal, so that rounding decides nothing.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void RankWithTiesAt(ReadOnlySpan<double> fit)
    {
        Span<double> residuals = Ranker.Values;
        ReadOnlySpan<double> response = sample.Centred;
        Rounding rounding = Rounding.Of(fit, sample.Design.Rows, sample.InheritedRounding);
        Dense.Subtract(response, sample.Design.Basis, fit, residuals);
        SignKernels.Snap(residuals, response, rounding, scores.Span);
        Ranker.Rank();

        ReadOnlySpan<int> order = Ranker.Order;
        bool merged = false;
        for (int position = 1; position < order.Length; position++)
        {
            int lower = order[position - 1],
                upper = order[position];
            double gap = residuals[upper] - residuals[lower];
            if (gap != 0 && gap <= rounding.At(Math.Abs(response[lower]) + Math.Abs(response[upper])))
            {
                residuals[upper] = residuals[lower];
                merged = true;
            }
        }

        if (merged)
        {
            Ranker.Rank();
        }
    }

    /// <summary>Δ for the residuals last ranked.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Evaluate(RankScores rankScores, Span<double> statistic)
    {
        Ranker.AssignScores(rankScores.Values, scores.Span);
        Dense.Project(sample.Design.Basis, scores.Span, statistic);
    }

    /// <summary>The median of the residuals last ranked.</summary>
    public double Median()
    {
        ReadOnlySpan<int> order = Ranker.Order;
        return (Residuals[order[(order.Length - 1) / 2]] / 2) + (Residuals[order[order.Length / 2]] / 2);
    }

    /// <summary>Their interquartile range, widened until it is positive; 0 if all are equal.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Spread()
    {
        ReadOnlySpan<int> order = Ranker.Order;
        for (int trim = order.Length / 4; ; trim /= 2)
        {
            double spread = Residuals[order[^(trim + 1)]] - Residuals[order[trim]];
            if (spread > 0 || trim == 0)
            {
                return spread;
            }
        }
    }
}
