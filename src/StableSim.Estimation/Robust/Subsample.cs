using System.Runtime.CompilerServices;
using StableSim.Estimation.Lad;

namespace StableSim.Estimation.Robust;

/// <summary>About a given number of a large sample's rows, among them some from every level of a factor.</summary>
/// <remarks>
/// Rows are taken systematically with unequal chances (Madow 1949). A level with m rows gives each a hat value of at
/// least 1/m, so a chance in proportion to the hat value keeps rare levels in the subsample.
/// </remarks>
internal sealed class Subsample
{
    /// <summary>Each level gets about this many rows, or all that it has.</summary>
    public const int RowsForEachLevel = 20;

    private readonly int usual;
    private readonly int[] chosen;

    public Subsample(int usual, int size)
    {
        // The hat values sum to p, which bounds the rows that they add.
        this.usual = usual;
        chosen = new int[usual + (RowsForEachLevel * size) + 2];
        Rows = new RowSet(chosen.Length, size);
    }

    public RowSet Rows { get; }

    /// <summary>Draws the rows.</summary>
    /// <param name="all">The whole sample.</param>
    /// <param name="hatValues">The hat value of each of its rows.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Draw(RowSet all, ReadOnlySpan<double> hatValues)
    {
        double even = (double)usual / all.Count,
            total = 0,
            next = Mark(0);
        int count = 0;
        for (int i = 0; i < all.Count; i++)
        {
            double chance = double.MaxNative(even, RowsForEachLevel * hatValues[i]);
            total += double.MinNative(chance, 1);
            if (total > next || chance >= 1)
            {
                chosen[count++] = i;
                next = Mark(count);
            }
        }

        Rows.Take(all, chosen.AsSpan(0, count));

        // One mark falls in each unit of the running total, at a place that no period in the data can follow.
        static double Mark(int index) => index + LadSimplex.Jitter(index) - 1;
    }
}
