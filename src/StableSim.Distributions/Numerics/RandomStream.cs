using StableSim.Distributions.Numerics;

namespace StableSim.Distributions;

/// <summary>
/// A counter-based stream of uniform numbers (Philox4x32-10). The k-th number is a pure function of the seed, the
/// stream's number and k, on any processor and however the requests are split. Use one instance on one thread.
/// </summary>
public sealed class RandomStream
{
    private readonly double[] group = new double[Philox.GroupSize];
    private ulong seed;
    private ulong stream;
    private ulong nextGroup;
    private int used;

    /// <summary>Starts one of the 2⁶⁴ independent streams of a seed.</summary>
    public RandomStream(ulong seed, ulong stream = 0) => Restart(seed, stream);

    /// <summary>The next number, strictly between 0 and 1.</summary>
    public double NextDouble()
    {
        if (used == group.Length)
        {
            Philox.FillGroups(seed, stream, nextGroup++, group);
            used = 0;
        }

        return group[used++];
    }

    /// <summary>Fills a span with the next numbers, each strictly between 0 and 1.</summary>
    public void Fill(Span<double> values)
    {
        int i = 0;
        while (i < values.Length && used < group.Length)
        {
            values[i++] = group[used++];
        }

        int groups = (values.Length - i) / Philox.GroupSize;
        Philox.FillGroups(seed, stream, nextGroup, values.Slice(i, groups * Philox.GroupSize));
        nextGroup += (ulong)groups;
        for (i += groups * Philox.GroupSize; i < values.Length; i++)
        {
            values[i] = NextDouble();
        }
    }

    /// <summary>Moves to the start of another stream without allocating.</summary>
    internal void Restart(ulong newSeed, ulong newStream) =>
        (seed, stream, nextGroup, used) = (newSeed, newStream, 0, Philox.GroupSize);
}
