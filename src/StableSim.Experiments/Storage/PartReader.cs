namespace StableSim.Experiments.Storage;

/// <summary>Streams series out of the parts, keeping the last few row groups. Use one instance on one thread.</summary>
internal sealed class PartReader(PartIndex index, CancellationToken cancellation) : IDisposable
{
    private const int MostGroups = 6;

    /// <summary>The most recently used comes last.</summary>
    private readonly List<(string Path, int Index, RowGroup Group)> groups = [];
    private PartFile? open;

    /// <summary>
    /// One slope's replications, in order, as stretches of row groups. Those not stored are passed over.
    /// </summary>
    public IEnumerable<(RowGroup Group, int Start, Interval Replications)> Read(
        SeriesKey key,
        int coefficient,
        Interval replications
    )
    {
        foreach ((Interval piece, StoredBlock? stored) in index.Cover(key, replications))
        {
            if (stored is not { } block)
            {
                continue;
            }

            long row = block.Row + ((long)coefficient * block.Count) + piece.Start - block.Start;
            for (long end = row + piece.Count; row < end;)
            {
                cancellation.ThrowIfCancellationRequested();
                int start = (int)(row % RowGroup.Size),
                    length = (int)Math.Min(end - row, RowGroup.Size - start);
                RowGroup group = Load(block.Part, (int)(row / RowGroup.Size));
                group.Readers++;
                try
                {
                    yield return (
                        group,
                        start,
                        new Interval(piece.End - (end - row), piece.End - (end - row) + length)
                    );
                }
                finally
                {
                    group.Readers--;
                }

                row += length;
            }
        }
    }

    public void Dispose() => open?.Dispose();

    private RowGroup Load(Part part, int number)
    {
        if (index.SmallParts.Find(part, group => Fill(part, number, group)) is { } kept)
        {
            return kept;
        }

        int known = groups.FindIndex(entry => entry.Index == number && entry.Path == part.Path);
        int reused =
            known >= 0 ? known
            : groups.Count < MostGroups ? -1
            : groups.FindIndex(entry => entry.Group.Readers == 0);
        RowGroup group = reused < 0 ? new RowGroup() : groups[reused].Group;
        if (reused >= 0)
        {
            groups.RemoveAt(reused);
        }

        if (known < 0)
        {
            Fill(part, number, group);
        }

        groups.Add((part.Path, number, group));
        return group;
    }

    private void Fill(Part part, int number, RowGroup group)
    {
        if (open?.Path != part.Path)
        {
            open?.Dispose();
            open = index.FileOf(part.Path);
        }

        open.Read(number, part.Checksums[number], group);
    }
}
