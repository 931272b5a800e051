namespace StableSim.Experiments.Storage;

/// <summary>A stored part. Its blocks are kept by the <see cref="PartIndex"/>, in less room.</summary>
internal sealed class Part(string path, PartFooter footer)
{
    private volatile bool isChecked;

    public string Path => path;

    /// <summary>The experiment's seed.</summary>
    public ulong Seed { get; } = footer.Seed;

    public long Rows { get; } = footer.Rows;

    /// <summary>One for each row group.</summary>
    public IReadOnlyList<uint> Checksums { get; } = footer.Checksums;

    /// <summary>A checksum of the index as it was first read, to tell whether a later reading is the same.</summary>
    public int Digest { get; } = footer.Digest();

    /// <summary>Whether this process wrote it, or has read all of it and found it sound.</summary>
    public bool IsChecked
    {
        get => isChecked;
        set => isChecked = value;
    }
}
