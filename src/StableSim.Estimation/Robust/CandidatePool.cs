namespace StableSim.Estimation.Robust;

/// <summary>The fits with the least scales that were offered, best first.</summary>
internal sealed class CandidatePool(int capacity, int size)
{
    /// <summary>Scales that agree to this belong to one minimum, or to equally good ones. The first is kept.</summary>
    private const double Same = 1e-9;

    private readonly double[] fits = new double[capacity * size];
    private readonly double[] scales = new double[capacity];

    public int Count { get; private set; }

    /// <summary>The scale that a fit must be below to enter.</summary>
    public double Bar => Count < capacity ? double.PositiveInfinity : scales[^1];

    public Span<double> Fit(int index) => fits.AsSpan(index * size, size);

    public double Scale(int index) => scales[index];

    public void Clear() => Count = 0;

    public void Offer(ReadOnlySpan<double> fit, double scale)
    {
        int place = 0;
        while (place < Count && scales[place] < scale * (1 - Same))
        {
            place++;
        }

        if (place == capacity || !double.IsFinite(scale) || (place < Count && scales[place] <= scale * (1 + Same)))
        {
            return;
        }

        Count = Math.Min(Count + 1, capacity);
        Array.Copy(scales, place, scales, place + 1, Count - 1 - place);
        Array.Copy(fits, place * size, fits, (place + 1) * size, (Count - 1 - place) * size);
        scales[place] = scale;
        fit.CopyTo(Fit(place));
    }
}
