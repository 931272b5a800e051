using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Lad;

/// <summary>The p conditions that fix a vertex, and the inverse of their matrix.</summary>
/// <remarks>
/// A slot either says "the fit passes through this row" or, at the start, holds one coefficient at its starting value.
/// Column j of the inverse is the edge along which only condition j gives way.
/// </remarks>
internal sealed class VertexBasis(int size)
{
    /// <summary>In a slot that holds a coefficient and not a row.</summary>
    public const int NoRow = -1;

    private readonly int[] rows = new int[size];
    private readonly double[] targets = new double[size];
    private readonly double[] squaredLengths = new double[size];
    private readonly double[] row = new double[Columns.Padded(size)];
    private readonly double[] overlaps = new double[size];

    public Columns Edges { get; } = new(size, size);

    public ReadOnlySpan<int> Rows => rows;

    /// <summary>The right-hand sides of the conditions.</summary>
    public ReadOnlySpan<double> Targets => targets;

    /// <summary>The squared length of each edge.</summary>
    public ReadOnlySpan<double> SquaredLengths => squaredLengths;

    public void Start(ReadOnlySpan<double> fit)
    {
        Edges.SetIdentity();
        rows.AsSpan().Fill(NoRow);
        squaredLengths.AsSpan().Fill(1);
        fit.CopyTo(targets);
    }

    /// <summary>Puts a row in a slot, by one step of Gauss–Jordan elimination.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Exchange(int slot, int entering, in LadProblem problem)
    {
        problem.X.CopyRow(entering, row);
        Dense.Project(Edges, row, overlaps);
        Span<double> pivot = Edges[slot];
        Dense.AddScaled([], 1 / overlaps[slot], pivot, pivot);
        for (int j = 0; j < size; j++)
        {
            Span<double> edge = Edges[j];
            if (j != slot)
            {
                Dense.AddScaled(edge, -overlaps[j], pivot, edge);
            }

            squaredLengths[j] = Dense.Dot(edge, edge);
        }

        (rows[slot], targets[slot]) = (entering, problem.Y[entering]);
    }

    /// <summary>Inverts afresh, with the largest pivots, to shed the rounding of many exchanges.</summary>
    public void Refactor(ReadOnlySpan<double> fit, in LadProblem problem)
    {
        Span<int> held = stackalloc int[size];
        rows.CopyTo(held);
        Start(fit);
        foreach (int entering in held)
        {
            if (entering == NoRow)
            {
                continue;
            }

            problem.X.CopyRow(entering, row);
            Dense.Project(Edges, row, overlaps);
            int best = -1;
            for (int j = 0; j < size; j++)
            {
                best = rows[j] == NoRow && (best < 0 || Math.Abs(overlaps[j]) > Math.Abs(overlaps[best])) ? j : best;
            }

            Exchange(best, entering, problem);
        }
    }
}
