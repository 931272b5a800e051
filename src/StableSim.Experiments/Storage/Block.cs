namespace StableSim.Experiments.Storage;

/// <summary>
/// Consecutive replications of one series in a part: all of them for the first slope, then for the next.
/// </summary>
/// <param name="Key">Whose they are.</param>
/// <param name="Replications">Which they are.</param>
/// <param name="Row">The part's row at which they begin.</param>
internal sealed record Block(SeriesKey Key, Interval Replications, long Row)
{
    public long Rows => Replications.Count * Key.Coefficients;
}
