using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>The exact median of n absolute values. Scratch for one thread.</summary>
/// <remarks>One vector pass sets aside the values near a guess, and only those few are searched.</remarks>
internal sealed class AbsoluteMedian(int n)
{
    private readonly WeightedSelection.Item[] items = new WeightedSelection.Item[Columns.Padded(n)];

    /// <summary>The median of values padded with zeros.</summary>
    /// <param name="values">The values.</param>
    /// <param name="guess">A number near the median, which decides only how long the search takes.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Near(ReadOnlySpan<double> values, double guess)
    {
        // The padding comes first in order of size.
        int padding = values.Length - n,
            lowerRank = padding + ((n + 1) / 2),
            upperRank = padding + (n / 2) + 1;
        for (double width = 16.0 / n; ; width *= 6)
        {
            (int count, int below) =
                width < 6
                    ? WeightKernels.Between(values, guess / (1 + width), guess * (1 + width), items)
                    : WeightKernels.Between(values, 0, double.PositiveInfinity, items);
            if (below < lowerRank && below + count >= upperRank)
            {
                Span<WeightedSelection.Item> near = items.AsSpan(0, count);
                double lower = near[WeightedSelection.Find(near, lowerRank - below)].Key;
                return (lower / 2) + (near[WeightedSelection.Find(near, upperRank - below)].Key / 2);
            }

            if (width >= 6)
            {
                return double.NaN;
            }
        }
    }

    /// <summary>The same without a guess: one is taken from a few of the values.</summary>
    public double Of(ReadOnlySpan<double> values)
    {
        int stride = 1 + (int)Math.Sqrt(n / 8.0),
            count = 0;
        for (int i = 0; i < n; i += stride)
        {
            items[count++] = new(Math.Abs(values[i]), 1, i);
        }

        return Near(values, items[WeightedSelection.Find(items.AsSpan(0, count), count / 2.0)].Key);
    }
}
