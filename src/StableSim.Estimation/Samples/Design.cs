using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation;

/// <summary>
/// The regressors of a linear model with an intercept. A design that exists has full rank and more than K + 1 rows.
/// It is immutable, and safe to share between threads.
/// </summary>
/// <remarks>
/// Only built-in estimators are ever shown a design whose memory is used again: other code gets a copy of it.
/// </remarks>
public sealed class Design
{
    private readonly DesignBuffer buffer;

    /// <summary>
    /// Creates a design from a matrix with one row for each observation, and no column for the intercept.
    /// </summary>
    /// <param name="regressors">The n × K matrix X.</param>
    /// <param name="names">The columns' names, for messages; x1, x2 … if omitted.</param>
    /// <exception cref="ArgumentException">
    /// Too few rows, a value that is not finite, or constant or collinear columns.
    /// </exception>
    public Design(double[,] regressors, IReadOnlyList<string>? names = null)
        : this(regressors, names, rowOrder: null) { }

    /// <summary>The same, with the rows taken in a given order.</summary>
    internal Design(double[,] regressors, IReadOnlyList<string>? names, int[]? rowOrder)
        : this(new DesignBuffer(regressors.GetLength(0), regressors.GetLength(1), names))
    {
        Span<double> all = Values.All;
        for (int i = 0; i < Rows; i++)
        {
            int row = rowOrder?[i] ?? i;
            for (int k = 0; k < Regressors; k++)
            {
                all[(k * Values.Stride) + i] = double.IsFinite(regressors[row, k])
                    ? regressors[row, k]
                    : throw new ArgumentException($"'{Names[k]}' is not a finite number in row {row + 1}.");
            }
        }

        if (buffer.Factor() is int column)
        {
            throw new ArgumentException(buffer.DescribeDependence(column));
        }
    }

    /// <summary>A view of a buffer, which shows whatever that buffer last factored.</summary>
    internal Design(DesignBuffer buffer) =>
        (this.buffer, Rows, Regressors, Values, Basis) = (
            buffer,
            buffer.Rows,
            buffer.Regressors,
            buffer.Values,
            buffer.Basis
        );

    /// <summary>n.</summary>
    public int Rows { get; }

    /// <summary>K, which does not count the intercept.</summary>
    public int Regressors { get; }

    /// <summary>The regressors' names.</summary>
    public IReadOnlyList<string> Names => buffer.Names;

    /// <summary>X as it was given.</summary>
    internal Columns Values { get; }

    /// <summary>
    /// Orthonormal columns: the K of Q, then the constant. Estimators work with coefficients on these.
    /// </summary>
    internal Columns Basis { get; }

    internal ReadOnlySpan<double> Means => buffer.Means;

    /// <inheritdoc cref="DesignBuffer.Version"/>
    internal long Version => buffer.Version;

    /// <summary>One regressor's values, counting from 0.</summary>
    public ReadOnlySpan<double> Column(int index)
    {
        ArgumentOutOfRangeException.ThrowIfGreaterThanOrEqual((uint)index, (uint)Regressors, nameof(index));
        return Values[index][..Rows];
    }

    /// <summary>A design of its own with some of these columns, which are independent as all of them are.</summary>
    internal Design Copy(IReadOnlyList<int> columns)
    {
        var copy = new DesignBuffer(Rows, columns.Count, [.. columns.Select(k => Names[k])]);
        for (int k = 0; k < columns.Count; k++)
        {
            Column(columns[k]).CopyTo(copy.Values[k]);
        }

        _ = copy.Factor();
        return new Design(copy);
    }

    /// <inheritdoc cref="DesignBuffer.ToSlopes"/>
    internal void ToSlopes(ReadOnlySpan<double> coefficients, Span<double> slopes) =>
        buffer.ToSlopes(coefficients, slopes);

    /// <inheritdoc cref="DesignBuffer.AddSlope"/>
    internal void AddSlope(int index, double change, Span<double> coefficients) =>
        buffer.AddSlope(index, change, coefficients);

    /// <inheritdoc cref="DesignBuffer.UnitStandardError"/>
    internal double UnitStandardError(int index) => buffer.UnitStandardError(index);

    /// <summary>The root of x̄′(X′X)⁻¹x̄: how much the slopes' uncertainty adds to the intercept's.</summary>
    internal double UnitStandardErrorAtMeans() => Dense.Norm(OnBasis(Means));

    /// <inheritdoc cref="DesignBuffer.SlopeWeights"/>
    internal ReadOnlySpan<double> SlopeWeights(int index) => buffer.SlopeWeights(index);

    /// <inheritdoc cref="DesignBuffer.OnBasis"/>
    internal double[] OnBasis(ReadOnlySpan<double> centred) => buffer.OnBasis(centred);

    /// <summary>Writes each row's leverage in least squares, from 1/n to 1.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    internal void HatValues(Span<double> leverages)
    {
        leverages.Clear();
        for (int k = 0; k <= Regressors; k++)
        {
            ReadOnlySpan<double> column = Basis[k][..Rows];
            for (int i = 0; i < column.Length; i++)
            {
                leverages[i] += column[i] * column[i];
            }
        }
    }
}
