using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;
using static StableSim.Estimation.Kernels.Branchless;

namespace StableSim.Estimation.Lad;

/// <summary>
/// Exact LAD by a simplex method with long steps, after Barrodale and Roberts (1973). Scratch for one thread.
/// </summary>
/// <remarks>
/// <para>
/// From a vertex it follows the steepest edge to that edge's lowest point, until no edge descends. The fit and the
/// residuals are recomputed from the basis at each vertex, so an outlier that passed through the basis leaves no trace.
/// </para>
/// <para>
/// Two infinitesimal perturbations, each a fixed pseudo-random number for each row, settle degenerate data. One of the
/// responses gives signs to zero residuals outside the basis, so the method cannot cycle. One of the weights picks a
/// single vertex where several are optimal, whatever the path, which keeps the estimate equivariant.
/// </para>
/// </remarks>
internal sealed class LadSimplex(int capacity, int size)
{
    /// <summary>A slope within this of 0 is flat. Slopes have no unit: leaving a row costs 1.</summary>
    private const double Flat = 1e-9;

    private readonly VertexBasis basis = new(size);
    private readonly EdgeSearch search = new(capacity);
    private readonly AlignedBuffer<double> response = new(capacity);
    private readonly AlignedBuffer<double> residuals = new(capacity);
    private readonly AlignedBuffer<double> signs = new(capacity);
    private readonly AlignedBuffer<double> rates = new(capacity);
    private readonly AlignedBuffer<double> perturbed = new(capacity);
    private readonly int[] zeros = new int[capacity];
    private readonly double[] fit = new double[Columns.Padded(size)];
    private readonly double[] vector = new double[Columns.Padded(size)];
    private readonly double[] descents = new double[size];
    private readonly double[] work = new double[size];
    private readonly bool[] unusable = new bool[size];
    private int zeroCount;

    public int Capacity => capacity;

