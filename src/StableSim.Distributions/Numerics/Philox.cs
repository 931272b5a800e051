using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using System.Runtime.Intrinsics.X86;

namespace StableSim.Distributions.Numerics;

/// <summary>
/// The Philox4x32-10 generator of Salmon, Moraes, Dror and Shaw (2011): a keyed bijection of 128-bit counters.
/// </summary>
internal static class Philox
{
    /// <summary>
    /// Uniforms made at a time: the first halves of eight consecutive blocks, then their second halves.
    /// </summary>
    public const int GroupSize = 16;

    private const uint Multiplier0 = 0xD2511F53,
        Multiplier1 = 0xCD9E8D57;
    private const uint KeyStep0 = 0x9E3779B9,
        KeyStep1 = 0xBB67AE85;
    private const int Rounds = 10;

    /// <summary>One block, in plain arithmetic: the scalar twin of <see cref="FillGroups"/>.</summary>
    public static (ulong First, ulong Second) Block(ulong key, ulong stream, ulong block)
    {
        (uint c0, uint c1, uint c2, uint c3) = ((uint)block, (uint)(block >> 32), (uint)stream, (uint)(stream >> 32));
        (uint k0, uint k1) = ((uint)key, (uint)(key >> 32));
        for (int round = 0; round < Rounds; round++, k0 += KeyStep0, k1 += KeyStep1)
        {
            ulong p0 = (ulong)c0 * Multiplier0,
                p1 = (ulong)c2 * Multiplier1;
            (c0, c1, c2, c3) = ((uint)(p1 >> 32) ^ c1 ^ k0, (uint)p1, (uint)(p0 >> 32) ^ c3 ^ k1, (uint)p0);
        }

        return (((ulong)c1 << 32) | c0, ((ulong)c3 << 32) | c2);
    }

    /// <summary>Fills whole groups with uniforms (m + ½) / 2⁵², m being the top 52 bits of half a block.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static void FillGroups(ulong key, ulong stream, ulong firstGroup, Span<double> uniforms)
    {
        // Each 32-bit word sits in the low half of a 64-bit lane. The high halves hold leftovers that nothing reads.
        Vector512<ulong> blocks = Vector512.Create(firstGroup * 8) + Vector512<ulong>.Indices;
        for (int i = 0; i < uniforms.Length; i += GroupSize, blocks += Vector512.Create(8UL))
        {
            Vector512<ulong> c0 = blocks,
                c1 = blocks >> 32,
                c2 = Vector512.Create(stream),
                c3 = c2 >> 32;
            Vector512<ulong> k0 = Vector512.Create(key),
                k1 = k0 >> 32;
            for (int round = 0; round < Rounds; round++)
            {
                Vector512<ulong> p0 = MultiplyLow(c0, Multiplier0),
                    p1 = MultiplyLow(c2, Multiplier1);
                c0 = (p1 >> 32) ^ c1 ^ k0;
                c2 = (p0 >> 32) ^ c3 ^ k1;
                c1 = p1;
                c3 = p0;
                k0 += Vector512.Create((ulong)KeyStep0);
                k1 += Vector512.Create((ulong)KeyStep1);
            }

            ToUniform(c1, c0).CopyTo(uniforms[i..]);
            ToUniform(c3, c2).CopyTo(uniforms[(i + 8)..]);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<ulong> MultiplyLow(Vector512<ulong> words, uint multiplier)
    {
        if (Avx512F.IsSupported)
        {
            return Avx512F.Multiply(words.AsUInt32(), Vector512.Create(multiplier));
        }

        return Avx2.IsSupported
            ? Vector512.Create(
                Avx2.Multiply(words.GetLower().AsUInt32(), Vector256.Create(multiplier)),
                Avx2.Multiply(words.GetUpper().AsUInt32(), Vector256.Create(multiplier))
            )
            : (words & Vector512.Create((ulong)uint.MaxValue)) * multiplier;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static Vector512<double> ToUniform(Vector512<ulong> high, Vector512<ulong> low)
    {
        Vector512<ulong> bits = (high << 32) | (low & Vector512.Create((ulong)uint.MaxValue));
        Vector512<double> oneToTwo = ((bits >> 12) | Vector512<double>.One.AsUInt64()).AsDouble();
        return oneToTwo - Vector512.Create(1 - (1.0 / (1L << 53)));
    }
}
