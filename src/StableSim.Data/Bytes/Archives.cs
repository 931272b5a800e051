using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using StableSim.Data.Text;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Bytes;

/// <summary>Unpacks gzip and zip files.</summary>
/// <remarks>
/// .NET ends a gzip file that was cut short without complaint, and does not check a zip file's checksums. Half a
/// download would then be fitted as if it were the data, so both are checked here, before any of it is kept.
/// </remarks>
internal static class Archives
{
    private static readonly string[] TableExtensions = [".csv", ".tsv", ".xlsx", ".xlsm", ".xls", ".parquet", ".gz"],
        TextExtensions = [".txt", ".dat", ".data", ".tab", ".prn"],
        Documents = ["readme", "license", "licence", "copying", "changelog"];

    public static Stream Gunzip(Stream stream, string source)
    {
        Stream Open()
        {
            stream.Position = 0;
            return new GZipStream(stream, CompressionMode.Decompress, leaveOpen: true);
        }

        (long length, uint checksum) = Measure(Open, source);
        if (stream.Length < 18)
        {
            throw Damaged(source);
        }

        // The last eight bytes give the checksum and the length of the last part. Most files have one part.
        Span<byte> trailer = stackalloc byte[8];
        stream.Seek(-trailer.Length, SeekOrigin.End);
        stream.ReadExactly(trailer);
        long last = BinaryPrimitives.ReadUInt32LittleEndian(trailer[4..]);
        if (last < length)
        {
            checksum = Measure(() => new UnpackedStream(Open, length) { Position = length - last }, source).Checksum;
        }

        return last <= length && checksum == BinaryPrimitives.ReadUInt32LittleEndian(trailer)
            ? new UnpackedStream(Open, length)
            : throw Damaged(source);
    }

    /// <summary>The named member, or else the only table.</summary>
    public static Stream Unzip(Stream stream, string source, string? member, List<string> notices)
    {
        ZipArchiveEntry[] files = [.. OpenZip(stream, source).Entries.Where(IsUsersFile)];
        ZipArchiveEntry entry = member is null ? OnlyTable(files, source) : Named(files, member, source);
        if (member is null && files.Length > 1)
        {
            notices.Add($"Reading '{entry.FullName}' from the archive. Choose another file with --member.");
        }

        return Checked(entry, source);
    }

    /// <summary>A member's bytes, once they are known to be whole and within the limit.</summary>
    public static Stream Checked(ZipArchiveEntry entry, string source)
    {
        if (entry.IsEncrypted)
        {
            throw InputException.In(source, "the archive has a password. Unpack it first.");
        }

        DataLimits.CheckUnpacked(source, entry.Length);
        (long length, uint checksum) = Measure(entry.Open, source);
        return checksum == entry.Crc32 ? new UnpackedStream(entry.Open, length) : throw Damaged(source);
    }

    public static ZipArchive OpenZip(Stream stream, string source)
    {
        try
        {
            var archive = new ZipArchive(stream, ZipArchiveMode.Read, leaveOpen: true);

            // The list of members is read on first use, which is when its damage shows.
            _ = archive.Entries;
            return archive;
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(source);
        }
    }

    /// <summary>Not a folder, nor what macOS and Excel put beside a file.</summary>
    private static bool IsUsersFile(ZipArchiveEntry entry) =>
        entry.Name is not ("" or ['.', ..] or ['~', '$', ..] or "Thumbs.db")
        && !entry.FullName.StartsWith("__MACOSX", StringComparison.Ordinal);

    private static ZipArchiveEntry OnlyTable(ZipArchiveEntry[] files, string source)
    {
        ZipArchiveEntry[] Having(string[] extensions) =>
            [
                .. files.Where(file =>
                    extensions.Contains(Path.GetExtension(file.Name), StringComparer.OrdinalIgnoreCase)
                    && !Documents.Any(word => file.Name.StartsWith(word, StringComparison.OrdinalIgnoreCase))
                ),
            ];

        ZipArchiveEntry[] tables = Having(TableExtensions) is [_, ..] sure ? sure : Having(TextExtensions);
        return (tables.Length > 0 ? tables : files) switch
        {
            [ZipArchiveEntry only] => only,
            [] => throw InputException.In(source, "the archive is empty."),
            var several => throw InputException.In(
                source,
                $"the archive holds several files: {Spelling.List([.. several.Select(file => file.FullName)])}. "
                    + "Choose one with --member."
            ),
        };
    }

    private static ZipArchiveEntry Named(ZipArchiveEntry[] files, string member, string source) =>
        files.FirstOrDefault(file => file.FullName == member)
        ?? (
            files.Where(file => file.Name.Equals(member, StringComparison.OrdinalIgnoreCase)).ToArray() is [var only]
                ? only
                : throw InputException.In(
                    source,
                    $"'{member}' does not name one file of the archive. "
                        + Spelling.Suggest(member, [.. files.Select(file => file.FullName)])
                )
        );

    /// <summary>Unpacks without keeping anything, and no further than the limit.</summary>
    private static (long Length, uint Checksum) Measure(Func<Stream> open, string source)
    {
        try
        {
            using Stream unpacked = open();
            (long length, var checksum, byte[] buffer) = (0, new Crc32(), new byte[1 << 16]);
            for (int read; (read = unpacked.Read(buffer)) > 0;)
            {
                DataLimits.CheckUnpacked(source, length += read);
                checksum.Append(buffer.AsSpan(0, read));
            }

            return (length, checksum.GetCurrentHashAsUInt32());
        }
        catch (Exception error) when (IsDamage(error))
        {
            throw Damaged(source);
        }
    }

    private static bool IsDamage(Exception error) =>
        error is InvalidDataException or IOException or ArgumentException or NotSupportedException;

    private static InputException Damaged(string source) =>
        InputException.In(
            source,
            "the packed file is cut short, damaged, or packed by a method that is not read. "
                + "Download or save it again, or unpack it first."
        );
}
