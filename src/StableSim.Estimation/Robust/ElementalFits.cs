using System.Runtime.CompilerServices;
using StableSim.Estimation.Lad;

namespace StableSim.Estimation.Robust;

/// <summary>A fixed pseudo-random sequence of fits that each pass through p rows. Scratch for one thread.</summary>
/// <remarks>
/// With factors nearly all sets of p rows are singular. So rows are drawn one at a time, and a row that depends on
/// those already drawn is passed over, as Koller and Stahel (2017) propose.
/// </remarks>
internal sealed class ElementalFits(int capacity, int size)
{
    /// <summary>A row adds nothing if it has less than this share of its size in the directions still free.</summary>
    private const double LeastOverlap = 1e-10;

    private readonly int[] shuffled = new int[capacity];

    /// <summary>Directions that leave the fit at the rows drawn so far as it is, one after another.</summary>
    private readonly double[] free = new double[size * size];
    private readonly double[] row = new double[size];
    private readonly double[] overlaps = new double[size];
    private long draws;

    public void Restart()
    {
        draws = 0;
        for (int i = 0; i < shuffled.Length; i++)
        {
            shuffled[i] = i;
        }
    }

    /// <summary>Writes the next fit. Directions that no row determines stay at 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Next(RowSet rows, Span<double> fit)
    {
        fit.Clear();
        free.AsSpan().Clear();
        for (int j = 0; j < size; j++)
        {
            free[(j * size) + j] = 1;
        }

        for (int i = 0, open = size; open > 0 && i < rows.Count; i++)
        {
            int other = i + (int)((LadSimplex.Jitter(draws++) - 1) * (rows.Count - i));
            (shuffled[i], shuffled[other]) = (shuffled[other], shuffled[i]);
            rows.X.CopyRow(shuffled[i], row);
            int pivot = Pivot(open);
            if (pivot >= 0)
            {
                PassThrough(rows.Y[shuffled[i]], pivot, open--, fit);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static double Dot(ReadOnlySpan<double> a, ReadOnlySpan<double> b)
    {
        double sum = 0;
        for (int j = 0; j < a.Length; j++)
        {
            sum += a[j] * b[j];
        }

        return sum;
    }

    /// <summary>The free direction that moves the fit most at the row; −1 if none moves it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Pivot(int open)
    {
        double largest = 0;
        foreach (double value in row)
        {
            largest += LeastOverlap * Math.Abs(value);
        }

        int pivot = -1;
        for (int j = 0; j < open; j++)
        {
            double overlap = Math.Abs(overlaps[j] = Dot(row, Direction(j)));
            (pivot, largest) = overlap > largest ? (j, overlap) : (pivot, largest);
        }

        return pivot;
    }

    /// <summary>Moves the fit onto the row along one direction, and makes the others keep it there.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void PassThrough(double response, int pivot, int open, Span<double> fit)
    {
        Span<double> used = Direction(pivot);
        double inverse = 1 / overlaps[pivot];
        Add(fit, (response - Dot(row, fit)) * inverse, used);
        for (int j = 0; j < open; j++)
        {
            if (j != pivot)
            {
                Add(Direction(j), -overlaps[j] * inverse, used);
            }
        }

        Direction(open - 1).CopyTo(used);

        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        static void Add(Span<double> vector, double factor, ReadOnlySpan<double> step)
        {
            for (int k = 0; k < vector.Length; k++)
            {
                vector[k] += factor * step[k];
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private Span<double> Direction(int index) => free.AsSpan(index * size, size);
}
