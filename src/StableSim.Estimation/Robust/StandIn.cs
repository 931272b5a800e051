using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation.Robust;

/// <summary>
/// A sample like the given one, in which rows that MM distrusts have less say in the slopes. Scratch for one thread.
/// </summary>
/// <remarks>
/// A row's say is its distance from the regressors' means. So such a row is slid along MM's plane towards the means,
/// and a row that is to have no weight ends at them. The number of rows stays, so every method for whole samples works
/// on the stand-in as it is, and the stand-in's (X′X)⁻¹ is the weighted one that a covariance needs.
/// </remarks>
internal sealed class StandIn : IScratch<StandIn>
{
    private readonly Sample original;
    private readonly MmFit mm;
    private readonly DesignBuffer buffer;
    private readonly Sample sample;
    private readonly double[] response;

    // For each of MM's rows, the share of its distance from the means that it keeps, and the residual that it gets.
    private readonly AlignedBuffer<double> shares;
    private readonly AlignedBuffer<double> residuals;

    private StandIn(Sample original)
    {
        Design design = original.Design;
        (this.original, mm) = (original, original.Scratch<MmFit>());
        buffer = new DesignBuffer(design.Rows, design.Regressors, design.Names);
        sample = new Sample(new Design(buffer)) { TakenOff = original.TakenOff };
        sample.Scratch<Origin>().Sample = original;
        (shares, residuals, response) = (new(design.Rows), new(design.Rows), new double[design.Rows]);
    }

    public static StandIn For(Sample sample) => new(sample);

    /// <summary>The data that a sample stands in for; the sample itself if it is no stand-in.</summary>
    public static Sample OriginalOf(Sample sample) => sample.Scratch<Origin>().Sample;

    /// <summary>
    /// The sample in which a one-step estimator is to start at MM: the given one, or a stand-in in which its bad
    /// leverage points have no weight. Null if MM has no estimate.
    /// </summary>
    /// <param name="sample">The data.</param>
    /// <param name="fit">Receives the start on the basis of the sample returned.</param>
    public static Sample? WithoutBadLeverage(Sample sample, Span<double> fit)
    {
        RobustLeverage leverage = sample.Scratch<RobustLeverage>();
        if (!leverage.TryFind())
        {
            return null;
        }

        Sample chosen = leverage.BadCount == 0 ? sample : sample.Scratch<StandIn>().Drop(leverage);
        sample.Scratch<MmFit>().Rows.ToBasis(leverage.Coefficients, chosen, fit);
        return chosen;
    }

    /// <summary>The stand-in whose X′X has MM's own weights, and whose residuals are MM's.</summary>
    /// <param name="fit">Receives MM's estimate on the basis of the sample returned.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public Sample Weighted(Span<double> fit)
    {
        ReadOnlySpan<double> weights = mm.Weights();
        Span<double> share = shares.Span;
        for (int i = 0; i < weights.Length; i++)
        {
            // The rows on an exact fit stay where they are, and so stay on it.
            share[i] = mm.Scale == 0 ? Math.Ceiling(weights[i]) : Math.Sqrt(weights[i]);
        }

        mm.Residuals.CopyTo(residuals.Span);
        Sample chosen = Fill(mm.Coefficients, mm.Residuals);
        mm.Rows.ToBasis(mm.Coefficients, chosen, fit);
        return chosen;
    }

    private Sample Drop(RobustLeverage leverage)
    {
        ReadOnlySpan<int> order = mm.Rows.Order;
        Span<double> share = shares.Span;
        for (int i = 0; i < order.Length; i++)
        {
            share[i] = leverage.IsBad[order[i]] ? 0 : 1;
        }

        GiveDroppedRowsTypicalResiduals(leverage.Residuals, leverage.BadCount);
        return Fill(leverage.Coefficients, leverage.Residuals);
    }

    /// <summary>
    /// A dropped row still takes up a rank. With residuals at evenly spaced quantiles of the others', the dropped rows
    /// leave the scores of the others, and the law that is fitted to them, as they would be without them.
    /// </summary>
    private void GiveDroppedRowsTypicalResiduals(ReadOnlySpan<double> own, int dropped)
    {
        Ranker ranker = original.Scratch<RankStatistic>().Ranker;
        own.CopyTo(ranker.Values);
        ranker.Rank();
        ReadOnlySpan<double> share = shares.Span;

        // The response is free until the stand-in is filled.
        int kept = 0;
        foreach (int i in ranker.Order)
        {
            if (share[i] > 0)
            {
                response[kept++] = own[i];
            }
        }

        for (int i = 0, given = 0; given < dropped; i++)
        {
            if (share[i] == 0)
            {
                int below = (int)((given++ + 0.5) / dropped * (kept - 1));
                residuals.Span[i] = (response[below] / 2) + (response[below + 1] / 2);
            }
        }
    }

    /// <summary>
    /// Slides the rows along a plane, from which they have the given residuals. If the rows with a say leave a slope
    /// open, the sample stands for itself.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Sample Fill(ReadOnlySpan<double> plane, ReadOnlySpan<double> own)
    {
        ReadOnlySpan<int> order = mm.Rows.Order;
        ReadOnlySpan<double> share = shares.Span[..order.Length];
        Columns x = mm.Rows.All.X;
        Span<double> means = stackalloc double[x.Count];
        Dense.Project(x, shares.Span, means);
        double total = means[^1],
            level = plane[^1];
        for (int k = 0; k < buffer.Regressors; k++)
        {
            level += plane[k] * (means[k] / total);
            double mean = mm.Rows.ValueOf(k, means[k] / total);
            ReadOnlySpan<double> given = original.Design.Values[k];
            Span<double> slid = buffer.Values[k];
            for (int i = 0; i < order.Length; i++)
            {
                double value = given[order[i]];
                slid[order[i]] = share[i] == 1 ? value : mean + (share[i] * (value - mean));
            }
        }

        ReadOnlySpan<double> y = mm.Rows.All.Y,
            wanted = residuals.Span;
        for (int i = 0; i < order.Length; i++)
        {
            double fitted = level + (share[i] * (y[i] - own[i] - level));
            response[order[i]] = share[i] == 1 ? original.Response[order[i]] : original.Centre + (fitted + wanted[i]);
        }

        return buffer.Factor() is null && sample.TrySetResponse(response) ? sample : original;
    }

    private sealed class Origin(Sample sample) : IScratch<Origin>
    {
        public Sample Sample { get; set; } = sample;

        public static Origin For(Sample sample) => new(sample);
    }
}
