using System.Buffers.Binary;
using System.Runtime.CompilerServices;
using Parquet.Meta;

namespace StableSim.Experiments.Storage;

/// <summary>The end of a Parquet file: its footer, the footer's length in four bytes, and "PAR1".</summary>
internal static class ParquetFooter
{
    private const int Tail = 8;

    private const string Parser = "Parquet.Meta.Proto.ThriftCompactProtocolReader, Parquet";

    /// <summary>All three of them.</summary>
    public static byte[] Read(Stream file)
    {
        byte[] tail = new byte[Tail];
        file.Position = file.Length - Tail;
        file.ReadExactly(tail);
        file.Position = file.Length - Tail - BinaryPrimitives.ReadUInt32LittleEndian(tail);
        byte[] footer = new byte[file.Length - file.Position];
        file.ReadExactly(footer);
        return footer;
    }

    /// <summary>Throws if parsing the footer would run past its end, where Parquet.Net loops for ever.</summary>
    /// <remarks>
    /// The library takes the end of its own copy for more digits of a number. So its parser, which is not public, is
    /// first tried on a stream that throws there.
    /// </remarks>
    public static void Rehearse(Stream file)
    {
        byte[] footer = Read(file);
        using var stream = new WatchedStream(new MemoryStream(footer, 0, footer.Length - Tail));
        Parse(null, NewParser(stream));
    }

    [UnsafeAccessor(UnsafeAccessorKind.Constructor)]
    [return: UnsafeAccessorType(Parser)]
    private static extern object NewParser(Stream stream);

    [UnsafeAccessor(UnsafeAccessorKind.StaticMethod, Name = "Read")]
    private static extern FileMetaData Parse(FileMetaData? type, [UnsafeAccessorType(Parser)] object parser);
}
