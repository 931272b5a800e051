using System.Numerics;
using System.Runtime.CompilerServices;
using Parquet;
using Parquet.Schema;

namespace StableSim.Experiments.Storage;

/// <summary>The columns of a part's row group that hold results.</summary>
internal sealed class RowGroup(int capacity = RowGroup.Size)
{
    /// <summary>The rows of every group but a part's last.</summary>
    public const int Size = 1 << 16;

    public double[] Estimates { get; } = GC.AllocateUninitializedArray<double>(capacity);

    public double[] StandardErrors { get; } = GC.AllocateUninitializedArray<double>(capacity);

    public int[] Statuses { get; } = GC.AllocateUninitializedArray<int>(capacity);

    /// <summary>How many enumerations are in these rows, which must not be overwritten meanwhile.</summary>
    public int Readers { get; set; }

    public static void ReadColumn<T>(ParquetRowGroupReader rows, DataField field, T[] values)
        where T : struct =>
        rows.ReadAsync(field, values.AsMemory(0, (int)rows.RowCount)).AsTask().GetAwaiter().GetResult();

    /// <summary>Reads the results of a row group, and returns their checksum.</summary>
    public uint Fill(ParquetRowGroupReader rows)
    {
        ReadColumn(rows, PartFormat.Estimate, Estimates);
        ReadColumn(rows, PartFormat.StandardError, StandardErrors);
        ReadColumn(rows, PartFormat.Status, Statuses);
        return Checksum((int)rows.RowCount);
    }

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
