using MathNet.Numerics;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Lad;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Inference;

/// <summary>The aligned rank test that some slopes are 0 (Sen and Puri 1977). Scratch for one thread.</summary>
/// <remarks>
/// The other slopes are fitted by Hodges–Lehmann, and the scores of the residuals' ranks are projected on what the
/// tested regressors add to the design. The squared length, over the scores' variance, is asymptotically χ². An
/// adaptive score is chosen from those residuals' order statistics, which are independent of their ranks. For errors
/// that are not identical and independent it is the generalized score test of Boos (1992).
/// </remarks>
internal sealed class RankTest(Sample full) : IScratch<RankTest>
{
    /// <summary>
    /// With fewer degrees of freedom for each tested slope, χ² at 5% rejects less than about 4.3% of the time.
    /// </summary>
    private const int FewestForEachSlope = 15;

    private readonly double[] fit = new double[full.Design.Regressors + 1];
    private readonly double[] projection = new double[full.Design.Regressors];
    private (DesignBuffer Buffer, Sample Sample)? restricted;
    private double[] covariance = [];

    private Design Design => full.Design;

    public static RankTest For(Sample sample) => new(sample);

    /// <summary>Tests the slopes at some distinct places. The statistic is NaN if the data does not allow it.</summary>
    public static (Score Score, double Statistic, double PValue) Run(
        Sample sample,
        ReadOnlySpan<int> tested,
        TestRule rule
    )
    {
        Ties ties = Ties.Of(sample, rule.Spreads);
        Sample? used = rule.DropsBadLeverage
            ? StandIn.WithoutBadLeverage(sample, sample.Scratch<RankTest>().fit)
            : sample;
        (Score score, double value, int free) =
            used?.Scratch<RankTest>().Run(tested, rule, ties) ?? (Score.Wilcoxon, double.NaN, 0);
        return (score, value, double.IsNaN(value) ? value : PValue(value, tested.Length, free));
    }

    /// <summary>
    /// The statistic is m R², which cannot exceed its m degrees of freedom, so χ² has too long a tail where many slopes
    /// are tested. R² then gets the beta law that it has exactly for normal regressors, as in the F test.
    /// </summary>
    private static double PValue(double value, int tested, int free) =>
        tested == 1 || free >= FewestForEachSlope * (double)tested
            ? SpecialFunctions.GammaUpperRegularized(tested / 2.0, value / 2)
            : SpecialFunctions.BetaRegularized((free - tested) / 2.0, tested / 2.0, Math.Max(0, 1 - (value / free)));

    private (Score Score, double Statistic, int Free) Run(ReadOnlySpan<int> tested, TestRule rule, Ties ties)
    {
        int kept = Design.Regressors - tested.Length;
        Sample sample = kept == 0 ? full : Restrict(tested);
        Span<double> under = fit.AsSpan(0, sample.Design.Regressors + 1);
        under.Clear();
        if (kept > 0)
        {
            if (!sample.Scratch<LadFit>().TryCopyTo(under))
            {
                return (Score.Wilcoxon, double.NaN, 0);
            }

            RankEstimator.FindRoot(sample, rule.Score, ties, under);
        }

        RankScores scores = RankEstimator.Prepare(sample, rule.Score, ties, under, again: false);

        // If all residuals are tied, nothing speaks against the hypothesis.
        int free = Free(rule.Errors, kept);
        double value =
            tested.Length >= free ? double.NaN
            : sample.Scratch<RankStatistic>().Spread() == 0 ? 0
            : rule.Errors.IsIid ? ByProjection(sample, scores, ties.Cell, kept)
            : BySandwich(sample, under, scores, ties.Cell, tested, rule.Errors);
        return (scores.Score, value, free);
    }

    /// <summary>How many independent terms the statistic is made of, which is also the most that it can be.</summary>
    private int Free(ErrorModel model, int kept) =>
        Math.Min(
            Design.Rows - 1 - kept,
            model.Word switch
            {
                ErrorModel.Cluster => StandIn.OriginalOf(full).Layout.ClusterCount,
                ErrorModel.Hac => model.DegreesOfFreedom(Design.Rows, Design.Rows, 0),
                _ => Design.Rows,
            }
        );

