using StableSim.Estimation.Lad;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>Least absolute deviations, which is the R-estimator with Laplace scores: τ = 1 / (2 g(median)).</summary>
internal sealed class LadEstimator(string name = "lad") : RankEstimator(Score.Laplace)
{
    public override string Name => name;

    protected override bool FitsIntercept => true;

    protected override bool CanSpread => false;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        if (!sample.Scratch<LadFit>().TryCopyTo(fit))
        {
            return new(FitStatus.Failed);
        }

        if (!withScale)
        {
            return new(FitStatus.Converged);
        }

        double scale = EstimateScale(sample, TiesOf(sample), fit, Score.Laplace.AtRanks(sample.Design.Rows));
        return new(FitStatus.Converged, sample.Scratch<TauEstimate>().ForOneSide(scale));
    }

    /// <summary>The first revision's standard errors were too small under one-sided errors.</summary>
    internal override string? Version(bool standardErrors) => standardErrors ? "errors: 2" : null;

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        base.Describe(sample, solution, fit);
        if (!sample.Scratch<LadFit>().IsUnique(fit.OnBasis))
        {
            fit.Details.Notes.Add(
                $"{QuantileEstimator.NotUnique} Compare --estimator \"one-step wilcoxon\", which uses all the ranks."
            );
        }
    }
}
