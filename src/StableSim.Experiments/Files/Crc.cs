using System.Buffers.Binary;
using System.Numerics;
using System.Runtime.CompilerServices;

namespace StableSim.Experiments.Files;

/// <summary>CRC-32C (RFC 3720, appendix B.4), which processors compute at several gigabytes a second.</summary>
internal static class Crc
{
    /// <summary>The checksum of some bytes, or of those that follow the bytes whose checksum is given.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static uint Of(ReadOnlySpan<byte> bytes, uint before = 0)
    {
        uint crc = ~before;
        for (; bytes.Length >= sizeof(ulong); bytes = bytes[sizeof(ulong)..])
        {
            crc = BitOperations.Crc32C(crc, BinaryPrimitives.ReadUInt64LittleEndian(bytes));
        }

        foreach (byte value in bytes)
        {
            crc = BitOperations.Crc32C(crc, value);
        }

        return ~crc;
    }

    /// <summary>The checksum of a stream's next bytes.</summary>
    public static uint Of(Stream stream, long count)
    {
        byte[] buffer = new byte[Math.Min(count, 1 << 16)];
        uint crc = 0;
        for (; count > 0; count -= buffer.Length)
        {
            Span<byte> piece = buffer.AsSpan(0, (int)Math.Min(count, buffer.Length));
            stream.ReadExactly(piece);
            crc = Of(piece, crc);
        }

        return crc;
    }
}
