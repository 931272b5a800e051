using System.Numerics;
using System.Runtime.CompilerServices;

namespace StableSim.Experiments.Storage;

/// <summary>The columns of a part's row group that hold results.</summary>
internal sealed class RowGroup
{
    /// <summary>The rows of every group but a part's last.</summary>
    public const int Size = 1 << 16;

    public double[] Estimates { get; } = GC.AllocateUninitializedArray<double>(Size);

    public double[] StandardErrors { get; } = GC.AllocateUninitializedArray<double>(Size);

    public int[] Statuses { get; } = GC.AllocateUninitializedArray<int>(Size);

    /// <summary>How many enumerations are in these rows, which must not be overwritten meanwhile.</summary>
    public int Readers { get; set; }

    /// <summary>
    /// CRC-32C of the first rows. Parquet's own structure shows a truncation, but not a changed byte.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public uint Checksum(int rows)
    {
        uint crc = uint.MaxValue;
        for (int i = 0; i < rows; i++)
        {
            crc = BitOperations.Crc32C(crc, BitConverter.DoubleToUInt64Bits(Estimates[i]));
            crc = BitOperations.Crc32C(crc, BitConverter.DoubleToUInt64Bits(StandardErrors[i]));
            crc = BitOperations.Crc32C(crc, (uint)Statuses[i]);
        }

        return ~crc;
    }
}
