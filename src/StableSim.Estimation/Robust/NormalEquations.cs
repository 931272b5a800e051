using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>Factors X′WX = LL′ and solves with it. Scratch for one thread.</summary>
internal sealed class NormalEquations(int size)
{
    /// <summary>A pivot below this share of its diagonal element has lost most of its digits.</summary>
    private const double LeastPivot = 1e-10;

    /// <summary>A column that keeps less than this share of its length is a combination of the earlier ones.</summary>
    private const double LeastIndependence = 1e-14;

    /// <summary>L row by row, with the reciprocals of its diagonal; 0 there marks a dependent column.</summary>
    private readonly double[] lower = new double[size * size];
    private Columns? orthogonal;

    /// <summary>
    /// Cholesky's method on X′WX + ridge × I. The weights may be negative; false unless the sum is clearly positive.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryFactor(Columns x, ReadOnlySpan<double> weights, double ridge = 0)
    {
        WeightKernels.Gram(x, weights, lower);
        for (int j = 0; j < size; j++)
        {
            Span<double> row = lower.AsSpan(j * size, j + 1);
            Forward(row[..j]);
            double pivot = row[j] + ridge - Dense.SumOfSquares(row[..j]);
            if (!(pivot > LeastPivot * Math.Abs(row[j])))
            {
                return false;
            }

            row[j] = 1 / Math.Sqrt(pivot);
        }

        return true;
    }

    /// <summary>
    /// Factors for any weights that are not negative. Coefficients that they leave open are then solved as 0.
    /// </summary>
    public void Factor(Columns x, ReadOnlySpan<double> weights)
    {
        if (!TryFactor(x, weights))
        {
            Orthogonalize(x, weights);
        }
    }

    /// <summary>Replaces g by (X′WX)⁻¹ g, and returns g′ (X′WX)⁻¹ g.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public double Solve(Span<double> vector)
    {
        Forward(vector);
        double form = Dense.SumOfSquares(vector);
        for (int j = size - 1; j >= 0; j--)
        {
            ReadOnlySpan<double> row = lower.AsSpan(j * size, j + 1);
            double value = vector[j] *= row[j];
            for (int k = 0; k < j; k++)
            {
                vector[k] -= row[k] * value;
            }
        }

        return form;
    }

    /// <summary>Writes L⁻¹ row by row into a p × p array. Its transpose is a root of (X′WX)⁻¹.</summary>
    public void InvertFactor(Span<double> inverse)
    {
        Span<double> column = stackalloc double[size];
        for (int k = 0; k < size; k++)
        {
            column.Clear();
            column[k] = 1;
            Forward(column);
            for (int j = 0; j < size; j++)
            {
                inverse[(j * size) + k] = column[j];
            }
        }
    }

    /// <summary>Replaces the first elements of g by those of L⁻¹ g.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Forward(Span<double> vector)
    {
        for (int j = 0; j < vector.Length; j++)
        {
            ReadOnlySpan<double> row = lower.AsSpan(j * size, j + 1);
            double value = vector[j];
            for (int k = 0; k < j; k++)
            {
                value -= row[k] * vector[k];
            }

            vector[j] = value * row[j];
        }
    }

    /// <summary>
    /// Finds L by Gram–Schmidt on the weighted columns, which is slower but loses half as many digits.
    /// </summary>
    private void Orthogonalize(Columns x, ReadOnlySpan<double> weights)
    {
        // The last column holds the roots of the weights.
        orthogonal = orthogonal?.Stride >= x.Stride ? orthogonal : new Columns(x.Stride, size + 1);
        int rows = x.PaddedRows;
        Span<double> roots = orthogonal[size][..rows];
        for (int i = 0; i < rows; i++)
        {
            roots[i] = Math.Sqrt(weights[i]);
        }

        for (int j = 0; j < size; j++)
        {
            Span<double> column = orthogonal[j][..rows],
                row = lower.AsSpan(j * size, j + 1);
            WeightKernels.Multiply(roots, x[j], column);
            double whole = Dense.Norm(column);
            for (int k = 0; k < j; k++)
            {
                row[k] = Dense.Dot(column, orthogonal[k]);
                Dense.AddScaled(column, -row[k], orthogonal[k], column);
            }

            double length = Dense.Norm(column);
            row[j] = length > LeastIndependence * whole ? 1 / length : 0;
            Dense.AddScaled([], row[j], column, column);
        }
    }
}
