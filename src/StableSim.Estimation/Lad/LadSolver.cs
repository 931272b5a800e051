using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Lad;

/// <summary>
/// Exact LAD and regression quantiles at any size, with the preprocessing of Portnoy and Koenker (1997). Scratch for
/// one thread.
/// </summary>
/// <remarks>
/// A fit to a subsample tells the sign of most residuals. Those rows enter the objective as one linear term, and the
/// simplex sees only the band of rows near the fit. The signs are then checked, and rows that changed join the band,
/// so the result is the optimum of the whole problem.
/// </remarks>
internal sealed class LadSolver
{
    /// <summary>The band's half-width, in standard errors of the subsample's fit.</summary>
    private const double BandWidth = 3;

    private readonly int n;
    private readonly int size;
    private readonly int pilotRows;
    private readonly double bandShare;
    private readonly LadSolver? pilot;
    private readonly int[] rows = [];
    private readonly WeightedSelection.Item[] probes = [];
    private readonly AlignedBuffer<double> distances;
    private readonly AlignedBuffer<double> signs;
    private Subset? subset;
    private LadSimplex? simplex;

    public LadSolver(int n, int size)
    {
        (this.n, this.size) = (n, size);
        pilotRows = (int)Math.Cbrt((double)n * size * n * size);
        bandShare = BandWidth * Math.Sqrt((double)size / pilotRows);
        if (pilotRows + (bandShare * n) < 0.6 * n)
        {
            pilot = new LadSolver(pilotRows, size);
            rows = new int[n];
            probes = new WeightedSelection.Item[pilotRows];
            (distances, signs) = (new(n), new(n));
        }
    }

    /// <summary>Writes the optimum; false if it was not reached.</summary>
    /// <param name="problem">The rows, with no pull.</param>
    /// <param name="fit">Receives the optimum.</param>
    /// <param name="tilt">
    /// Adds this multiple of Σ rᵢ to the objective. With 2P − 1 that is twice the check loss of the quantile P.
    /// </param>
    public bool Solve(in LadProblem problem, Span<double> fit, double tilt = 0)
    {
        if (SolvePilot(problem, fit, tilt))
        {
            for (double share = bandShare; share < 0.7; share *= 2)
            {
                if (SolveInBand(problem, share, tilt, fit))
                {
                    return true;
                }
            }
        }

        return tilt == 0 ? SimplexFor(n).Solve(problem, fit) : SolveTilted(problem, tilt, fit);
    }

    /// <summary>Writes the optimum of a subsample; false if the rows are too few to need one.</summary>
    public bool SolvePilot(in LadProblem problem, Span<double> fit, double tilt = 0)
    {
        fit.Clear();
        if (pilot is null)
        {
            return false;
        }

        for (int k = 0; k < pilotRows; k++)
        {
            rows[k] = Probe(k);
        }

        return pilot.Solve(Take(problem, pilotRows, []), fit, tilt);
    }

    private bool SolveTilted(in LadProblem problem, double tilt, Span<double> fit)
    {
        Span<double> pull = stackalloc double[size];
        AddTilt(problem, tilt, pull);
        return SimplexFor(n)
            .Solve(new LadProblem(problem.X, problem.Y, problem.FullRows, problem.InheritedRounding, pull), fit);
    }

    /// <summary>A multiple of Σ rᵢ is linear in the fit, so it is a pull of that multiple of Σ xᵢ.</summary>
    private void AddTilt(in LadProblem problem, double tilt, Span<double> pull)
    {
        // The last column is the constant.
        ReadOnlySpan<double> constant = problem.X[size - 1];
        for (int j = 0; j < size && tilt != 0; j++)
        {
            pull[j] += tilt * Dense.Dot(problem.X[j], constant) / constant[0];
        }
    }

    /// <summary>One row from the k-th of equal stretches, at a place that no period in the data can follow.</summary>
    private int Probe(int k) => Math.Min(n - 1, (int)((k + LadSimplex.Jitter(k) - 1) * n / pilotRows));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool SolveInBand(in LadProblem problem, double share, double tilt, Span<double> fit)
    {
        Span<double> pull = stackalloc double[size],
            trial = stackalloc double[size];
        Span<double> r = distances.Span[..problem.X.PaddedRows],
            s = signs.Span[..r.Length];
        fit.CopyTo(trial);
        int count = ChooseBand(problem, share, fit, r, s);
        for (int round = 0; round < 8 && count < 2 * n * Math.Max(share, 0.4); round++)
        {
            Dense.Project(problem.X, s, pull);
            AddTilt(problem, tilt, pull);
            if (!SimplexFor(count).Solve(Take(problem, count, pull), trial))
            {
                return false;
            }

            Dense.Subtract(problem.Y, problem.X, trial, r);
            int before = count;
            for (int i = 0; i < n; i++)
            {
                if (s[i] * r[i] < 0)
                {
                    (rows[count++], s[i]) = (i, 0);
                }
            }

            if (count == before)
            {
                trial.CopyTo(fit);
                return true;
            }

            if (count > 2 * before)
            {
                return false;
            }
        }

        return false;
    }

    /// <summary>
    /// Lists the rows nearest the fit, in units of their leverage, and writes the signs of all others.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int ChooseBand(
        in LadProblem problem,
        double share,
        ReadOnlySpan<double> fit,
        Span<double> r,
        Span<double> s
    )
    {
        Dense.Subtract(problem.Y, problem.X, fit, r);
        SignKernels.Snap(r, problem.Y, problem.RoundingAt(fit), s);
        ReadOnlySpan<double> x = problem.X.All;
        for (int i = 0, stride = problem.X.Stride; i < n; i++)
        {
            double leverage = 0;
            for (int j = 0; j < size; j++)
            {
                leverage += x[(j * stride) + i] * x[(j * stride) + i];
            }

            r[i] = Math.Abs(r[i]) / Math.Sqrt(leverage);
        }

        for (int k = 0; k < pilotRows; k++)
        {
            probes[k] = new(r[Probe(k)], 1, k);
        }

        double limit = probes[WeightedSelection.Find(probes, share * pilotRows)].Key;
        int count = 0;
        for (int i = 0; i < n; i++)
        {
            if (r[i] <= limit)
            {
                (rows[count++], s[i]) = (i, 0);
            }
        }

        return count;
    }

    private LadProblem Take(scoped in LadProblem problem, int count, ReadOnlySpan<double> pull)
    {
        if (subset is null || subset.X.Stride < count)
        {
            subset = new Subset(new Columns(Room(count), size), new(Room(count)));
        }

        subset.X.TakeRows(problem.X, rows.AsSpan(0, count));
        Span<double> y = subset.Y.Span[..subset.X.PaddedRows];
        Dense.Gather(problem.Y, rows.AsSpan(0, count), y);
        y[count..].Clear();
        return new LadProblem(subset.X, y, problem.FullRows, problem.InheritedRounding, pull);
    }

    private LadSimplex SimplexFor(int count) =>
        simplex?.Capacity >= count ? simplex : simplex = new LadSimplex(Room(count), size);

    /// <summary>Space for a band and for what later samples are likely to add to it.</summary>
    private int Room(int count) => (int)Math.Min(n, Math.Max(2.0 * count, 3 * bandShare * n));

    private sealed record Subset(Columns X, AlignedBuffer<double> Y);
}
