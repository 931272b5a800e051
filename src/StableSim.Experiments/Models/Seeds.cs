using System.Buffers.Binary;
using System.Text;
using StableSim.Distributions.Numerics;

namespace StableSim.Experiments.Models;

/// <summary>Gives each scenario and each design a generator key of its own. It is part of the storage format.</summary>
internal static class Seeds
{
    /// <summary>
    /// Hashes the text into the seed, 16 bytes at a time, with Philox as the block cipher of a Matyas–Meyer–Oseas hash.
    /// </summary>
    public static ulong For(ulong seed, string purpose, string key)
    {
        byte[] text = Encoding.UTF8.GetBytes($"{purpose} {key}");
        Array.Resize(ref text, ((text.Length / 16) + 1) * 16);
        for (int i = 0; i < text.Length; i += 16)
        {
            ulong block = BinaryPrimitives.ReadUInt64LittleEndian(text.AsSpan(i)),
                stream = BinaryPrimitives.ReadUInt64LittleEndian(text.AsSpan(i + 8));
            seed = Philox.Block(seed, stream, block).First ^ block;
        }

        return seed;
    }
}
