namespace StableSim.Experiments.Measures;

/// <summary>Exact order statistics of more values than fit in memory.</summary>
/// <remarks>
/// Doubles sort as their bits do, once negative ones are flipped. Each pass counts the values by their next 16 bits and
/// follows the bins that hold a wanted rank, until what is left is small enough to sort.
/// </remarks>
internal static class OrderStatistics
{
    private const int DigitBits = 16;

    /// <summary>The values at rising ranks, counted from 0. The sequence is enumerated several times.</summary>
    public static double[] Select(IEnumerable<double> values, long count, long[] ranks, int mostInMemory = 1 << 19) =>
        Select(values, count, ranks, 64 - DigitBits, mostInMemory);

    private static double[] Select(IEnumerable<double> values, long count, long[] ranks, int shift, int mostInMemory)
    {
        if (shift < 0)
        {
            return [.. Enumerable.Repeat(values.First(), ranks.Length)];
        }

        if (count <= mostInMemory)
        {
            double[] sorted = [.. values];
            Array.Sort(sorted);
            return [.. ranks.Select(rank => sorted[rank])];
        }

        long[] bins = new long[1 << DigitBits];
        foreach (double value in values)
        {
            bins[Digit(value, shift)]++;
        }

        var found = new List<double>();
        long below = 0;
        for (int bin = 0; found.Count < ranks.Length; below += bins[bin++])
        {
            if (ranks[found.Count] < below + bins[bin])
            {
                (int digit, long offset) = (bin, below);
                long[] inside =
                [
                    .. ranks.Skip(found.Count).Select(rank => rank - offset).TakeWhile(rank => rank < bins[digit]),
                ];
                found.AddRange(
                    Select(
                        values.Where(value => Digit(value, shift) == digit),
                        bins[bin],
                        inside,
                        shift - DigitBits,
                        mostInMemory
                    )
                );
            }
        }

        return [.. found];
    }

    private static int Digit(double value, int shift)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return (ushort)((bits ^ ((bits >> 63) | long.MinValue)) >>> shift);
    }
}