    /// <summary>The variance is that of the scores as assigned, which allows for ties, less what was fitted.</summary>
    private double ByProjection(Sample sample, RankScores scores, double cell, int kept)
    {
        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.Evaluate(scores, []);
        ReadOnlySpan<double> assigned =
            cell > 0 ? sample.Scratch<SpreadScores>().Assign(scores.Values, cell) : statistic.Scores;
        Dense.Project(sample.Design.Basis, assigned, projection.AsSpan(0, kept));
        double inKept = Math.Pow(Dense.Norm(projection.AsSpan(0, kept)), 2);
        Dense.Project(Design.Basis, assigned, projection);
        int free = Design.Rows - 1 - kept;
        double added = Math.Max(0, Math.Pow(Dense.Norm(projection), 2) - inKept),
            variance = (Dense.Dot(assigned, assigned) - inKept) / free;
        return variance > 0 ? added / variance : 0;
    }

    /// <summary>S′V⁻¹S, where S sums the rows' parts in the tested slopes and V is its covariance.</summary>
    private double BySandwich(
        Sample sample,
        ReadOnlySpan<double> under,
        RankScores scores,
        double cell,
        ReadOnlySpan<int> tested,
        ErrorModel model
    )
    {
        int q = tested.Length;

        // Where ties leave no τ, the residuals' spread is a fair size for the windows.
        TauEstimate tau = sample.Scratch<TauEstimate>();
        double scale = tau.AtFit(under, scores, tuned: 0, cell),
            spread = sample.Scratch<RankStatistic>().Spread();
        (scale, double shift) = scale > 0 ? (scale, tau.Shift) : (spread, spread * TauEstimate.Level(Design.Rows));
        Sandwich sandwich = full.Scratch<Sandwich>().LoadRanks(sample, scores.Values, scale, (shift, cell), false);
        covariance = covariance.Length < q * q ? new double[q * q] : covariance;
        for (int j = 0; j < q; j++)
        {
            Span<double> parts = sandwich.Columns[j];
            sandwich.Influence(tested[j], parts);
            projection[j] = Design.Rows * MEstimateScale.Mean(parts[..Design.Rows]);
            ReadOnlySpan<double> weighted = full.Scratch<RowDependence>().Apply(model, parts);
            Dense.Project(sandwich.Columns, weighted, covariance.AsSpan(j * q, j + 1));
        }

        // Fitting the other slopes has made the scores smaller than the errors' own.
        double left = 1 - ((Design.Regressors - q) / (Design.Rows - 1.0));
        return sandwich.Scale > 0 ? left * InverseForm(q) : double.NaN;
    }

    /// <summary>S′V⁻¹S by elimination in V's lower triangle; NaN if V is singular.</summary>
    private double InverseForm(int q)
    {
        double form = 0;
        for (int j = 0; j < q; j++)
        {
            double pivot = covariance[(j * q) + j];
            if (!(pivot > 1e-12 * covariance[0]))
            {
                return double.NaN;
            }

            form += projection[j] * projection[j] / pivot;
            for (int i = j + 1; i < q; i++)
            {
                double share = covariance[(i * q) + j] / pivot;
                projection[i] -= share * projection[j];
                for (int k = j + 1; k <= i; k++)
                {
                    covariance[(i * q) + k] -= share * covariance[(k * q) + j];
                }
            }
        }

        return form;
    }

    /// <summary>The sample without the tested columns, in memory that the next test of as many uses again.</summary>
    private Sample Restrict(ReadOnlySpan<int> tested)
    {
        int kept = Design.Regressors - tested.Length;
        if (restricted?.Buffer.Regressors != kept)
        {
            var created = new DesignBuffer(Design.Rows, kept);
            restricted = (created, new Sample(new Design(created)));
        }

        (DesignBuffer buffer, Sample sample) = restricted.Value;
        for (int k = 0, place = 0; k < Design.Regressors; k++)
        {
            if (!tested.Contains(k))
            {
                Design.Column(k).CopyTo(buffer.Values[place++]);
            }
        }

        // Some of the columns are independent, as all of them are.
        _ = buffer.Factor();
        sample.SetResponse(full.Response);
        return sample;
    }
}
