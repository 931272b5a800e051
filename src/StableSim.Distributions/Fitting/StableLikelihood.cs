using System.Runtime.CompilerServices;
using System.Runtime.Intrinsics;
using static StableSim.Distributions.Numerics.VectorMath;
using V = System.Runtime.Intrinsics.Vector512<double>;

namespace StableSim.Distributions.Fitting;

/// <summary>The log-likelihood of a linear model with stable errors. Scratch for one thread.</summary>
/// <remarks>
/// With the centre c and the width w = σ w(α) of the <see cref="PeakFrame"/>, a row adds g(z) − log w at
/// z = (y − c − x′β) / w. A series is the model with no regressors.
/// </remarks>
internal sealed class StableLikelihood : ILikelihood
{
    /// <summary>The coordinates: the logits of α and b, log σ, and the centre, which the slopes follow.</summary>
    public const int Alpha = 0,
        B = 1,
        LogScale = 2,
        Centre = 3;

    /// <summary>Rows are taken so many at a time, so that what is kept of each stays in the cache.</summary>
    private const int Chunk = 256;

    private readonly DensitySlice density = new();
    private readonly int stride;
    private readonly double[] response;
    private readonly double[] columns;
    private readonly double[] ones = [.. Enumerable.Repeat(1.0, Chunk)];
    private readonly double[] weighted = new double[Chunk];

    // Where each row of the chunk lies: see DensitySlice.Locate.
    private readonly double[] positions = new double[Chunk],
        rates = new double[Chunk],
        bends = new double[Chunk],
        sechs = new double[Chunk],
        tanhs = new double[Chunk];

    // Each row's g′ and g″, the size of g″, and the derivatives of g′ in the shapes and (but for sign) in log w.
    private readonly double[] slopes = new double[Chunk],
        curvatures = new double[Chunk],
        sizes = new double[Chunk],
        slopesByAlpha = new double[Chunk],
        slopesByB = new double[Chunk],
        slopesByWidth = new double[Chunk];

    public StableLikelihood(int rows, int regressors)
    {
        (Rows, Regressors, stride) = (rows, regressors, Padded(rows));
        response = new double[stride];
        columns = new double[checked(stride * regressors)];
    }

    public int Rows { get; }

    public int Regressors { get; }

    public int Size => Centre + 1 + Regressors;

    public int Shapes => 2;

    /// <summary>Σ (∂ℓᵢ/∂c)² at the point last expanded.</summary>
    public double SquaredScores { get; private set; }

    /// <summary>y, for the caller to fill.</summary>
    public Span<double> Response => response.AsSpan(0, Rows);

    /// <summary>A regressor, for the caller to fill.</summary>
    public Span<double> Column(int k) => columns.AsSpan(k * stride, Rows);

    public void Expand(Expansion at)
    {
        Jet alpha = ShapeAxis.Alpha.Parameter(at.Point[Alpha]),
            frame = PeakFrame.LogWidth(alpha.Value).After(alpha);
        double logWidth = at.Point[LogScale] + frame.Value,
            perWidth = Math.Exp(-logWidth);
        density.MoveTo(at.Point[Alpha], at.Point[B]);
        at.Clear();
        SquaredScores = 0;
        for (int from = 0; from < Rows; from += Chunk)
        {
            int count = Math.Min(Chunk, Rows - from);
            Locate(at.Point, perWidth, from, count);
            AddLaw(at, count);
            AddCoefficients(at, perWidth, from, count);
            SquaredScores += perWidth * perWidth * Dot(slopes.AsSpan(0, Padded(count)), slopes);
        }

        at.Value -= Rows * logWidth;
        at.Gradient[LogScale] -= Rows;
        FromWidthToScale(at, frame);
    }

    private static int Padded(int count) => (count + V.Count - 1) / V.Count * V.Count;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        V sum = V.Zero;
        for (int i = 0; i < a.Length; i += V.Count)
        {
            sum = Fma(Vector512.Create(a[i..]), Vector512.Create(b[i..]), sum);
        }

        return Sum(sum);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void Multiply(ReadOnlySpan<double> a, ReadOnlySpan<double> b, Span<double> product)
    {
        for (int i = 0; i < a.Length; i += V.Count)
        {
            (Vector512.Create(a[i..]) * Vector512.Create(b[i..])).CopyTo(product[i..]);
        }
    }

