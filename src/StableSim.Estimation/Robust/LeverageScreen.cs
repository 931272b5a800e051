using System.Runtime.CompilerServices;
using MathNet.Numerics.Distributions;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Robust;

/// <summary>Finds the bad leverage points that a robust fit shows. Scratch for one thread.</summary>
/// <remarks>
/// <para>
/// A bad leverage point is an outlier in its residual and far out in its regressors (Rousseeuw and van Zomeren 1990).
/// Distance is measured among the rows that are not outliers, so a group of bad rows cannot mask itself, and factors
/// need no special care.
/// </para>
/// <para>
/// Heavy tails put some outliers at far rows by chance. Dropping those from a large sample would bias a rank estimator
/// under skewed errors. So a far outlier counts only if it has influence alone, or if far rows are outliers more often
/// than the other rows explain.
/// </para>
/// </remarks>
internal sealed class LeverageScreen(Design design, StandardRows rows)
{
    /// <summary>A residual of more scales than this makes an outlier. See experiments/start-mm.yaml.</summary>
    public const double OutlierCut = 3;

    /// <summary>One outlier with this leverage moves a Wilcoxon estimate by half a standard error.</summary>
    private const double Influential = 0.1;

    /// <summary>An excess of far outliers must be this many of its standard deviations.</summary>
    private const double BeyondChance = 3;

    private readonly NormalEquations equations = new(design.Regressors + 1);
    private readonly double[] inverse = new double[(design.Regressors + 1) * (design.Regressors + 1)];

    /// <summary>The squared distance that 2.5% of rows exceed if the regressors are normal.</summary>
    private readonly double farDistance = Math.Round(ChiSquared.InvCDF(design.Regressors, 0.975), 4);

    // These two are in the order of the standard rows, and the others in the sample's.
    private readonly AlignedBuffer<double> trusted = new(design.Rows);
    private readonly AlignedBuffer<double> leverages = new(design.Rows);

    private readonly double[] hatValues = new double[design.Rows];
    private readonly bool[] bad = new bool[design.Rows];

    /// <summary>
    /// For each row of the sample, its hat value in least squares on itself and the rows that are not outliers: from
    /// 1/n to 1.
    /// </summary>
    public ReadOnlySpan<double> HatValues => hatValues;

    /// <summary>The hat value above which a row is a leverage point, good or bad.</summary>
    public double FarHatValue { get; private set; }

    /// <summary>For each row of the sample, whether it is a bad leverage point.</summary>
    public ReadOnlySpan<bool> IsBad => bad;

    public int BadCount { get; private set; }

    /// <summary>Judges the rows by the residuals of a robust fit, which are in the order of those rows.</summary>
    public void Examine(ReadOnlySpan<double> residuals, double scale)
    {
        MeasureLeverage(residuals, scale);
        MarkBadRows();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MeasureLeverage(ReadOnlySpan<double> residuals, double scale)
    {
        ReadOnlySpan<int> order = rows.Order;
        Span<double> inside = trusted.Span,
            h = leverages.Span;
        double cut = OutlierCut * scale,
            count = 0;
        for (int i = 0; i < order.Length; i++)
        {
            count += inside[i] = Math.Abs(residuals[i]) <= cut ? 1 : 0;
        }

        equations.Factor(rows.All.X, inside);
        equations.InvertFactor(inverse);
        WeightKernels.SquaredLengths(rows.All.X, inverse, h);

        // Among m rows, a row at the squared Mahalanobis distance d² has the hat value (1 + d²) / m.
        FarHatValue = (1 + farDistance) / count;
        for (int i = 0; i < order.Length; i++)
        {
            hatValues[order[i]] = inside[i] > 0 ? Math.Min(h[i], 1) : 1 / (1 + (1 / h[i]));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkBadRows()
    {
        ReadOnlySpan<int> order = rows.Order;
        ReadOnlySpan<double> inside = trusted.Span,
            h = leverages.Span;
        double least = FarOutliersAreInExcess() ? FarHatValue : Math.Max(FarHatValue, Influential);
        BadCount = 0;
        for (int i = 0; i < order.Length; i++)
        {
            bad[order[i]] = inside[i] == 0 && h[i] > least;
            BadCount += bad[order[i]] ? 1 : 0;
        }
    }

    /// <summary>
    /// Whether the outliers' share of the far rows' leverage is beyond what it would be if far rows were outliers as
    /// often as near ones, and by enough to matter.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool FarOutliersAreInExcess()
    {
        ReadOnlySpan<double> inside = trusted.Span,
            h = leverages.Span[..bad.Length];
        double nearRows = 2,
            nearOutliers = 1,
            total = 0,
            squares = 0,
            ofOutliers = 0;
        for (int i = 0; i < h.Length; i++)
        {
            if (h[i] > FarHatValue)
            {
                // Without the cap, one very far row would make up the whole variance and hide a group.
                double weight = Math.Min(h[i], Influential);
                (total, squares) = (total + weight, squares + (weight * weight));
                ofOutliers += (1 - inside[i]) * weight;
            }
            else
            {
                (nearRows, nearOutliers) = (nearRows + 1, nearOutliers + 1 - inside[i]);
            }
        }

        double rate = nearOutliers / nearRows,
            excess = ofOutliers - (rate * total);
        return excess > Math.Max(Influential, BeyondChance * Math.Sqrt(rate * (1 - rate) * squares));
    }
}
