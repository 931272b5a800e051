using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Estimators;

/// <summary>What a reader must know about a fit that rests on MM.</summary>
internal static class MmNotes
{
    /// <summary>A rival fit is worth a note if a slope differs by this many standard errors.</summary>
    private const double FarApart = 2.5;

    public static void AddForMm(Sample sample, FullFit fit)
    {
        MmFit mm = sample.Scratch<MmFit>();
        int ignored = mm.Weights().Count(0);
        if (mm.Scale > 0 && ignored > 0)
        {
            fit.Details.Notes.Add(
                $"MM gives no weight to {ignored} of the {sample.Design.Rows} rows, whose residuals are too large."
            );
        }

        AddAtom(sample, fit);
        RobustLeverage leverage = sample.Scratch<RobustLeverage>();
        double[][] undrawn = leverage.TryFind() && leverage.DrewMm ? [[.. leverage.Coefficients]] : [];
        if (WidestGap(sample, fit, mm.Coefficients, undrawn) is { } gap)
        {
            fit.Details.Notes.Add(
                $"MM's last step was drawn to {leverage.BadCount} leverage points that its first step rejects. Without "
                    + $"them {gap}. A one-step estimator with --start mm gives them no weight."
            );
        }
        else
        {
            AddRival(sample, fit, mm.Coefficients);
        }
    }

    /// <summary>For a one-step estimator that started at MM.</summary>
    /// <param name="fitted">The sample that it worked on, which is a stand-in if rows were dropped.</param>
    /// <param name="fit">Its fit.</param>
    public static void AddForStart(Sample fitted, FullFit fit)
    {
        Sample sample = StandIn.OriginalOf(fitted);
        RobustLeverage leverage = sample.Scratch<RobustLeverage>();
        if (sample != fitted)
        {
            int count = leverage.BadCount;
            fit.Details.Notes.Add(
                $"The fit gives no weight to {count} of the {sample.Design.Rows} rows, which MM shows to be bad "
                    + "leverage points: far out in the predictors, and far from the fit of the other rows."
            );
        }

        AddRival(sample, fit, leverage.Coefficients);
    }

    /// <summary>Half the rows decide MM's scale, so a value that nearly half of them share shrinks it.</summary>
    private static void AddAtom(Sample sample, FullFit fit)
    {
        // A value that a third of the rows share spans one of the sorted responses' inner quartiles.
        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankAt([]);
        int Sharing(int rank) => sample.Response.Count(sample.Response[statistic.Ranker.Order[rank]]);
        int n = sample.Design.Rows,
            most = Enumerable.Range(1, 3).Max(quartile => Sharing(quartile * n / 4));
        if (3 * most > n && most > fit.OnBasis.Length && sample.Scratch<MmFit>().Scale > 0)
        {
            fit.Details.Notes.Add(
                $"{most} of the {n} responses are equal. MM can be drawn to a flat fit through them, with slopes and "
                    + "standard errors that are too small. Compare it with huber."
            );
        }
    }

    /// <summary>
    /// Where a group of rows can be taken either for outliers or for the key to a slope, chance decides which MM
    /// does. Its standard errors know nothing of that choice.
    /// </summary>
    private static void AddRival(Sample sample, FullFit fit, ReadOnlySpan<double> chosen)
    {
        if (WidestGap(sample, fit, chosen, sample.Scratch<MmFit>().Rivals()) is { } gap)
        {
            fit.Details.Notes.Add(
                $"MM finds a second fit that is almost as good and takes other rows for outliers. In it {gap}. "
                    + "The data hardly tells the two apart, and the standard errors do not allow for that. "
                    + "Check the rows with extreme values of that predictor."
            );
        }
    }

    /// <summary>Names the slope in which other fits differ most from the chosen one; null if none is far.</summary>
    private static string? WidestGap(
        Sample sample,
        FullFit fit,
        ReadOnlySpan<double> chosen,
        IEnumerable<double[]> others
    )
    {
        StandardRows rows = sample.Scratch<MmFit>().Rows;
        (string? gap, double widest) = (null, FarApart);
        foreach (double[] other in others)
        {
            for (int k = 0; k < fit.Slopes.Length; k++)
            {
                double change = rows.SlopeOf(k, other[k] - chosen[k]),
                    size = Math.Abs(change);
                if (size / fit.StandardErrors[k] > widest)
                {
                    widest = size / fit.StandardErrors[k];
                    gap = FormattableString.Invariant(
                        $"the slope of '{sample.Design.Names[k]}' is {size:G3} {(change > 0 ? "higher" : "lower")}"
                    );
                }
            }
        }

        return gap;
    }
}