    /// <summary>
    /// Moves the fit from a starting point to the optimum. False if there is none, or it was not reached.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool Solve(in LadProblem given, Span<double> solution)
    {
        given.Y.CopyTo(response.Span);
        var problem = new LadProblem(
            given.X,
            response.Span[..given.Y.Length],
            given.FullRows,
            given.InheritedRounding,
            given.Pull
        );
        basis.Start(solution);
        search.Reset();
        unusable.AsSpan().Clear();

        // The limit is far more than any data has needed.
        for (int pivot = 1; pivot < 2000 + (400 * size); pivot++)
        {
            if (pivot % (32 + (2 * size)) == 0)
            {
                basis.Refactor(fit.AsSpan(0, size), problem);
                unusable.AsSpan().Clear();
            }

            Visit(problem);
            int slot = SteepestEdge();
            if (slot < 0 && (slot = FlatEdgeToPreferredVertex(problem)) < 0)
            {
                fit.AsSpan(0, size).CopyTo(solution);
                return double.IsFinite(Dense.Norm(solution));
            }

            int entering = Follow(slot, descents[slot] < 0 ? -1 : 1, problem);
            bool free = basis.Rows[slot] == VertexBasis.NoRow && Math.Abs(descents[slot]) < Flat;
            if (entering >= 0 || (free && (entering = Follow(slot, descents[slot] < 0 ? 1 : -1, problem)) >= 0))
            {
                basis.Exchange(slot, entering, problem);
            }
            else if (free)
            {
                // These rows say nothing about this direction, as when a subsample misses a rare category.
                unusable[slot] = true;
            }
            else
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>A number in [1, 2) that looks random and depends on its argument alone.</summary>
    public static double Jitter(long index)
    {
        ulong bits = (ulong)(index + 1) * 0x9E3779B97F4A7C15;
        bits = (bits ^ (bits >> 32)) * 0xD6E8FEB86659FD93;
        return BitConverter.UInt64BitsToDouble(((bits ^ (bits >> 29)) >> 12) | 0x3FF0000000000000);
    }

    /// <summary>
    /// Computes the vertex's fit, residuals and signs, and how fast the other rows' sum falls along each edge.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Visit(in LadProblem problem)
    {
        Span<double> r = residuals.Span[..problem.X.PaddedRows];
        Rounding rounding = SolveBasis(problem, r);
        int inBasis = 0;
        foreach (int row in basis.Rows)
        {
            if (row != VertexBasis.NoRow)
            {
                r[row] = 0;
                inBasis++;
            }
        }

        zeroCount = 0;
        if (SignKernels.Snap(r, problem.Y, rounding, signs.Span) + inBasis < problem.X.Rows)
        {
            SignZeros(problem);
        }

        Dense.Project(problem.X, signs.Span, vector.AsSpan(0, size));
        for (int j = 0; j < problem.Pull.Length; j++)
        {
            vector[j] += problem.Pull[j];
        }

        Dense.Project(basis.Edges, vector, descents);
    }

    /// <summary>Solves for the fit, refining it while the basis's own residuals are not well within rounding.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private Rounding SolveBasis(in LadProblem problem, Span<double> r)
    {
        for (int j = 0; j < size; j++)
        {
            work[j] = -basis.Targets[j];
        }

        for (int pass = 0; ; pass++)
        {
            Dense.Subtract(pass == 0 ? [] : fit, basis.Edges, work, fit);
            Dense.Subtract(problem.Y, problem.X, fit.AsSpan(0, size), r);
            Rounding rounding = problem.RoundingAt(fit.AsSpan(0, size));
            bool accurate = true;
            for (int j = 0; j < size; j++)
            {
                int row = basis.Rows[j];
                work[j] = row == VertexBasis.NoRow ? 0 : -r[row];
                accurate &= 32 * Math.Abs(work[j]) <= rounding.At(basis.Targets[j]);
            }

            if (accurate || pass == 3)
            {
                return rounding;
            }
        }
    }

    /// <summary>
    /// Gives each zero residual outside the basis the sign that it has under the perturbed responses.
    /// </summary>
    /// <remarks>
    /// Its response is also moved onto the fit, by no more than rounding. Otherwise a pivot on it would move the fit
    /// although it is meant not to, and the objective could rise.
    /// </remarks>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SignZeros(in LadProblem problem)
    {
        Span<double> shift = perturbed.Span[..problem.X.PaddedRows],
            r = residuals.Span,
            s = signs.Span;
        for (int j = 0; j < size; j++)
        {
            work[j] = basis.Rows[j] == VertexBasis.NoRow ? 0 : -Jitter(basis.Rows[j]);
        }

        Dense.Subtract([], basis.Edges, work, vector);
        Dense.Subtract([], problem.X, vector.AsSpan(0, size), shift);
        Span<double> negatedFit = rates.Span,
            y = response.Span;
        Dense.Subtract([], problem.X, fit.AsSpan(0, size), negatedFit);
        for (int i = 0; i < problem.X.Rows; i++)
        {
            if (r[i] == 0 && !basis.Rows.Contains(i))
            {
                y[i] = -negatedFit[i];
                shift[i] += Jitter(i);
                s[i] = shift[i] < 0 ? -1 : 1;
                zeros[zeroCount++] = i;
            }
        }
    }

    /// <summary>
    /// The slot to give up: one that holds no row while there is any, then the steepest; −1 at the optimum.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int SteepestEdge()
    {
        ReadOnlySpan<int> rows = basis.Rows;
        ReadOnlySpan<double> lengths = basis.SquaredLengths[..rows.Length],
            falls = descents.AsSpan(0, rows.Length);
        int best = -1;
        double steepest = 0;
        for (int j = 0; j < rows.Length; j++)
        {
            if (rows[j] == VertexBasis.NoRow && !unusable[j])
            {
                double steepness = falls[j] * falls[j] / lengths[j];
                bool steeper = best < 0 | steepness > steepest;
                (best, steepest) = (Choose(steeper, j, best), Choose(steeper, steepness, steepest));
            }
        }

        if (best >= 0)
        {
            return best;
        }

        for (int j = 0; j < rows.Length; j++)
        {
            double descent = Math.Abs(falls[j]) - 1,
                steepness = Choose(rows[j] != VertexBasis.NoRow & descent > Flat, descent * descent / lengths[j], 0);
            best = Choose(steepness > steepest, j, best);
            steepest = double.MaxNative(steepness, steepest);
        }

        return best;
    }

    /// <summary>At an optimum, a flat edge that descends under the perturbed weights; −1 if there is none.</summary>
    private int FlatEdgeToPreferredVertex(in LadProblem problem)
    {
        bool weighted = false;
        for (int j = 0; j < size; j++)
        {
            if (basis.Rows[j] == VertexBasis.NoRow || Math.Abs(descents[j]) < 1 - Flat)
            {
                continue;
            }

            if (!weighted)
            {
                Span<double> weightedSigns = rates.Span,
                    s = signs.Span;
                for (int i = 0; i < problem.X.PaddedRows; i++)
                {
                    weightedSigns[i] = s[i] * Preference(i);
                }

                Dense.Project(problem.X, weightedSigns, vector.AsSpan(0, size));
                Dense.Project(basis.Edges, vector, work);
                weighted = true;
            }

            if ((Math.Sign(descents[j]) * work[j]) - Preference(basis.Rows[j]) > Flat)
            {
                return j;
            }
        }

        return -1;

        static double Preference(int row) => Jitter(~(long)row << 1) - 1.5;
    }

    /// <summary>The row at the lowest point of an edge, or −1 if it descends without end.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Follow(int slot, double direction, in LadProblem problem)
    {
        Span<double> z = rates.Span[..problem.X.PaddedRows];
        Dense.AddScaled([], -direction, basis.Edges[slot], vector);
        Dense.Subtract([], problem.X, vector.AsSpan(0, size), z);

        // Stopping a little early ends the step at the near end of a flat stretch, wherever rounding falls.
        double descent = Math.Abs(descents[slot]) - (basis.Rows[slot] == VertexBasis.NoRow ? 0 : 1);
        double weight = Math.Max(descent - Flat, 0) / 2;
        int entering =
            zeroCount > 0 ? search.FindAmongZeros(zeros.AsSpan(0, zeroCount), perturbed.Span, z, ref weight) : -1;
        entering =
            entering >= 0 && Pivotal(z[entering])
                ? entering
                : search.Find(residuals.Span[..z.Length], z, Math.Max(weight, 0), basis.SquaredLengths[slot]);
        return entering >= 0 && Pivotal(z[entering]) ? entering : -1;

        bool Pivotal(double rate) => rate * rate * capacity > 1e-24 * basis.SquaredLengths[slot];
    }
}
