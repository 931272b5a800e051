using System.Runtime.CompilerServices;

namespace StableSim.Estimation.Kernels;

/// <summary>A matrix stored column by column, each column aligned and padded with zeros to whole vectors.</summary>
internal sealed class Columns
{
    private readonly AlignedBuffer<double> data;

    public Columns(int rows, int count)
    {
        (Rows, Count, Stride) = (rows, count, Padded(rows));
        data = new AlignedBuffer<double>(checked(Stride * count));
    }

    public int Rows { get; private set; }

    public int Count { get; }

    /// <summary>The distance between columns, and the most rows that fit.</summary>
    public int Stride { get; }

    public int PaddedRows => Padded(Rows);

    public Span<double> All => data.Span;

    /// <summary>A column with its padding.</summary>
    public Span<double> this[int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => data.Span.Slice(column * Stride, PaddedRows);
    }

    public static int Padded(int rows) => (rows + 7) & ~7;

    /// <summary>Becomes the given rows of another matrix.</summary>
    public void TakeRows(Columns source, ReadOnlySpan<int> rows)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThan(rows.Length, Stride);
        Rows = rows.Length;
        for (int j = 0; j < Count; j++)
        {
            Dense.Gather(source[j], rows, this[j]);
            this[j][Rows..].Clear();
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void CopyRow(int row, Span<double> destination)
    {
        Span<double> all = All;
        for (int j = 0; j < Count; j++)
        {
            destination[j] = all[(j * Stride) + row];
        }
    }

    public void SetIdentity()
    {
        All.Clear();
        for (int j = 0; j < Count; j++)
        {
            this[j][j] = 1;
        }
    }
}
