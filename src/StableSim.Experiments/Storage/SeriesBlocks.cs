namespace StableSim.Experiments.Storage;

/// <summary>
/// The stored blocks of one <see cref="SeriesKey"/>. Many threads may search while none changes them.
/// </summary>
internal sealed class SeriesBlocks(SeriesKey key)
{
    private readonly List<StoredBlock> blocks = [];
    private int longest;
    private bool isSorted;

    public SeriesKey Key => key;

    public IEnumerable<Part> Parts => blocks.Select(block => block.Part);

    public void Add(StoredBlock block)
    {
        blocks.Add(block);
        (longest, isSorted) = (Math.Max(longest, block.Count), false);
    }

    public void Remove(IReadOnlySet<Part> parts) => blocks.RemoveAll(block => parts.Contains(block.Part));

    /// <summary>By their starts, the blocks that may overlap an interval.</summary>
    public IEnumerable<StoredBlock> Near(Interval wanted)
    {
        var byStart = Comparer<StoredBlock>.Create((one, other) => one.Start.CompareTo(other.Start));
        lock (blocks)
        {
            if (!isSorted)
            {
                blocks.Sort(byStart);
                isSorted = true;
            }
        }

        // A block that starts here or before ends before the interval.
        int found = blocks.BinarySearch(default(StoredBlock) with { Start = wanted.Start - longest }, byStart);
        for (int i = found < 0 ? ~found : found; i < blocks.Count && blocks[i].Start < wanted.End; i++)
        {
            yield return blocks[i];
        }
    }
}
