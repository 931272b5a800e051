using StableSim.Distributions;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Sorting;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// Searches a design for the fewest wild responses that carry an estimator's slope off without bound.
/// </summary>
/// <remarks>
/// <para>
/// If m errors with tail index α must be large together, the estimate has tail index mα (He, Jurečková, Koenker and
/// Portnoy 1990). So a resistant estimator too lacks a variance when rows are few and α is small.
/// </para>
/// <para>
/// Finding m exactly is a search over all subsets. This one tries those that weigh most in a plane tilted towards a row
/// of high leverage, and asks the estimator itself. A subset that it finds is proof; it can miss a smaller one.
/// </para>
/// </remarks>
internal sealed class Breakdown
{
    private const int MostPlanes = 12;

    /// <summary>The wild responses' size. A slope that moves by more than its root has followed them.</summary>
    private const double Wild = 1e10;

    private readonly Estimator estimator;
    private readonly Sample sample;
    private readonly double[] noise;
    private readonly Ranker ranker;

    private Breakdown(Estimator estimator, Design design)
    {
        (this.estimator, sample, noise) = (estimator, new Sample(design), new double[design.Rows]);
        ranker = new Ranker(design.Rows);
        new RandomStream(1).Fill(noise);
    }

    private Design Design => sample.Design;

    /// <summary>The size of the smallest subset found, if it is at most <paramref name="most"/>.</summary>
    public static int? FewestRows(Estimator estimator, Design design, int slope, int most, WildSides sides)
    {
        // No row holds more than the largest leverage of Σ|fitted value|, and LAD gives way only to half of that sum.
        // The other estimators give way sooner, but not to a fiftieth.
        double[] leverages = new double[design.Rows];
        design.HatValues(leverages);
        if (most * leverages.Max() < 0.02)
        {
            return null;
        }

        var search = new Breakdown(estimator, design);
        int? fewest = null;
        foreach (int row in Enumerable.Range(0, design.Rows).OrderByDescending(i => leverages[i]).Take(MostPlanes))
        {
            int count = Math.Min(fewest - 1 ?? most, design.Rows - 1);
            for (; count > 0 && search.Breaks(search.Plane(row, count), count, slope, sides); count--)
            {
                fewest = count;
            }
        }

        return fewest;
    }

    /// <summary>The rows in which a plane is largest in size. Of equal ones the first come first.</summary>
    private ReadOnlySpan<int> Largest(double[] plane, int count)
    {
        Span<double> values = ranker.Values;
        for (int i = 0; i < plane.Length; i++)
        {
            values[i] = -Math.Abs(plane[i]);
        }

        ranker.Rank();
        return ranker.Order[..count];
    }

    /// <summary>Fitted values that gather on few rows: those of one row, projected again from their largest.</summary>
    private double[] Plane(int row, int count)
    {
        double[] kept = new double[Columns.Padded(Design.Rows)],
            fitted = new double[kept.Length],
            fit = new double[Design.Regressors + 1],
            plane = new double[Design.Rows];
        kept[row] = 1;
        for (int round = 0; round < 4; round++)
        {
            Dense.Project(Design.Basis, kept, fit);
            Dense.Subtract([], Design.Basis, fit, fitted);
            for (int i = 0; i < plane.Length; i++)
            {
                plane[i] = -fitted[i];
            }

            Array.Clear(kept);
            foreach (int i in Largest(plane, count))
            {
                kept[i] = Math.Sign(plane[i]);
            }
        }

        return plane;
    }

    /// <summary>Whether the slope follows the rows in which a plane is largest, when they move out along it.</summary>
    private bool Breaks(double[] plane, int count, int slope, WildSides sides)
    {
        double[] slopes = new double[Design.Regressors];
        double size = plane.Max(Math.Abs);
        foreach (int sign in (int[])[1, -1])
        {
            double[] allowed = [.. plane.Select(v => (sign * v > 0 ? sides.Above : sides.Below) ? sign * v : 0)],
                response = [.. noise];
            foreach (int i in Largest(allowed, count))
            {
                response[i] += Wild * allowed[i] / size;
            }

            sample.SetResponse(response);
            if (
                estimator.Fit(sample, slopes, []) != FitStatus.Failed
                && Math.Abs(slopes[slope]) > Math.Sqrt(Wild) * Design.UnitStandardError(slope)
            )
            {
                return true;
            }
        }

        return false;
    }
}
