namespace StableSim.Experiments.Storage;

/// <summary>Which replications are there? Resuming, sharding and merging all come down to this question.</summary>
/// <remarks>
/// Blocks may overlap, as when two processes did the same work. They then hold the same numbers, and any will do.
/// </remarks>
internal sealed class PartIndex(ulong seed)
{
    private readonly Dictionary<(string Scenario, string Estimator), List<(Part Part, Block Block)>> blocks = [];
    private readonly List<Part> parts = [];
    private readonly List<string> damaged = [];

    public IReadOnlyList<Part> Parts => parts;

    /// <summary>The files that could not be read, and count as missing.</summary>
    public IReadOnlyList<string> Damaged => damaged;

    /// <summary>Surveys a folder of parts from their footers.</summary>
    public static PartIndex Scan(string folder, ulong seed)
    {
        var index = new PartIndex(seed);
        foreach (
            string path in Directory.Exists(folder)
                ? Directory.GetFiles(folder, "*" + PartFormat.Extension).Order(StringComparer.Ordinal).ToArray()
                : []
        )
        {
            try
            {
                using var file = new PartFile(path);
                index.Add(file.ReadFooter());
            }
            catch (DamagedPartException)
            {
                index.damaged.Add(path);
            }
            catch (FileNotFoundException)
            {
                // Another process has just set it aside.
            }
        }

        return index;
    }

    /// <summary>Adds a part. One made with another seed is listed, but none of its blocks is used.</summary>
    public void Add(Part part)
    {
        parts.Add(part);
        foreach (Block block in part.Seed == seed ? part.Blocks : [])
        {
            blocks.TryAdd((block.Key.Scenario, block.Key.Estimator), []);
            blocks[(block.Key.Scenario, block.Key.Estimator)].Add((part, block));
        }
    }

    public void MarkDamaged(string path)
    {
        damaged.Add(path);
        parts.RemoveAll(part => part.Path == path);
        foreach (List<(Part Part, Block Block)> series in blocks.Values)
        {
            series.RemoveAll(entry => entry.Part.Path == path);
        }
    }

    /// <summary>
    /// Cuts an interval of a series into consecutive pieces, each with a block that holds it, or none.
    /// </summary>
    public IEnumerable<(Interval Piece, Part? Part, Block? Block)> Cover(SeriesKey key, Interval wanted)
    {
        long next = wanted.Start;
        foreach (
            (Part part, Block block) in (blocks.GetValueOrDefault((key.Scenario, key.Estimator)) ?? [])
                .Where(entry => entry.Block.Key.HasAllOf(key))
                .OrderBy(entry => entry.Block.Replications.Start)
        )
        {
            var piece = new Interval(
                Math.Max(next, block.Replications.Start),
                Math.Min(wanted.End, block.Replications.End)
            );
            if (piece.Count > 0)
            {
                if (piece.Start > next)
                {
                    yield return (new Interval(next, piece.Start), null, null);
                }

                yield return (piece, part, block);
                next = piece.End;
            }
        }

        if (next < wanted.End)
        {
            yield return (wanted with { Start = next }, null, null);
        }
    }

    public IEnumerable<Interval> Missing(SeriesKey key, Interval wanted) =>
        Cover(key, wanted).Where(c => c.Part is null).Select(c => c.Piece);
}
