using StableSim.Estimation.Estimators;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;
using static System.FormattableString;

namespace StableSim.Estimation.Inference;

/// <summary>Checks a data set for what would make a fit confident and wrong, and says what to do instead.</summary>
/// <param name="data">The data, less a rough fit.</param>
internal sealed class Diagnosis(Baseline data)
{
    public const string Unequal = "The errors have unequal scales";

    /// <summary>Leverage points change the answer if a slope moves by this many standard errors without them.</summary>
    private const double Changed = 2;

    /// <summary>With more regressors MM takes many times as long as the fit, so it is run only on suspicion.</summary>
    private const int MostForAlways = 40;

    private const int MostRowsNamed = 12;

    private ResidualChecks? checks;

    private Sample Sample => data.Sample;

    private ResidualChecks Checks => checks ??= new(Sample);

    /// <summary>What the response itself shows: only two values, or rows that were entered more than once.</summary>
    public static IEnumerable<string> OfResponse(Sample original, Estimator estimator)
    {
        if (!original.HasTies)
        {
            yield break;
        }

        DistinctValues values = original.Scratch<DistinctValues>();
        values.Load();
        if (values is { Count: 2, CopiedRows: 0 } && estimator.Guarantees.HasFlag(Guarantees.Resistance))
        {
            yield return "The response takes only two values. This estimator's slopes and intervals are then not "
                + "those of a proportion, and are much too small if one value is rare. For differences in proportions "
                + "use --estimator ls --se robust, or fit a logistic model.";
        }

        // Where a tenth of the rows are copies, the standard errors are 5% too small.
        int rows = original.Design.Rows;
        if (10 * values.CopiedRows >= rows && values.Count > original.Design.Regressors + 1)
        {
            yield return $"{values.CopiedRows} of the {rows} rows repeat another in every column used. If they are "
                + "copies and not new observations, the standard errors and the test are too confident: remove them, "
                + "or group them with --se cluster and --cluster COLUMN.";
        }
    }

    /// <summary>What the residuals show that the standard errors do not allow for.</summary>
    public IEnumerable<string> OfErrors(ErrorModel model)
    {
        if (model.IsIid && Checks.UnequalScales is string how)
        {
            yield return $"{Unequal}: the residuals {how}. These standard errors and the test "
                + "assume one scale, and may be too confident. Use --se robust.";
        }

        if (model.Word is ErrorModel.Iid or ErrorModel.Robust && Checks.SerialCorrelation is double correlation)
        {
            yield return Invariant($"Neighbouring rows have dependent errors (rank correlation {correlation:0.00}). ")
                + "These standard errors and the test assume independence, and may be too confident. Use --se hac if "
                + "the rows are in the order of time, or --se cluster with --cluster COLUMN if they come in groups. "
                + "A missing term, such as a trend or a curve, has the same effect.";
        }
    }

    /// <summary>The bad leverage points, counting from 0 in the data's order.</summary>
    public int[] BadRows()
    {
        RobustLeverage leverage = Sample.Scratch<RobustLeverage>();
        IEnumerable<int> bad = Enumerable.Range(0, Sample.Design.Rows).Where(i => leverage.IsBad[i]);
        return leverage.TryFind() && leverage.BadCount > 0 ? [.. bad.Select(Sample.Layout.TimeOf).Order()] : [];
    }

    /// <summary>
    /// Says how bad leverage points change a fit; null if there are none, or it does not rest on them.
    /// </summary>
    /// <param name="estimator">The estimator.</param>
    /// <param name="fit">Its fit to all rows.</param>
    /// <param name="lines">Each row's line in a file, if it came from one.</param>
    public string? OfLeverage(BuiltInEstimator estimator, FullFit fit, IReadOnlyList<int>? lines)
    {
        int[] rows = Sample.Design.Regressors <= MostForAlways || HasFarValues() ? BadRows() : [];
        if (rows.Length == 0 || !DiffersFromMm(fit))
        {
            return null;
        }

        // Heavy tails put outliers at far rows by chance, so it is the estimator's own fit without them that decides.
        int count = fit.Slopes.Length;
        (double[] slopes, double[] errors) = (new double[count], new double[count]);
        Sample rest = StandIn.WithoutBadLeverage(Sample, new double[count + 1])!;
        if (rest == Sample || estimator.Fit(rest, slopes, errors) == FitStatus.Failed)
        {
            return null;
        }

        // One wild response moves least squares wherever it lies, and its standard errors say so.
        bool resistant = estimator.Guarantees.HasFlag(Guarantees.Resistance);
        double Move(int k) =>
            Math.Abs(slopes[k] - fit.Slopes[k])
            / (resistant && errors[k] > 0 ? errors[k] : double.MaxNumber(errors[k], fit.StandardErrors[k]));
        int most = Enumerable.Range(0, count).MaxBy(Move);
        return Move(most) > Changed
            ? $"Leverage points change the answer: {Name(rows, lines)}, far out in the predictors and far from the fit "
                + Invariant($"of the other rows. Without them the slope of '{Sample.Design.Names[most]}' is ")
                + Invariant($"{slopes[most] + data.Slopes[most]:G3}, not {fit.Slopes[most] + data.Slopes[most]:G3}. ")
                + "Check them, and use --estimator mm, or --start mm with a one-step estimator."
            : null;
    }

    private static string Name(int[] rows, IReadOnlyList<int>? lines)
    {
        string List(Func<int, int> number) =>
            string.Join(", ", rows.Take(MostRowsNamed).Select(number))
            + (rows.Length > MostRowsNamed ? $" and {rows.Length - MostRowsNamed} more" : "");
        string plural = rows.Length > 1 ? "s" : "";
        return $"row{plural} {List(row => row + 1)}"
            + (lines is null ? "" : $" (line{plural} {List(row => lines[row])} of the file)");
    }

    /// <summary>Whether a regressor that is no dummy has values further out than any of so many normal ones.</summary>
    private bool HasFarValues()
    {
        Design design = Sample.Design;
        RankStatistic column = Sample.Scratch<RankStatistic>();

        // The largest of m normal values is near √(2 log m), and their interquartile range is 1.35.
        double far = (Math.Sqrt(2 * Math.Log((double)design.Rows * design.Regressors)) + 0.5) / 1.35;
        for (int k = 0; k < design.Regressors; k++)
        {
            if (SmallCategories.RowsOfDummy(design.Column(k)) is null)
            {
                design.Values[k].CopyTo(column.Ranker.Values);
                column.Ranker.Rank();
                double least = column.Residuals[column.Ranker.Order[0]],
                    most = column.Residuals[column.Ranker.Order[^1]];
                if (Math.Max(most - column.Median(), column.Median() - least) > far * column.Spread())
                {
                    return true;
                }
            }
        }

        return false;
    }

    /// <summary>A fit that agrees with MM's has not been drawn away, which saves fitting it again.</summary>
    private bool DiffersFromMm(FullFit fit)
    {
        StandardRows rows = Sample.Scratch<MmFit>().Rows;
        double[] robust = [.. Sample.Scratch<RobustLeverage>().Coefficients];
        return fit.Slopes.Index().Any(slope =>
            Math.Abs(slope.Item - rows.SlopeOf(slope.Index, robust[slope.Index])) > fit.StandardErrors[slope.Index] / 2
        );
    }
}
