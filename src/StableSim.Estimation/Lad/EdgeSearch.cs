using System.Runtime.CompilerServices;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Lad;

/// <summary>Finds the lowest point of Σ |rᵢ − t zᵢ| along an edge: a weighted quantile of the times rᵢ / zᵢ.</summary>
/// <remarks>
/// Each residual that passes through 0 raises the slope by 2|zᵢ|, and the row at which the slope turns enters the
/// basis. Near the optimum few are passed, so only those within a reach predicted from the last search are looked at.
/// </remarks>
internal sealed class EdgeSearch(int capacity)
{
    private readonly int[] rows = new int[Columns.Padded(capacity)];
    private readonly WeightedSelection.Item[] items = new WeightedSelection.Item[capacity];

    /// <summary>The time per unit of weight passed, for an edge of length 1.</summary>
    private double pace;

    public void Reset() => pace = double.PositiveInfinity;

    /// <summary>The entering row, or −1 if the slope never turns.</summary>
    /// <param name="residuals">r.</param>
    /// <param name="rates">z.</param>
    /// <param name="weight">Half the descent at t = 0.</param>
    /// <param name="squaredLength">The edge's squared length.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public int Find(ReadOnlySpan<double> residuals, ReadOnlySpan<double> rates, double weight, double squaredLength)
    {
        double perPace = (weight + 0.5) / squaredLength;
        for (int attempt = 0; ; attempt++)
        {
            double reach = attempt < 3 ? Math.ScaleB(2 * pace * perPace, 2 * attempt) : double.PositiveInfinity;
            int count = SignKernels.Crossings(residuals, rates, reach, rows);
            for (int k = 0; k < count; k++)
            {
                int i = rows[k];
                items[k] = new(residuals[i] / rates[i], Math.Abs(rates[i]), i);
            }

            int found = WeightedSelection.Find(items.AsSpan(0, count), weight);
            if (found >= 0)
            {
                double seen = items[found].Key / perPace;
                pace = seen < pace / 8 ? seen * 2 : (pace + seen) / 2;
                return items[found].Row;
            }

            if (double.IsInfinity(reach))
            {
                return -1;
            }
        }
    }

    /// <summary>
    /// The same among rows whose residual is 0 but for an infinitesimal perturbation, which are passed before any
    /// other. If the slope does not turn among them, their weight is taken off.
    /// </summary>
    public int FindAmongZeros(
        ReadOnlySpan<int> zeros,
        ReadOnlySpan<double> perturbed,
        ReadOnlySpan<double> rates,
        ref double weight
    )
    {
        int count = 0;
        double total = 0;
        foreach (int i in zeros)
        {
            if (perturbed[i] * rates[i] > 0)
            {
                items[count++] = new(perturbed[i] / rates[i], Math.Abs(rates[i]), i);
                total += Math.Abs(rates[i]);
            }
        }

        int found = WeightedSelection.Find(items.AsSpan(0, count), weight);
        weight -= total;
        return found < 0 ? -1 : items[found].Row;
    }
}
