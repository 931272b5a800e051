using System.Text;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Bytes;

/// <summary>Opens the files that users supply, and decodes their text however it was saved.</summary>
internal static class UserFile
{
    private const int Probe = 4096;

    /// <summary>A seekable stream of the file. A pipe is read into memory, but no further than the limit.</summary>
    public static Stream Open(string path, long limit = DataLimits.UnpackedBytes)
    {
        try
        {
            return Seekable(new FileStream(path, FileMode.Open, FileAccess.Read, FileShare.ReadWrite), limit);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw InputException.In(
                path,
                Directory.Exists(path) ? "this is a folder. Name a file in it."
                    : File.Exists(path) ? $"the file cannot be read ({error.Message})"
                    : "there is no such file. Check the path."
            );
        }
    }

    public static Stream Seekable(Stream stream, long limit = DataLimits.UnpackedBytes)
    {
        if (stream.CanSeek && stream.Length > 0)
        {
            return stream;
        }

        using (stream)
        {
            var memory = new MemoryStream();
            byte[] buffer = new byte[Probe];
            for (int read; memory.Length <= limit && (read = stream.Read(buffer)) > 0;)
            {
                memory.Write(buffer, 0, read);
            }

            memory.Position = 0;
            return memory;
        }
    }

    /// <summary>
    /// The encoding that the file marks; else UTF-16 if every other byte is 0, UTF-8 if it is valid, or Windows-1252.
    /// </summary>
    public static Encoding DetectEncoding(Stream stream, string name)
    {
        byte[] head = new byte[Probe];
        stream.Position = 0;
        head = head[..stream.ReadAtLeast(head, Probe, throwOnEndOfStream: false)];
        int Zeros(int parity) => head.Where((value, i) => value == 0 && i % 2 == parity).Count();
        return head switch
        {
            [0x1F, 0x8B, ..] => throw InputException.In(name, "this file is compressed. Unzip it first."),
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when Zeros(1) > head.Length / 4 && Zeros(0) < head.Length / 16 => Encoding.Unicode,
            _ when Zeros(0) > head.Length / 4 && Zeros(1) < head.Length / 16 => Encoding.BigEndianUnicode,
            _ when head.Contains((byte)0) => throw InputException.In(
                name,
                "this is not a text file. Save it as text, in UTF-8."
            ),
            _ => IsUtf8(stream, name) ? Encoding.UTF8 : CodePagesEncodingProvider.Instance.GetEncoding(1252)!,
        };
    }

    /// <summary>The encoding of a name that the user gave, such as shift_jis or cp1250.</summary>
    public static Encoding NamedEncoding(string name, string source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return name.ToLowerInvariant() switch
            {
                "utf8" => Encoding.UTF8,
                ['c', 'p', .. string page] when int.TryParse(page, out int number) => Encoding.GetEncoding(number),
                _ => Encoding.GetEncoding(name),
            };
        }
        catch (Exception error) when (error is ArgumentException or NotSupportedException)
        {
            throw InputException.In(
                source,
                $"'{name}' is not an encoding. Give --encoding a name such as utf-8, windows-1250 or shift_jis."
            );
        }
    }

    /// <summary>Reads the stream from its start, without its byte-order mark, and leaves it open.</summary>
    public static StreamReader Reader(Stream stream, Encoding encoding)
    {
        stream.Position = 0;
        return new StreamReader(
            stream,
            encoding,
            detectEncodingFromByteOrderMarks: true,
            bufferSize: 1 << 16,
            leaveOpen: true
        );
    }

    /// <summary>
    /// A file that is UTF-8 but for a few bytes is refused: either reading would change some of its words.
    /// </summary>
    private static bool IsUtf8(Stream stream, string name)
    {
        (long line, long firstBad, long bad, long good) = (1, 0, 0, 0);
        using StreamReader reader = Reader(stream, Encoding.UTF8);
        char[] buffer = new char[1 << 16];
        for (int read; (read = reader.Read(buffer)) > 0;)
        {
            ReadOnlySpan<char> text = buffer.AsSpan(0, read);
            for (int at; (at = text.IndexOfAnyExceptInRange('\0', '\u007F')) >= 0; text = text[(at + 1)..])
            {
                line += text[..at].Count('\n');
                (firstBad, bad, good) =
                    text[at] == '\uFFFD' ? (bad == 0 ? line : firstBad, bad + 1, good) : (firstBad, bad, good + 1);
            }

            line += text.Count('\n');
        }

        return bad == 0 || good < bad
            ? bad == 0
            : throw InputException.At(
                name,
                firstBad,
                "the file is UTF-8, but this line has a character that is not. Retype it, and save the file as UTF-8."
            );
    }
}
