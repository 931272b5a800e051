using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;

namespace StableSim.Experiments.Storage;

/// <summary>Which replications are there? Resuming, sharding and merging all come down to this question.</summary>
/// <remarks>
/// Blocks may overlap, as when two processes did the same work. They then hold the same numbers, and any will do.
/// No answer rests on a part that has not been checked in full.
/// </remarks>
internal sealed class PartIndex(ulong seed, Func<string, Stream> open)
{
    private readonly Dictionary<(string Scenario, string Estimator), List<SeriesBlocks>> series = [];
    private readonly List<Part> parts = [];
    private readonly List<string> damaged = [];

    public IReadOnlyList<Part> Parts => parts;

    /// <summary>The files that are not as they were written, and count as missing.</summary>
    public IReadOnlyList<string> Damaged => damaged;

    /// <summary>The parts of another seed than the experiment's, of which no block is used.</summary>
    public IEnumerable<Part> Strangers => parts.Where(part => part.Seed != seed);

    public SmallPartCache SmallParts { get; } = new();

    /// <summary>Surveys a folder of parts from their footers.</summary>
    public static PartIndex Scan(string folder, ulong seed, Func<string, Stream>? open = null)
    {
        var index = new PartIndex(seed, open ?? PartFile.Open);
        string[] paths = Directory.Exists(folder)
            ? Files.Retry.Get(() => Directory.GetFiles(folder, "*" + PartFormat.Extension))
            : [];
        foreach (string path in paths.Order(StringComparer.Ordinal))
        {
            try
            {
                using PartFile file = index.FileOf(path);
                index.Add(path, file.ReadFooter());
            }
            catch (DamagedPartException error)
            {
                // A file that is gone has been set aside by another process, and one of another name is the user's.
                if (error.InnerException is not FileNotFoundException && PartFormat.IsOurs(path))
                {
                    index.damaged.Add(path);
                }
            }
        }

        return index;
    }

    public PartFile FileOf(string path) => new(path, open);

    public Part Add(string path, PartFooter footer)
    {
        var part = new Part(path, footer);
        parts.Add(part);
        foreach ((SeriesKey key, Interval replications, long row) in part.Seed == seed ? footer.Blocks : [])
        {
            BlocksOf(key).Add(new StoredBlock(part, replications.Start, (int)replications.Count, (int)row));
        }

        return part;
    }

    /// <summary>The parts that hold any series of some scenarios and estimators.</summary>
    public IEnumerable<Part> Holding(IReadOnlySet<string> scenarios, IReadOnlySet<string> estimators) =>
        series
            .Where(known => scenarios.Contains(known.Key.Scenario) && estimators.Contains(known.Key.Estimator))
            .SelectMany(known => known.Value.SelectMany(blocks => blocks.Parts))
            .Distinct();

    /// <summary>Checks every part now, and marks those that are damaged.</summary>
    public void CheckAll(ParallelOptions parallel)
    {
        ConcurrentBag<string> found = [];
        try
        {
            Parallel.ForEach(parts.Where(part => !part.IsChecked).ToArray(), parallel, part =>
            {
                try
                {
                    Check(part);
                }
                catch (DamagedPartException)
                {
                    found.Add(part.Path);
                }
            });
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        MarkDamaged([.. found.Order(StringComparer.Ordinal)]);
    }

    public void MarkDamaged(params IReadOnlyList<string> paths)
    {
        damaged.AddRange(paths);
        HashSet<Part> gone = [.. parts.Where(part => paths.Contains(part.Path))];
        parts.RemoveAll(gone.Contains);
        foreach (SeriesBlocks blocks in gone.Count == 0 ? [] : series.Values.SelectMany(kinds => kinds))
        {
            blocks.Remove(gone);
        }
    }

    /// <summary>
    /// Cuts an interval of a series into consecutive pieces, each with a block that holds it, or none.
    /// </summary>
    /// <exception cref="DamagedPartException">A part that would be used is damaged.</exception>
    public IEnumerable<(Interval Piece, StoredBlock? Block)> Cover(SeriesKey key, Interval wanted)
    {
        long next = wanted.Start;
        foreach (StoredBlock block in Near(key, wanted))
        {
            var piece = new Interval(Math.Max(next, block.Start), Math.Min(wanted.End, block.Start + block.Count));
            if (piece.Count > 0)
            {
                if (piece.Start > next)
                {
                    yield return (new Interval(next, piece.Start), null);
                }

                Check(block.Part);
                yield return (piece, block);
                next = piece.End;
            }
        }

        if (next < wanted.End)
        {
            yield return (wanted with { Start = next }, null);
        }
    }

    public IEnumerable<Interval> Missing(SeriesKey key, Interval wanted) =>
        Cover(key, wanted).Where(c => c.Block is null).Select(c => c.Piece);

    private IEnumerable<StoredBlock> Near(SeriesKey key, Interval wanted) =>
        series.GetValueOrDefault((key.Scenario, key.Estimator))?.FindAll(blocks => blocks.Key.HasAllOf(key)) switch
        {
            null => [],
            [SeriesBlocks only] => only.Near(wanted),
            var several => several.SelectMany(blocks => blocks.Near(wanted)).OrderBy(block => block.Start),
        };

    private SeriesBlocks BlocksOf(SeriesKey key)
    {
        if (!series.TryGetValue((key.Scenario, key.Estimator), out List<SeriesBlocks>? kinds))
        {
            series[(key.Scenario, key.Estimator)] = kinds = [];
        }

        SeriesBlocks? blocks = kinds.Find(known => known.Key == key);
        if (blocks is null)
        {
            kinds.Add(blocks = new SeriesBlocks(key));
        }

        return blocks;
    }

    private void Check(Part part)
    {
        if (!part.IsChecked)
        {
            using PartFile file = FileOf(part.Path);
            part.IsChecked =
                file.Check().Digest() == part.Digest
                    ? true
                    : throw new IOException($"{part.Path} is sound, but gave other bytes a moment ago");
        }
    }
}
