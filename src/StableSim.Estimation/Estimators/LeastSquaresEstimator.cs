using StableSim.Distributions;
using StableSim.Distributions.Numerics;
using StableSim.Estimation.Kernels;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Estimators;

/// <summary>
/// Least squares: the projection of y on the design's orthonormal basis. τ is the residual standard error.
/// </summary>
internal sealed class LeastSquaresEstimator : BuiltInEstimator
{
    public override string Name => "ls";

    public override string ErrorCentre => "mean";

    internal override Guarantees Guarantees => Guarantees.All & ~Guarantees.Resistance;

    public override Solution Solve(Sample sample, Span<double> fit, bool withScale)
    {
        Design design = sample.Design;
        Dense.Project(design.Basis, sample.Centred, fit);
        if (!withScale)
        {
            return new(FitStatus.Converged);
        }

        Span<double> residuals = sample.Scratch<RankStatistic>().Ranker.Values;
        Dense.Subtract(sample.Centred, design.Basis, fit, residuals);
        double scale = Dense.Norm(residuals) / Math.Sqrt(design.Rows - design.Regressors - 1);
        return new(
            FitStatus.Converged,
            scale > Rounding.Of(fit, design.Rows, sample.InheritedRounding).Absolute ? scale : double.NaN
        );
    }

    public static Sandwich SandwichOf(Sample sample, ReadOnlySpan<double> fit, double scale)
    {
        Sandwich sandwich = sample.Scratch<Sandwich>();
        Dense.Subtract(sample.Centred, sample.Design.Basis, fit, sandwich.Scores);
        return sandwich.LoadLeastSquares(scale);
    }

    /// <summary>
    /// The variance of the errors. It is integrated as ∫ F⁻¹(u)² du, which needs tails somewhat lighter than u^(−½).
    /// </summary>
    public override double? AsymptoticVariance(ContinuousLaw errors)
    {
        if (errors.TailIndex < 2.2)
        {
            return errors.TailIndex <= 2 ? double.PositiveInfinity : null;
        }

        double median = errors.Quantile(0.5);
        var quantiles = new ScoreCurve(u => errors.Quantile(u) - median);
        return quantiles.InnerProduct(quantiles) - Math.Pow(quantiles.InnerProduct(new ScoreCurve(_ => 1)), 2);
    }

    protected override Sandwich LoadSandwich(Sample sample, ReadOnlySpan<double> fit, Solution solution) =>
        SandwichOf(sample, fit, solution.Scale);

    /// <summary>Rounding does not draw a mean anywhere.</summary>
    protected override IEnumerable<string> DescribeTies(Ties ties, Solution solution) =>
        ties.AtomRows > 0 ? [TieNotes.Atom(ties, adaptive: false, mild: true)] : [];
}
