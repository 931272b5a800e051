using System.Collections.Concurrent;

namespace StableSim.Experiments.Storage;

/// <summary>Keeps the results of small parts in memory, up to a bound, for all threads.</summary>
/// <remarks>
/// Every shard holds a slice of every series, so each pass over a series visits every part, and opening a part costs
/// far more than reading its slice. The visits go round in a circle, so dropping one part for another would gain
/// nothing.
/// </remarks>
internal sealed class SmallPartCache
{
    /// <summary>At 20 bytes a row, this is 170 MB.</summary>
    private const long MostRows = 1 << 23;

    private readonly ConcurrentDictionary<Part, RowGroup> kept = new();
    private long rows;

    /// <summary>
    /// The part's only row group, which is read if need be; null if it has more, or there is no room.
    /// </summary>
    public RowGroup? Find(Part part, Action<RowGroup> read)
    {
        if (
            kept.TryGetValue(part, out RowGroup? group)
            || part.Rows > RowGroup.Size
            || Interlocked.Read(ref rows) + part.Rows > MostRows
        )
        {
            return group;
        }

        read(group = new RowGroup((int)part.Rows));
        if (kept.TryAdd(part, group))
        {
            Interlocked.Add(ref rows, part.Rows);
        }

        return group;
    }
}
