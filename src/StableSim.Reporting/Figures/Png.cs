using System.Buffers.Binary;
using System.IO.Compression;
using System.IO.Hashing;
using System.Runtime.Intrinsics;
using SkiaSharp;

namespace StableSim.Reporting.Figures;

/// <summary>Draws an opaque picture and writes it as a PNG, a band of rows at a time.</summary>
/// <remarks>
/// Skia's encoder needs the whole bitmap, which for a figure is some 13 MB of fresh memory, and its zlib is slower than
/// the runtime's. Together those more than double the time that a figure takes.
/// </remarks>
internal static class Png
{
    private const int BandBytes = 1 << 21;

    private static ReadOnlySpan<byte> Signature => [0x89, 0x50, 0x4E, 0x47, 0x0D, 0x0A, 0x1A, 0x0A];

    /// <summary>The file's bytes. <paramref name="draw"/> is called for each band, and must cover the canvas.</summary>
    /// <param name="width">In the canvas's units.</param>
    /// <param name="height">In the canvas's units.</param>
    /// <param name="resolution">Pixels for each unit.</param>
    /// <param name="draw">Draws the whole picture.</param>
    public static byte[] Of(int width, int height, float resolution, Action<SKCanvas> draw)
    {
        var size = new SKSizeI((int)(width * resolution), (int)(height * resolution));

        // After the size come 8 bits a sample and the colour type RGB. The last three fields keep their defaults.
        byte[] header = [.. BigEndian((uint)size.Width), .. BigEndian((uint)size.Height), 8, 2, 0, 0, 0];
        return
        [
            .. Signature,
            .. Chunk("IHDR"u8, header),
            .. Chunk("IDAT"u8, CompressedRows(size, resolution, draw)),
            .. Chunk("IEND"u8, []),
        ];
    }

    private static byte[] CompressedRows(SKSizeI size, float resolution, Action<SKCanvas> draw)
    {
        int bandRows = Math.Clamp(BandBytes / (4 * size.Width), 1, size.Height);
        using var band = new SKBitmap(size.Width, bandRows, isOpaque: true);
        using var canvas = new SKCanvas(band);
        using var compressed = new MemoryStream();

        // A row starts with its filter, here none. The spare bytes take what the last vector writes beyond the row.
        byte[] row = new byte[1 + (3 * size.Width) + Vector128<byte>.Count];
        using (var zlib = new ZLibStream(compressed, new ZLibCompressionOptions { CompressionLevel = 2 }))
        {
            for (int top = 0; top < size.Height; top += bandRows)
            {
                canvas.ResetMatrix();
                canvas.Translate(0, -top);
                canvas.Scale(resolution);
                draw(canvas);
                for (int y = 0; y < Math.Min(bandRows, size.Height - top); y++)
                {
                    ToRgb(band.GetPixelSpan().Slice(y * band.RowBytes, 4 * size.Width), row.AsSpan(1));
                    zlib.Write(row, 0, 1 + (3 * size.Width));
                }
            }
        }

        return compressed.ToArray();
    }

    /// <summary>Drops each pixel's alpha. Skia keeps the platform's order of colours, which may be BGR.</summary>
    private static void ToRgb(ReadOnlySpan<byte> pixels, Span<byte> rgb)
    {
        Vector128<byte> order =
            SKImageInfo.PlatformColorType == SKColorType.Bgra8888
                ? Vector128.Create((byte)2, 1, 0, 6, 5, 4, 10, 9, 8, 14, 13, 12, 0, 0, 0, 0)
                : Vector128.Create((byte)0, 1, 2, 4, 5, 6, 8, 9, 10, 12, 13, 14, 0, 0, 0, 0);
        for (; pixels.Length >= 16; pixels = pixels[16..], rgb = rgb[12..])
        {
            Vector128.ShuffleNative(Vector128.Create(pixels), order).CopyTo(rgb);
        }

        for (int i = 0; i < pixels.Length / 4 * 3; i++)
        {
            rgb[i] = pixels[order[i]];
        }
    }

    private static byte[] Chunk(ReadOnlySpan<byte> type, ReadOnlySpan<byte> data)
    {
        var check = new Crc32();
        check.Append(type);
        check.Append(data);
        return [.. BigEndian((uint)data.Length), .. type, .. data, .. BigEndian(check.GetCurrentHashAsUInt32())];
    }

    private static byte[] BigEndian(uint value)
    {
        byte[] bytes = new byte[sizeof(uint)];
        BinaryPrimitives.WriteUInt32BigEndian(bytes, value);
        return bytes;
    }
}
