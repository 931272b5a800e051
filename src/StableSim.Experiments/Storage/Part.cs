namespace StableSim.Experiments.Storage;

/// <summary>What a part's footer says about it.</summary>
/// <param name="Path">The file.</param>
/// <param name="Seed">The experiment's seed.</param>
/// <param name="Blocks">Its blocks, in the order of their rows.</param>
/// <param name="Checksums">One for each row group.</param>
internal sealed record Part(string Path, ulong Seed, IReadOnlyList<Block> Blocks, IReadOnlyList<uint> Checksums)
{
    public long Rows => Blocks[^1].Row + (Blocks[^1].Replications.Count * Blocks[^1].Key.Coefficients);
}
