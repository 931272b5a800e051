using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>Rows of a regression: regressors of about unit size with the constant last, and their responses.</summary>
internal sealed class RowSet(int capacity, int size)
{
    private readonly AlignedBuffer<double> response = new(capacity);

    public Columns X { get; } = new(capacity, size);

    /// <summary>The responses, with padding.</summary>
    public Span<double> Y => response.Span[..X.PaddedRows];

    public int Count => X.Rows;

    /// <summary>The rounding that the responses came with.</summary>
    public double InheritedRounding { get; set; }

    /// <summary>Becomes the given rows of another set.</summary>
    public void Take(RowSet source, ReadOnlySpan<int> rows)
    {
        X.TakeRows(source.X, rows);
        Dense.Gather(source.Y, rows, Y);
        Y[Count..].Clear();
        InheritedRounding = source.InheritedRounding;
    }

    /// <summary>The least scale that the residuals of a fit can show; below it they are rounding.</summary>
    public double LeastScale(ReadOnlySpan<double> fit) =>
        Math.Max(Rounding.Of(fit, 1, InheritedRounding).Absolute, 1e-300);
}
