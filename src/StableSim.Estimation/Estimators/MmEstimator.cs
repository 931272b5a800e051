using StableSim.Estimation.Kernels;
using StableSim.Estimation.Robust;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// Yohai's MM-estimator: it resists outliers and leverage points in up to half the rows, and has 95% efficiency at the
/// normal.
/// </summary>
/// <remarks>
/// Its covariance is τ² w̄ (X′WX)⁻¹, with W the bisquare's weights and w̄ their mean. That tends to τ² (X′X)⁻¹ on clean
/// data, but gives no credit to leverage points that the fit ignores (Yohai, Stahel and Zamar 1991).
/// </remarks>
internal sealed class MmEstimator : MEstimator
{
    public override string Name => "mm";

    public override bool ResistsLeverage => true;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        MmFit mm = sample.Scratch<MmFit>();
        if (!mm.TrySolve())
        {
            return new(FitStatus.Failed);
        }

        return new(
            mm.Converged ? FitStatus.Converged : FitStatus.Unconverged,
            withScale ? mm.EstimateTau() * Math.Sqrt(MEstimateScale.Mean(mm.Weights())) : double.NaN,
            sample.Scratch<StandIn>().Weighted(fit)
        );
    }

    /// <summary>
    /// ψ′ itself ignores the rows that the fit ignores, so the sandwich is on the data as it was given.
    /// </summary>
    protected override Sandwich LoadSandwich(Sample sample, ReadOnlySpan<double> fit, Solution solution)
    {
        Sample original = StandIn.OriginalOf(sample);
        (MmFit mm, Sandwich sandwich) = (original.Scratch<MmFit>(), original.Scratch<Sandwich>());
        Span<double> residuals = sandwich.Columns[0];
        Dense.Scatter(mm.Residuals[..sample.Design.Rows], mm.Rows.Order, residuals);
        double corner = Bisquare.FitTuning * mm.Scale;
        LossKernels.BisquareScores(residuals, corner, derivatives: true, sandwich.Scores, sandwich.Derivatives);
        return sandwich.LoadSmooth(mm.EstimateTau());
    }

    protected override double LevelScale(Sample sample, Solution solution)
    {
        MmFit mm = StandIn.OriginalOf(sample).Scratch<MmFit>();
        return mm.EstimateTau() * LevelInflation.OfMm(mm);
    }

    protected override void Describe(Sample sample, Solution solution, FullFit fit)
    {
        base.Describe(sample, solution, fit);
        MmNotes.AddForMm(StandIn.OriginalOf(sample), fit);
    }
}
