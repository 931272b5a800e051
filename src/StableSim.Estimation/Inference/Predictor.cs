using StableSim.Distributions;
using StableSim.Estimation.Kernels;

namespace StableSim.Estimation.Inference;

/// <summary>
/// Prediction intervals from the residuals' own quantiles, so that they have the errors' tails and skew.
/// </summary>
/// <remarks>
/// A new error falls below the j-th of m others with probability j / (m + 1), whatever their law. Where m is too small
/// for the level, the fitted stable law reaches further. The uncertainty of the fitted value is added in squares.
/// </remarks>
internal sealed class Predictor
{
    private readonly Design design;
    private readonly RegressionFit fit;
    private readonly (double Below, double Above) reach;

    /// <summary>The half-width of a fitted value's confidence interval, over the root of its leverage.</summary>
    private readonly double uncertainty;

    /// <param name="sample">The data.</param>
    /// <param name="fit">Its fit.</param>
    /// <param name="law">Gives the stable law of the residuals.</param>
    public Predictor(Sample sample, RegressionFit fit, Func<StableLaw?> law)
    {
        (design, this.fit) = (sample.Design, fit);

        // Slopes without standard errors make this NaN, and the intervals with it.
        uncertainty = fit
            .Coefficients.Skip(1)
            .Select((c, k) => (c.High - c.Estimate ?? double.NaN) / design.UnitStandardError(k))
            .Aggregate(Math.Max);
        double[] errors = FreeResiduals(sample);
        double tail = (1 - fit.Level) / 2,
            place = (tail * (errors.Length + 1)) - 1;
        if (place > -1e-9)
        {
            reach = (At(errors, place), At(errors, errors.Length - 1 - place));
        }
        else if (errors.Length > 0 && law() is { } fitted)
        {
            reach = (Math.Min(errors[0], fitted.Quantile(tail)), Math.Max(errors[^1], fitted.InverseSurvival(tail)));
        }
        else
        {
            reach = (double.NaN, double.NaN);
        }

        Centre = errors.Length > 0 ? At(errors, (errors.Length - 1) / 2.0) : 0;
    }

    /// <summary>The errors' median, which is not 0 for least squares or a quantile.</summary>
    private double Centre { get; }

    public Prediction At(double[] row)
    {
        double value = fit.Coefficients[0].Estimate;
        double[] centred = new double[row.Length];
        for (int k = 0; k < row.Length; k++)
        {
            value += fit.Coefficients[k + 1].Estimate * row[k];
            centred[k] = row[k] - design.Means[k];
        }

        double unsure = uncertainty * double.Hypot(1 / Math.Sqrt(design.Rows), Dense.Norm(design.OnBasis(centred)));
        double low = value + Centre - double.Hypot(reach.Below - Centre, unsure),
            high = value + Centre + double.Hypot(reach.Above - Centre, unsure);
        return double.IsFinite(low) && double.IsFinite(high) ? new(value, low, high) : new(value, null, null);
    }

    private static double At(double[] sorted, double place)
    {
        int below = Math.Clamp((int)place, 0, sorted.Length - 1),
            above = Math.Min(below + 1, sorted.Length - 1);
        return double.Lerp(sorted[below], sorted[above], Math.Clamp(place - below, 0, 1));
    }

    /// <summary>The sorted residuals, each enlarged by what fitting took from it.</summary>
    private double[] FreeResiduals(Sample sample)
    {
        double[] leverages = new double[Columns.Padded(design.Rows)];
        design.HatValues(leverages);
        double[] free =
        [
            .. Enumerable
                .Range(0, design.Rows)
                .Where(i => leverages[i] < 1 - 1e-9)
                .Select(i => fit.Residuals[sample.Layout.TimeOf(i)] / Math.Sqrt(1 - leverages[i])),
        ];
        Array.Sort(free);
        return free;
    }
}
