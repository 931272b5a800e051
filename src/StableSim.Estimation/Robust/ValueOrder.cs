using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation.Robust;

/// <summary>Sorts a sample's rows by each regressor in turn, and last by the response.</summary>
/// <remarks>
/// A search that draws rows by their place in this order draws the same ones however the data was shuffled, whatever
/// the regressors' units, and whatever linear function of them was added to the response.
/// </remarks>
internal sealed class ValueOrder(Sample sample)
{
    private readonly Design design = sample.Design;
    private readonly int[] rows = new int[sample.Design.Rows];
    private readonly double[] keys = new double[Columns.Padded(sample.Design.Rows)];

    /// <summary>The sign by which each regressor is sorted; 0 until it is needed.</summary>
    private readonly int[] directions = new int[sample.Design.Regressors];

    /// <summary>The sample's rows, from first to last.</summary>
    public ReadOnlySpan<int> Rows => rows;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Sort()
    {
        directions.AsSpan().Clear();
        Ranker ranker = sample.Scratch<RankStatistic>().Ranker;
        Dense.AddScaled([], Direction(0), design.Values[0], ranker.Values);
        ranker.Rank();
        ranker.Order.CopyTo(rows);
        if (ranker.HasTies)
        {
            Dense.Gather(ranker.Values, rows, keys);
            SortRuns(0, rows.Length, 1);
        }
    }

    /// <summary>Sorts each run of equal keys in a stretch by a column, and what still ties by the next.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SortRuns(int from, int to, int column)
    {
        bool last = column == design.Regressors;
        for (int start = from, end = from + 1; end <= to; end++)
        {
            if (end < to && keys[end] == keys[start])
            {
                continue;
            }

            if (end - start > 1)
            {
                ReadOnlySpan<double> values = last ? sample.Response : design.Values[column];
                int direction = last ? 1 : Direction(column);
                for (int i = start; i < end; i++)
                {
                    keys[i] = direction * values[rows[i]];
                }

                keys.AsSpan(start..end).Sort(rows.AsSpan(start..end));
                if (!last)
                {
                    SortRuns(start, end, column + 1);
                }
            }

            start = end;
        }
    }

    /// <summary>The sign of a regressor's skewness, so that negating it leaves the order as it is.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Direction(int column)
    {
        if (directions[column] == 0)
        {
            double skewness = 0;
            foreach (double value in design.Basis[column])
            {
                skewness += value * value * value;
            }

            directions[column] = skewness < -1e-9 ? -1 : 1;
        }

        return directions[column];
    }
}
