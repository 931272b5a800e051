using StableSim.Estimation.Robust;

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

        AddRival(sample, fit);
    }

    /// <summary>For a one-step estimator that started at MM.</summary>
    /// <param name="fitted">The sample that it worked on, which is a stand-in if rows were dropped.</param>
    /// <param name="fit">Its fit.</param>
    public static void AddForStart(Sample fitted, FullFit fit)
    {
        Sample sample = StandIn.OriginalOf(fitted);
        if (sample != fitted)
        {
            int count = sample.Scratch<RobustLeverage>().BadCount;
            fit.Details.Notes.Add(
                $"The fit gives no weight to {count} of the {sample.Design.Rows} rows, which MM shows to be bad "
                    + "leverage points: far out in the predictors, and far from the fit of the other rows."
            );
        }

        AddRival(sample, fit);
    }

    /// <summary>
    /// Where a group of rows can be taken either for outliers or for the key to a slope, chance decides which MM
    /// does. Its standard errors know nothing of that choice.
    /// </summary>
    private static void AddRival(Sample sample, FullFit fit)
    {
        MmFit mm = sample.Scratch<MmFit>();
        (int slope, double change, double distance) = (-1, 0, FarApart);
        foreach (double[] rival in mm.Rivals())
        {
            for (int k = 0; k < fit.Slopes.Length; k++)
            {
                double difference = mm.Rows.SlopeOf(k, rival[k] - mm.Coefficients[k]);
                if (Math.Abs(difference) / fit.StandardErrors[k] > distance)
                {
                    (slope, change, distance) = (k, difference, Math.Abs(difference) / fit.StandardErrors[k]);
                }
            }
        }

        if (slope >= 0)
        {
            fit.Details.Notes.Add(
                "MM finds a second fit that is almost as good and takes other rows for outliers. In it the slope of "
                    + FormattableString.Invariant($"'{sample.Design.Names[slope]}' is {Math.Abs(change):G3} ")
                    + $"{(change > 0 ? "higher" : "lower")}. The data hardly tells the two apart, and the standard "
                    + "errors do not allow for that. Check the rows with extreme values of that predictor."
            );
        }
    }
}
