using StableSim.Estimation.Robust;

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

    protected override double LevelScale(Sample sample, Solution solution) =>
        solution.Scale * LevelInflation.OfHuber(sample.Scratch<HuberFit>());
}
