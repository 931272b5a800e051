using StableSim.Estimation.Kernels;
using StableSim.Estimation.Lad;

namespace StableSim.Estimation.Robust;

/// <summary>LAD fits that the search for the S-estimate starts from. Scratch for one thread.</summary>
/// <remarks>
/// With many coefficients, hardly any random set of p rows is free of outliers. LAD needs no luck: it puts each level
/// of a factor at its median, and resists leverage once the rows far from the regressors' medians are weighted down.
/// </remarks>
internal sealed class LadStarts(int capacity, int size)
{
    /// <summary>A row with a regressor more spreads than this from its median gets less weight.</summary>
    private const double Far = 3;

    private readonly LadSimplex simplex = new(capacity, size);
    private readonly RowSet weighted = new(capacity, size);
    private readonly AlignedBuffer<double> weights = new(capacity);
    private readonly int[] everyRow = [.. Enumerable.Range(0, capacity)];

    /// <summary>Writes plain LAD; false if it was not reached.</summary>
    public bool TryPlain(RowSet rows, Span<double> fit) => Solve(rows, fit);

    /// <summary>Writes LAD with far rows weighted down; false if no row is far, or it was not reached.</summary>
    public bool TryWeighted(RowSet rows, Span<double> fit)
    {
        Span<double> w = weights.Span[..rows.X.PaddedRows];
        w.Fill(Far);
        for (int j = 0; j < size; j++)
        {
            ReadOnlySpan<double> column = rows.X[j];
            for (int i = 0; i < w.Length; i++)
            {
                w[i] = double.MaxNative(w[i], Math.Abs(column[i]));
            }
        }

        if (!w.ContainsAnyExcept(Far))
        {
            return false;
        }

        // A row's pull on LAD is its distance times its weight, so with the cube it fades as the row moves out.
        foreach (ref double weight in w)
        {
            double nearness = Far / weight;
            weight = nearness * nearness * nearness;
        }

        weighted.Take(rows, everyRow.AsSpan(0, rows.Count));
        WeightKernels.Multiply(w, weighted.Y, weighted.Y);
        for (int j = 0; j < size; j++)
        {
            WeightKernels.Multiply(w, weighted.X[j], weighted.X[j]);
        }

        return Solve(weighted, fit);
    }

    /// <summary>The simplex expects columns of length 1. For entries of size 1, rounding is that of one row.</summary>
    private bool Solve(RowSet rows, Span<double> fit)
    {
        fit.Clear();
        return simplex.Solve(new LadProblem(rows.X, rows.Y, fullRows: 1, rows.InheritedRounding), fit);
    }
}
