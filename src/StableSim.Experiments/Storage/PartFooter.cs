namespace StableSim.Experiments.Storage;

/// <summary>What a part's footer says about it.</summary>
/// <param name="Seed">The experiment's seed.</param>
/// <param name="Blocks">Its blocks, in the order of their rows.</param>
/// <param name="Checksums">One for each row group.</param>
internal sealed record PartFooter(ulong Seed, IReadOnlyList<Block> Blocks, IReadOnlyList<uint> Checksums)
{
    public long Rows => Blocks.Count == 0 ? 0 : Blocks[^1].Row + Blocks[^1].Rows;

    /// <summary>A hash of the seed and the blocks, which holds within one process.</summary>
    public int Digest() => Blocks.Aggregate(Seed.GetHashCode(), HashCode.Combine);
}
