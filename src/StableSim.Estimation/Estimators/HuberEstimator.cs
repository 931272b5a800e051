using StableSim.Estimation.Kernels;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// Huber's M-estimator with k = 1.345: least squares for small residuals and LAD for large ones. It resists outliers
/// in the response, but not leverage points.
/// </summary>
internal sealed class HuberEstimator : MEstimator
{
    public override string Name => "huber";

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        HuberFit huber = sample.Scratch<HuberFit>();
        if (!huber.TrySolve(fit))
        {
            return new(FitStatus.Failed);
        }

        return new(
            huber.Converged ? FitStatus.Converged : FitStatus.Unconverged,
            withScale ? MEstimateScale.Estimate(huber.Scores, huber.Derivatives, huber.Corner, fit.Length) : double.NaN
        );
    }

    /// <summary>
    /// ψ′ is 0 beyond the corner, where all rows of a wide group can lie, so slopes are taken over windows.
    /// </summary>
    protected override Sandwich LoadSandwich(Sample sample, ReadOnlySpan<double> fit, Solution solution)
    {
        (RankStatistic statistic, Sandwich sandwich) = (sample.Scratch<RankStatistic>(), sample.Scratch<Sandwich>());
        statistic.RankAt(fit);
        Span<double> scoreOfRank = sandwich.Columns[0][..sample.Design.Rows];
        Dense.Gather(sample.Scratch<HuberFit>().Scores, statistic.Ranker.Order, scoreOfRank);
        double shift = solution.Scale * TauEstimate.Level(sample.Design.Rows);
        return sandwich.LoadRanks(sample, scoreOfRank, solution.Scale, (shift, 0), fitsConstant: true);
    }

    protected override double LevelScale(Sample sample, Solution solution) =>
        solution.Scale * LevelInflation.OfHuber(sample.Scratch<HuberFit>());
}
