using System.Text;
using StableSim.Experiments.Files;

namespace StableSim.Experiments.Storage;

/// <summary>A checksum of every byte of a part, kept in the part's own footer.</summary>
/// <remarks>It is taken while its own eight digits are zeros, and then written over them.</remarks>
internal static class PartSeal
{
    public const string Key = "stablesim.file_checksum";

    public const string Blank = "crc32c:00000000";

    private const int Digits = 8;

    public static void Apply(Stream part)
    {
        (long place, _, byte[] due) = Compute(part) ?? throw new InvalidOperationException("The footer has no seal.");
        part.Position = place;
        part.Write(due);
    }

    public static bool Holds(Stream part) => Compute(part) is var (_, found, due) && found.SequenceEqual(due);

    private static (long Place, byte[] Found, byte[] Due)? Compute(Stream part)
    {
        byte[] footer = ParquetFooter.Read(part);
        long start = part.Length - footer.Length;
        part.Position = 0;
        uint body = Crc.Of(part, start);

        byte[] label = Encoding.ASCII.GetBytes(Blank[..^Digits]);
        int at = footer.AsSpan().LastIndexOf(label);
        if (at < 0)
        {
            return null;
        }

        Span<byte> digits = footer.AsSpan(at + label.Length, Digits);
        byte[] found = digits.ToArray();
        digits.Fill((byte)'0');
        return (start + at + label.Length, found, Encoding.ASCII.GetBytes($"{Crc.Of(footer, body):x8}"));
    }
}