    /// <summary>
    /// So far the scale's coordinate was log w. But w shrinks by many powers of ten as α falls, while σ stays put, so
    /// Newton's steps go much further in log σ.
    /// </summary>
    private static void FromWidthToScale(Expansion at, Jet frame)
    {
        double[,] information = at.Information;
        double cross = information[LogScale, Alpha] + (frame.Slope * information[LogScale, LogScale]);
        information[Alpha, Alpha] +=
            (frame.Slope * (information[LogScale, Alpha] + cross)) - (frame.Bend * at.Gradient[LogScale]);
        information[B, Alpha] += frame.Slope * information[LogScale, B];
        information[LogScale, Alpha] = cross;
        for (int j = Centre; j < at.Point.Length; j++)
        {
            information[j, Alpha] += frame.Slope * information[j, LogScale];
        }

        at.Gradient[Alpha] += frame.Slope * at.Gradient[LogScale];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Locate(double[] point, double perWidth, int from, int count)
    {
        for (int i = 0; i < count; i += V.Count)
        {
            V residual = Vector512.Create(response, from + i) - All(point[Centre]);
            for (int k = 0; k < Regressors; k++)
            {
                residual = Fma(
                    All(-point[Centre + 1 + k]),
                    Vector512.Create(columns, (k * stride) + from + i),
                    residual
                );
            }

            DensitySlice.Locate(residual * perWidth, out V position, out V rate, out V bend, out V sech, out V tanh);
            position.CopyTo(positions, i);
            rate.CopyTo(rates, i);
            bend.CopyTo(bends, i);
            sech.CopyTo(sechs, i);
            tanh.CopyTo(tanhs, i);
        }
    }

    /// <summary>Adds the terms in the shapes and log w, and keeps what the coefficients need of each row.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddLaw(Expansion at, int count)
    {
        V sum = V.Zero,
            stretch = V.Zero;
        double stretchBend = 0;
        for (int i = 0; i < count; i++)
        {
            sum += density.At(positions[i], out V slope, out V bend);
            (double rate, double sech, double tanh) = (rates[i], sechs[i], tanhs[i]);

            // The derivatives are taken in u = arsinh z first, where nothing overflows. `second` is (1 + z²) g″.
            V byU = slope * rate;
            double first = byU.ToScalar(),
                second = (bend.ToScalar() * rate * rate) + (slope.ToScalar() * bends[i]) - (tanh * first),
                mixed = first + (tanh * second);
            stretch = Fma(All(tanh), byU, stretch);
            stretchBend += tanh * mixed;
            slopes[i] = sech * first;
            curvatures[i] = sech * sech * second;
            sizes[i] = sech * sech * Math.Abs(second);
            slopesByWidth[i] = sech * mixed;
            slopesByAlpha[i] = sech * byU.GetElement(DensitySlice.ByAlpha);
            slopesByB[i] = sech * byU.GetElement(DensitySlice.ByB);
        }

        for (int i = count; i < Padded(count); i++)
        {
            slopes[i] = curvatures[i] = sizes[i] = slopesByWidth[i] = slopesByAlpha[i] = slopesByB[i] = 0;
        }

        at.Value += sum.ToScalar();
        at.Gradient[Alpha] += sum[DensitySlice.ByAlpha];
        at.Gradient[B] += sum[DensitySlice.ByB];
        at.Gradient[LogScale] -= stretch.ToScalar();
        at.Information[Alpha, Alpha] -= sum[DensitySlice.ByAlphaAlpha];
        at.Information[B, Alpha] -= sum[DensitySlice.ByAlphaB];
        at.Information[B, B] -= sum[DensitySlice.ByBB];
        at.Information[LogScale, Alpha] += stretch[DensitySlice.ByAlpha];
        at.Information[LogScale, B] += stretch[DensitySlice.ByB];
        at.Information[LogScale, LogScale] -= stretchBend;
    }

    /// <summary>Adds the terms in the centre and the slopes.</summary>
    private void AddCoefficients(Expansion at, double perWidth, int from, int count)
    {
        for (int j = Centre; j < Size; j++)
        {
            ReadOnlySpan<double> x = Regressor(j);
            at.Gradient[j] -= perWidth * Dot(x, slopes);
            at.Information[j, Alpha] += perWidth * Dot(x, slopesByAlpha);
            at.Information[j, B] += perWidth * Dot(x, slopesByB);
            at.Information[j, LogScale] -= perWidth * Dot(x, slopesByWidth);
            Multiply(x, sizes, weighted);
            at.Stiffness[j] += perWidth * perWidth * Dot(x, weighted);
            Multiply(x, curvatures, weighted);
            for (int k = Centre; k <= j; k++)
            {
                at.Information[j, k] -= perWidth * perWidth * Dot(Regressor(k), weighted);
            }
        }

        ReadOnlySpan<double> Regressor(int j) =>
            j == Centre
                ? ones.AsSpan(0, Padded(count))
                : columns.AsSpan(((j - Centre - 1) * stride) + from, Padded(count));
    }
}
