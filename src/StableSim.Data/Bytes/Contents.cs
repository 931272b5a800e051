using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Bytes;

/// <summary>A data file's own bytes, taken out of whatever they were packed in.</summary>
/// <param name="Stream">The bytes. It is valid while the file's stream is open, and needs no closing itself.</param>
/// <param name="Kind">Their format, which is not that of an archive.</param>
internal sealed record Contents(Stream Stream, FileKind Kind)
{
    /// <summary>A .csv.gz in a zip file has two, and a server may add a third.</summary>
    private const int MostLayers = 3;

    public static Contents Of(Stream stream, string source, DataOptions options, List<string> notices)
    {
        // A pipe is read into memory only a little past the limit, and must not be taken for whole.
        DataLimits.CheckUnpacked(source, stream is MemoryStream ? stream.Length : 0);
        string? member = options.Member;
        for (int layer = 0; layer <= MostLayers; layer++)
        {
            stream = stream is UnpackedStream && !IsReadInOrder(stream) ? InMemory(stream, source) : stream;
            switch (Signature.Of(stream, source))
            {
                case FileKind.Gzip:
                    stream = Archives.Gunzip(stream, source);
                    break;
                case FileKind.Zip:
                    (stream, member) = (Archives.Unzip(stream, source, member, notices), null);
                    break;
                case FileKind kind:
                    stream.Position = 0;
                    return member is null
                        ? new Contents(stream, kind)
                        : throw InputException.In(source, "this is not a zip archive. Leave --member out.");
            }
        }

        throw InputException.In(source, "the file is an archive within archives. Unpack it first.");
    }

    /// <summary>Zip archives, workbooks and Parquet files are read from their end, and in jumps.</summary>
    private static bool IsReadInOrder(Stream stream)
    {
        Span<byte> head = stackalloc byte[4];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return head is not ([0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0]) && !head.SequenceEqual("PAR1"u8);
    }

    private static MemoryStream InMemory(Stream stream, string source)
    {
        if (stream.Length > DataLimits.NestedBytes)
        {
            throw InputException.In(
                source,
                $"the file in the archive has more than {NumberText.Count(DataLimits.NestedBytes)} bytes, which is the "
                    + "limit for all but text. Unpack it first."
            );
        }

        byte[] bytes = new byte[stream.Length];
        stream.ReadExactly(bytes);
        return new MemoryStream(bytes);
    }
}
