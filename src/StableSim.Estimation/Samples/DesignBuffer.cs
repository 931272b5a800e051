using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Options;

namespace StableSim.Estimation.Samples;

/// <summary>
/// Regressors and their QR factorization, in memory that can be filled and factored again. A simulation that redraws
/// its design keeps one for each thread.
/// </summary>
/// <remarks>
/// The factorization is Gram–Schmidt on the centred columns, repeated where a column loses much of its length, which
/// is as accurate as Householder's. It treats all rows alike, so that equal rows of X stay exactly equal in Q and tie
/// as they should.
/// </remarks>
internal sealed class DesignBuffer
{
    /// <summary>A column that keeps less than this share of its length is a combination of the earlier ones.</summary>
    private const double LeastIndependence = 1e-9;

    private readonly double[] means;
    private readonly double[] lengths;

    /// <summary>R and its inverse, both upper triangular: centred X = QR.</summary>
    private readonly double[][] triangle;
    private readonly double[][] inverse;

    /// <summary>An empty buffer, to be filled through <see cref="Values"/> and then factored.</summary>
    public DesignBuffer(int rows, int regressors, IReadOnlyList<string>? names = null)
    {
        Names = names is null ? [.. Enumerable.Range(1, regressors).Select(k => $"x{k}")] : [.. names];
        if (regressors < 1 || Names.Count != regressors)
        {
            throw new ArgumentException("A design needs at least one regressor, and one name for each.");
        }

        if (rows <= regressors + 1)
        {
            throw new ArgumentException(
                $"{rows} rows are too few for an intercept and {Spelling.List(Names)}: "
                    + $"that takes at least {regressors + 2}. "
                    + "Add rows or use fewer predictors."
            );
        }

        (Rows, Regressors) = (rows, regressors);
        Values = new Columns(rows, regressors);
        Basis = new Columns(rows, regressors + 1);
        Basis[regressors][..rows].Fill(1 / Math.Sqrt(rows));
        (means, lengths) = (new double[regressors], new double[regressors]);
        triangle = [.. Names.Select(_ => new double[regressors])];
        inverse = [.. Names.Select(_ => new double[regressors])];
    }

    /// <summary>n.</summary>
    public int Rows { get; }

    /// <summary>K, which does not count the intercept.</summary>
    public int Regressors { get; }

    /// <summary>The regressors' names.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>X as it was given.</summary>
    public Columns Values { get; }

    /// <summary>
    /// Orthonormal columns: the K of Q, then the constant. Estimators work with coefficients on these.
    /// </summary>
    public Columns Basis { get; }

    /// <summary>Counts the factorizations so far, so that what was derived from one knows when it is stale.</summary>
    public long Version { get; private set; }

    public ReadOnlySpan<double> Means => means;

    /// <summary>
    /// Factors <see cref="Values"/>; returns the first column that depends on the others, if there is one.
    /// </summary>
    public int? Factor()
    {
        Version++;
        Span<double> overlaps = stackalloc double[Regressors];
        for (int k = 0; k < Regressors; k++)
        {
            Span<double> column = Basis[k];
            double unit = Centre(k, column),
                length = Math.Sqrt(Dense.Dot(column, column));
            lengths[k] = length * unit;
            double least = Math.Max(LeastIndependence * length, 1e-14 * Math.Abs(means[k] / unit) * Math.Sqrt(Rows));
            for (int j = 0; j < k; j++)
            {
                triangle[j][k] = 0;
            }

            for (double before = double.MaxValue; k > 0 && length > least && length < 0.7 * before;)
            {
                Dense.Project(Basis, column, overlaps[..k]);
                Dense.Subtract(column, Basis, overlaps[..k], column);
                for (int j = 0; j < k; j++)
                {
                    triangle[j][k] += overlaps[j] * unit;
                }

                (before, length) = (length, Math.Sqrt(Dense.Dot(column, column)));
            }

            if (!(length > least))
            {
                return k;
            }

            Dense.AddScaled([], 1 / length, column, column);
            triangle[k][k] = length * unit;
            inverse[k][k] = 1 / triangle[k][k];
            for (int j = 0; j < k; j++)
            {
                inverse[j][k] = -Explained(j, k) * inverse[k][k];
            }
        }

        return null;
    }

    /// <summary>Turns coefficients on the orthonormal columns into slopes on the regressors.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void ToSlopes(ReadOnlySpan<double> coefficients, Span<double> slopes)
    {
        for (int j = 0; j < Regressors; j++)
        {
            double sum = 0;
            for (int k = j; k < Regressors; k++)
            {
                sum += inverse[j][k] * coefficients[k];
            }

            slopes[j] = sum;
        }
    }

    /// <summary>Adds what a change in one slope does to the coefficients on the orthonormal columns.</summary>
    public void AddSlope(int index, double change, Span<double> coefficients)
    {
        for (int j = 0; j <= index; j++)
        {
            coefficients[j] += triangle[j][index] * change;
        }
    }

    /// <summary>The weight of each coefficient on the orthonormal columns in one slope.</summary>
    public ReadOnlySpan<double> SlopeWeights(int index) => inverse[index];

    /// <summary>The root of a diagonal element of (X′X)⁻¹, for centred X.</summary>
    public double UnitStandardError(int index) => Dense.Norm(inverse[index]);

    /// <summary>The row that the orthonormal columns would have for some centred regressors.</summary>
    public double[] OnBasis(ReadOnlySpan<double> centred)
    {
        double[] row = new double[Regressors];
        for (int k = 0; k < Regressors; k++)
        {
            for (int j = 0; j <= k; j++)
            {
                row[k] += centred[j] * inverse[j][k];
            }
        }

        return row;
    }

    /// <summary>
    /// Writes a column less its mean, divided by a power of two that keeps squares in range; returns that unit.
    /// </summary>
    private double Centre(int k, Span<double> column)
    {
        double largest = double.Epsilon;
        foreach (double value in Values[k])
        {
            largest = double.MaxNative(largest, Math.Abs(value));
        }

        double unit = Math.ScaleB(1, Math.Max(Math.ILogB(largest), -1000));
        ReadOnlySpan<double> constant = Basis[Regressors];
        Dense.AddScaled([], 1 / unit, Values[k], column);
        means[k] = 0;
        for (int pass = 0; pass < 2; pass++)
        {
            double overlap = Dense.Dot(column, constant);
            Dense.AddScaled(column, -overlap, constant, column);
            means[k] += overlap * constant[0] * unit;
        }

        return unit;
    }

    /// <summary>The coefficient of regressor j when regressor k is regressed on those before it.</summary>
    private double Explained(int j, int k)
    {
        double sum = 0;
        for (int m = j; m < k; m++)
        {
            sum += inverse[j][m] * triangle[m][k];
        }

        return sum;
    }

    /// <summary>Says what the column that <see cref="Factor"/> returned depends on.</summary>
    public string DescribeDependence(int k)
    {
        string[] others =
        [
            .. Enumerable
                .Range(0, k)
                .Where(j => Math.Abs(Explained(j, k)) * lengths[j] > 1e-6 * lengths[k])
                .Select(j => Names[j]),
        ];
        return others.Length == 0
            ? $"'{Names[k]}' is constant, so its effect cannot be told from the intercept. Leave it out."
            : $"'{Names[k]}' is collinear with {Spelling.List(others)}, so their effects cannot be told apart. "
                + "Leave one of them out.";
    }
}
