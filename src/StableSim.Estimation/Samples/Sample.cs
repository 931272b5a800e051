using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation;

/// <summary>
/// A design with one response at a time, and the working memory to fit it. Estimators that start from LAD share one
/// LAD fit for each response. Use one instance on one thread.
/// </summary>
public sealed class Sample
{
    private readonly AlignedBuffer<double> centred;
    private readonly double[] response;
    private object[] scratch = [];

    /// <summary>Creates a sample whose response is all zeros.</summary>
    public Sample(Design design)
    {
        ArgumentNullException.ThrowIfNull(design);
        Design = design;
        response = new double[design.Rows];
        centred = new(design.Rows);
    }

    /// <summary>The regressors.</summary>
    public Design Design { get; }

    /// <summary>The response y.</summary>
    public ReadOnlySpan<double> Response => response;

    /// <summary>The response less <see cref="Centre"/>, with padding.</summary>
    internal ReadOnlySpan<double> Centred => centred.Span[..Design.Basis.PaddedRows];

    /// <summary>
    /// A median of the response. Taking it off removes a large common level, and no outlier can move it far.
    /// </summary>
    internal double Centre { get; private set; }

    /// <summary>The rounding that was left in each response by what has been taken off it.</summary>
    internal double InheritedRounding => Rounding.OfInput * (Math.Abs(Centre) + TakenOff);

    /// <summary>The usual size of what was taken off the response before it was set.</summary>
    internal double TakenOff { get; init; }

    /// <summary>Whether any two responses are equal. Finding the centre tells that at no cost.</summary>
    internal bool HasTies { get; private set; }

    /// <summary>The rows' order in time and their clusters.</summary>
    internal RowLayout Layout { get; set; } = RowLayout.Plain;

    /// <summary>Counts the responses set so far, so that cached fits know when they are stale.</summary>
    internal long Version { get; private set; }

    /// <summary>Replaces the response.</summary>
    /// <exception cref="ArgumentException">Its length is not the design's, or a value is not finite.</exception>
    public void SetResponse(ReadOnlySpan<double> values)
    {
        if (values.Length != response.Length || !TrySetResponse(values))
        {
            throw new ArgumentException(
                $"The response must be {response.Length} finite numbers, one for each row of the design."
            );
        }
    }

    /// <summary>Replaces the response, unless a value is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool TrySetResponse(ReadOnlySpan<double> values)
    {
        Ranker ranker = Scratch<RankStatistic>().Ranker;
        ranker.Values[values.Length..].Clear();
        values.CopyTo(ranker.Values);
        if (!Dense.AllFinite(ranker.Values))
        {
            return false;
        }

        ranker.Rank();
        double centre = values[ranker.Order[values.Length / 2]];
        values.CopyTo(response);
        Span<double> shifted = centred.Span;
        for (int i = 0; i < values.Length; i++)
        {
            shifted[i] = values[i] - centre;
        }

        (Centre, HasTies) = (centre, ranker.HasTies);
        Version++;
        return true;
    }

    /// <summary>The intercept that goes with a fit on the design's basis and its slopes.</summary>
    internal double Intercept(ReadOnlySpan<double> fit, ReadOnlySpan<double> slopes)
    {
        double intercept = Centre + (fit[^1] / Math.Sqrt(Design.Rows));
        for (int k = 0; k < slopes.Length; k++)
        {
            intercept -= Design.Means[k] * slopes[k];
        }

        return intercept;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal T Scratch<T>()
        where T : class, IScratch<T>
    {
        foreach (object item in scratch)
        {
            if (item.GetType() == typeof(T))
            {
                return (T)item;
            }
        }

        T created = T.For(this);
        scratch = [.. scratch, created];
        return created;
    }
}
