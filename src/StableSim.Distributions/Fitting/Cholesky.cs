namespace StableSim.Distributions.Fitting;

/// <summary>Solves with part of an information matrix. Unlike Math.NET's, it allocates nothing.</summary>
internal sealed class Cholesky(int size)
{
    /// <summary>A pivot that keeps less than this share of its diagonal element is rounding.</summary>
    private const double LeastPivot = 1e-12;

    private readonly double[,] factor = new double[size, size];
    private readonly int[] kept = new int[size];
    private readonly double[] work = new double[size];
    private int count;

    /// <summary>Factors the free rows and columns of A + diag(ridge), if they are positive definite.</summary>
    public bool TryFactor(double[,] lowerTriangle, ReadOnlySpan<bool> free, ReadOnlySpan<double> ridge)
    {
        count = 0;
        for (int i = 0; i < size; i++)
        {
            if (free[i])
            {
                kept[count++] = i;
            }
        }

        for (int i = 0; i < count; i++)
        {
            for (int j = 0; j <= i; j++)
            {
                double element = lowerTriangle[kept[i], kept[j]] + (i == j && !ridge.IsEmpty ? ridge[kept[i]] : 0),
                    rest = element;
                for (int k = 0; k < j; k++)
                {
                    rest -= factor[i, k] * factor[j, k];
                }

                if (i == j && !(rest > LeastPivot * Math.Abs(element)))
                {
                    return false;
                }

                factor[i, j] = i == j ? Math.Sqrt(rest) : rest / factor[j, j];
            }
        }

        return true;
    }

    /// <summary>Sets x to A⁻¹v in the free coordinates and to 0 in the others, and returns v′x.</summary>
    public double Solve(ReadOnlySpan<double> v, Span<double> x)
    {
        double form = InverseForm(v);
        x.Clear();
        for (int i = count - 1; i >= 0; i--)
        {
            for (int k = i + 1; k < count; k++)
            {
                work[i] -= factor[k, i] * work[k];
            }

            x[kept[i]] = work[i] /= factor[i, i];
        }

        return form;
    }

    /// <summary>v′A⁻¹v over the free coordinates.</summary>
    public double InverseForm(ReadOnlySpan<double> v)
    {
        double form = 0;
        for (int i = 0; i < count; i++)
        {
            double rest = v[kept[i]];
            for (int k = 0; k < i; k++)
            {
                rest -= factor[i, k] * work[k];
            }

            work[i] = rest / factor[i, i];
            form += work[i] * work[i];
        }

        return form;
    }
}
