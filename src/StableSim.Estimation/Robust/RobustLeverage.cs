using System.Runtime.CompilerServices;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Robust;

/// <summary>
/// Each row's robust leverage, which rows are bad leverage points, and the fit that shows them to be. Computed once for
/// each response.
/// </summary>
/// <remarks>
/// That fit is usually MM. But MM's efficient loss reaches three times as far as the S-estimate's, and a group of
/// leverage points just within its reach can draw it all the way to them. So where MM accepts rows that the S-estimate
/// shows to be bad, its last step is taken again without them, and that fit is used if it is clearly another.
/// </remarks>
internal sealed class RobustLeverage : IScratch<RobustLeverage>
{
    /// <summary>With fewer rows for each coefficient, the S-estimate is too erratic to overrule MM.</summary>
    private const int FewestRowsForEachCoefficient = 10;

    /// <summary>The S-estimate often misses one or two good leverage points by chance.</summary>
    private const int FewestInGroup = 3;

    /// <summary>Two fits are clearly different beyond this squared distance. See experiments/start-mm.yaml.</summary>
    private const double ClearlyDifferent = 20;

    private readonly Sample sample;
    private readonly MmFit mm;
    private readonly LeverageScreen screen;
    private readonly BisquareDescent descent;
    private readonly double[] refit;
    private readonly int[] suspects;
    private long version = -1;

    private RobustLeverage(Sample sample)
    {
        (int n, int size) = (sample.Design.Rows, sample.Design.Regressors + 1);
        (this.sample, mm) = (sample, sample.Scratch<MmFit>());
        (screen, descent) = (new(sample.Design, mm.Rows), new(n, size));
        (refit, suspects) = (new double[size], new int[n]);
    }

    /// <inheritdoc cref="LeverageScreen.HatValues"/>
    public ReadOnlySpan<double> HatValues => screen.HatValues;

    /// <inheritdoc cref="LeverageScreen.FarHatValue"/>
    public double FarHatValue => screen.FarHatValue;

    /// <inheritdoc cref="LeverageScreen.IsBad"/>
    public ReadOnlySpan<bool> IsBad => screen.IsBad;

    public int BadCount => screen.BadCount;

    /// <summary>Whether bad leverage points drew MM to themselves, so that the fit here is not MM's.</summary>
    public bool DrewMm { get; private set; }

    /// <summary>The fit that the rows were judged by, on the columns of <see cref="MmFit.Rows"/>.</summary>
    public ReadOnlySpan<double> Coefficients => DrewMm ? refit : mm.Coefficients;

    /// <summary>Its residuals in the order of <see cref="MmFit.Rows"/>, with padding.</summary>
    public ReadOnlySpan<double> Residuals => DrewMm ? descent.Residuals : mm.Residuals;

    public static RobustLeverage For(Sample sample) => new(sample);

    /// <summary>Examines the current response unless that has been done; false if MM has no estimate.</summary>
    public bool TryFind()
    {
        if (!mm.TrySolve())
        {
            return false;
        }

        if (version != sample.Version)
        {
            bool enoughRows = sample.Design.Rows >= FewestRowsForEachCoefficient * refit.Length;
            DrewMm = enoughRows && mm.Scale > 0 && RefitWithoutSuspects() && RefitDiffers();
            screen.Examine(Residuals, RestsOnTies() ? double.PositiveInfinity : mm.ScaleOrRounding);
            version = sample.Version;
        }

        return true;
    }

    /// <summary>
    /// Whether MM is exact only because most responses are equal, overall or within groups, as binary ones are. The
    /// other rows then carry all that the data says, and none of them is an outlier.
    /// </summary>
    private bool RestsOnTies()
    {
        if (mm.Scale > 0 || !sample.HasTies)
        {
            return false;
        }

        Span<double> levels = stackalloc double[refit.Length];
        int count = 0;
        double rounding = mm.ScaleOrRounding;
        for (int i = 0; i < sample.Design.Rows; i++)
        {
            double y = sample.Response[mm.Rows.Order[i]];
            if (Math.Abs(mm.Residuals[i]) <= rounding && !levels[..count].Contains(y))
            {
                if (count == levels.Length)
                {
                    return false;
                }

                levels[count++] = y;
            }
        }

        return true;
    }

    /// <summary>Repeats MM's last step without the S-estimate's bad rows; false unless MM accepts a group.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool RefitWithoutSuspects()
    {
        descent.Visit(mm.Rows.All, mm.SEstimate);
        screen.Examine(descent.Residuals, mm.Scale);
        ReadOnlySpan<int> order = mm.Rows.Order;
        int accepted = 0;
        for (int i = 0, count = 0; count < screen.BadCount; i++)
        {
            if (screen.IsBad[order[i]])
            {
                suspects[count++] = i;
                accepted += Math.Abs(mm.Residuals[i]) <= LeverageScreen.OutlierCut * mm.Scale ? 1 : 0;
            }
        }

        if (accepted < FewestInGroup)
        {
            return false;
        }

        mm.SEstimate.CopyTo(refit);
        descent.Ignored = suspects.AsMemory(0, screen.BadCount);
        descent.MinimizeLoss(mm.Rows.All, refit, mm.Scale);
        descent.Ignored = default;
        descent.Visit(mm.Rows.All, refit);
        return true;
    }

    /// <summary>The distance is Σ w (change in the fitted value)² / s², with MM's weights w.</summary>
    private bool RefitDiffers()
    {
        ReadOnlySpan<double> weights = mm.Weights(),
            before = mm.Residuals,
            after = descent.Residuals;
        double distance = 0;
        for (int i = 0; i < weights.Length; i++)
        {
            double change = weights[i] > 0 ? (after[i] - before[i]) / mm.Scale : 0;
            distance += weights[i] * change * change;
        }

        return distance > ClearlyDifferent;
    }
}
