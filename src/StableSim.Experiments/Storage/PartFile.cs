using System.Runtime.ExceptionServices;
using Parquet;
using StableSim.Experiments.Files;

namespace StableSim.Experiments.Storage;

/// <summary>
/// A part's file. Wrong content shows as a <see cref="DamagedPartException"/>; a failure of the disk never does.
/// </summary>
internal sealed class PartFile(string path, Func<string, Stream> open) : IDisposable
{
    private WatchedStream? stream;
    private ParquetReader? reader;

    public string Path => path;

    public static Stream Open(string path) =>
        new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite | FileShare.Delete);

    /// <summary>The footer, which is not to be trusted before <see cref="Check"/>.</summary>
    public PartFooter ReadFooter() => Guarded(Footer);

    /// <summary>Reads the whole part, and makes sure that it is as it was written.</summary>
    /// <returns>Its footer.</returns>
    public PartFooter Check() =>
        Guarded(parquet =>
        {
            PartFooter footer = Footer(parquet);
            Require(
                parquet.CustomMetadata.ContainsKey(PartSeal.Key)
                    ? PartSeal.Holds(stream!)
                    : UnsealedPart.AgreesWith(footer, parquet)
            );
            return footer;
        });

    /// <summary>Reads a row group of a part that has been checked into the given buffers.</summary>
    public RowGroup Read(int index, uint checksum, RowGroup group) =>
        Guarded(
            parquet =>
            {
                using ParquetRowGroupReader rows = parquet.OpenRowGroupReader(index);
                Require(group.Fill(rows) == checksum);
                return group;
            },
            isChecked: true
        );

    public void Dispose()
    {
        stream?.Dispose();
        (stream, reader) = (null, null);
    }

    private static void Require(bool sound)
    {
        if (!sound)
        {
            throw new InvalidDataException("The part does not agree with its footer.");
        }
    }

    private PartFooter Footer(ParquetReader parquet)
    {
        bool BreaksSeal() => parquet.CustomMetadata.ContainsKey(PartSeal.Key) && !PartSeal.Holds(stream!);
        if (PartFormat.VersionOf(parquet.CustomMetadata) is int version and > PartFormat.Version)
        {
            Require(!BreaksSeal());
            throw PartFormat.TooNew(path, version, "Move it out of the folder, and run the experiment again.");
        }

        PartFooter footer = PartFormat.ReadFooter(parquet.CustomMetadata);
        Require(footer.Rows == parquet.Metadata!.NumRows && footer.Checksums.Count == parquet.RowGroupCount);
        return footer;
    }

    /// <summary>A network file system can return wrong bytes once, so damage must show in a second reading.</summary>
    private T Guarded<T>(Func<ParquetReader, T> read, bool isChecked = false)
    {
        T Patiently() =>
            Retry.Get(
                () => Once(read, isChecked),
                error => error is not DamagedPartException && Retry.IsRefusal(error)
            );
        try
        {
            return Patiently();
        }
        catch (DamagedPartException)
        {
            return Patiently();
        }
    }

    /// <summary>After any fault the file is closed, since a network file system's handle can go stale.</summary>
    private T Once<T>(Func<ParquetReader, T> read, bool isChecked)
    {
        try
        {
            stream ??= new WatchedStream(open(path));
        }
        catch (FileNotFoundException error)
        {
            // Another process has just set it aside.
            throw new DamagedPartException(path, error);
        }

        try
        {
            if (reader is null && !isChecked)
            {
                ParquetFooter.Rehearse(stream);
            }

            return read(reader ??= ParquetReader.CreateAsync(stream).GetAwaiter().GetResult());
        }
        catch (Exception error)
            when (error is not (InputException or MissingMemberException or TypeLoadException)
                && !(isChecked && error is OutOfMemoryException)
            )
        {
            // A Parquet reader that meets wrong bytes can throw anything, even for want of memory.
            Exception? failure = stream.Failure;
            Dispose();
            if (failure is not null)
            {
                ExceptionDispatchInfo.Throw(failure);
            }

            throw new DamagedPartException(path, error);
        }
    }
}
