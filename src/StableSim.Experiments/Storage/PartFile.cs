using Parquet;

namespace StableSim.Experiments.Storage;

/// <summary>An open part. Whatever is wrong with its content shows as a <see cref="DamagedPartException"/>.</summary>
internal sealed class PartFile : IDisposable
{
    private readonly FileStream stream;
    private readonly ParquetReader reader;

    public PartFile(string path)
    {
        Path = path;
        stream = new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);
        try
        {
            reader = ParquetReader.CreateAsync(stream).GetAwaiter().GetResult();
        }
        catch (Exception error)
        {
            stream.Dispose();
            throw new DamagedPartException(path, error);
        }
    }

    public string Path { get; }

    public Part ReadFooter() =>
        Guarded(() =>
        {
            Part part = PartFormat.ReadFooter(Path, reader.CustomMetadata);
            return part.Rows == reader.Metadata!.NumRows && part.Checksums.Count == reader.RowGroupCount ? part : null;
        });

    /// <summary>Reads a row group into the given buffers.</summary>
    public RowGroup Read(int index, uint checksum, RowGroup group) =>
        Guarded(() =>
        {
            using ParquetRowGroupReader rows = reader.OpenRowGroupReader(index);
            int count = (int)rows.RowCount;
            rows.ReadAsync(PartFormat.Estimate, group.Estimates.AsMemory(0, count)).AsTask().GetAwaiter().GetResult();
            rows.ReadAsync(PartFormat.StandardError, group.StandardErrors.AsMemory(0, count))
                .AsTask()
                .GetAwaiter()
                .GetResult();
            rows.ReadAsync(PartFormat.Status, group.Statuses.AsMemory(0, count)).AsTask().GetAwaiter().GetResult();
            return group.Checksum(count) == checksum ? group : null;
        });

    public void Dispose() => stream.Dispose();

    /// <summary>A Parquet reader that meets wrong bytes can throw anything.</summary>
    private T Guarded<T>(Func<T?> read)
        where T : class
    {
        try
        {
            return read() ?? throw new DamagedPartException(Path);
        }
        catch (Exception error) when (error is not (DamagedPartException or InputException))
        {
            throw new DamagedPartException(Path, error);
        }
    }
}
