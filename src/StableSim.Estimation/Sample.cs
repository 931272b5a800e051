using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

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

    /// <summary>The response nearest to 0. It removes a large common level and, unlike a mean, cannot be an outlier.</summary>
    internal double Centre { get; private set; }

    /// <summary>The rounding that the common level left in each response.</summary>
    internal double InheritedRounding => 1e-15 * Math.Abs(Centre);

    /// <summary>Counts the responses set so far, so that cached fits know when they are stale.</summary>
    internal long Version { get; private set; }

    /// <summary>Replaces the response.</summary>
    /// <exception cref="ArgumentException">Its length is not the design's, or a value is not finite.</exception>
    public void SetResponse(ReadOnlySpan<double> values)
    {
        if (values.Length != response.Length || !TrySetResponse(values))
        {
            throw new ArgumentException($"The response must be {response.Length} finite numbers, one for each row of the design.");
        }
    }

    /// <summary>Replaces the response, unless a value is not finite.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal bool TrySetResponse(ReadOnlySpan<double> values)
    {
        // With the sign bit rotated to the end, doubles sort as integers by size, and infinities and NaNs come last.
        (ulong least, ulong most) = (ulong.MaxValue, 0);
        foreach (double value in values)
        {
            ulong size = ulong.RotateLeft(BitConverter.DoubleToUInt64Bits(value), 1);
            (least, most) = (Math.Min(least, size), Math.Max(most, size));
        }

        if (!double.IsFinite(BitConverter.UInt64BitsToDouble(most >> 1)))
        {
            return false;
        }

        double centre = BitConverter.UInt64BitsToDouble(ulong.RotateRight(least, 1));
        values.CopyTo(response);
        Span<double> shifted = centred.Span;
        for (int i = 0; i < values.Length; i++)
        {
            shifted[i] = values[i] - centre;
        }

        Centre = centre;
        Version++;
        return true;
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
