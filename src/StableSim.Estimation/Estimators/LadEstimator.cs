using StableSim.Estimation.Lad;

namespace StableSim.Estimation.Estimators;

/// <summary>Least absolute deviations, which is the R-estimator with Laplace scores: τ = 1 / (2 g(median)).</summary>
internal sealed class LadEstimator(string name = "lad") : RankEstimator(Score.Laplace)
{
    public override string Name => name;

    protected override bool FitsIntercept => true;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        if (!sample.Scratch<LadFit>().TryCopyTo(fit))
        {
            return new(FitStatus.Failed);
        }

        return new(
            FitStatus.Converged,
            withScale ? EstimateScale(sample, fit, Score.Laplace.AtRanks(sample.Design.Rows)) : double.NaN
        );
    }
}
