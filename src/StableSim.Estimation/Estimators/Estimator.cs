using StableSim.Distributions;
using StableSim.Estimation.Estimators;

namespace StableSim.Estimation;

/// <summary>
/// An estimator of a linear model's slopes. One instance serves all threads, so it must keep no state.
/// </summary>
public abstract class Estimator
{
    /// <summary>Least squares, by QR.</summary>
    public static Estimator LeastSquares { get; } = new LeastSquaresEstimator();

    /// <summary>Least absolute deviations: an exact vertex of the linear program.</summary>
    public static Estimator Lad { get; } = new LadEstimator();

    /// <summary>The one-step R-estimator whose stable score is chosen from the data.</summary>
    public static Estimator Adaptive { get; } = new OneStepEstimator(null, new EstimatorOptions());

    /// <summary>The name in experiment files and output, such as <c>one-step wilcoxon</c>.</summary>
    public abstract string Name { get; }

    /// <summary>Whether <see cref="Fit"/> gives standard errors.</summary>
    public virtual bool HasStandardErrors => false;

    /// <summary>What decides the estimates: the name, and any options that differ from their defaults.</summary>
    internal virtual string Identity => Name;

    /// <summary>The paper's one-step R-estimator, started at LAD.</summary>
    public static Estimator OneStep(Score score, EstimatorOptions? options = null) =>
        new OneStepEstimator(score ?? throw new ArgumentNullException(nameof(score)), options ?? new());

    /// <summary>The R-estimator at which the rank statistic passes through 0.</summary>
    public static Estimator HodgesLehmann(Score score, EstimatorOptions? options = null) =>
        new HodgesLehmannEstimator(score ?? throw new ArgumentNullException(nameof(score)), options ?? new());

    /// <summary>
    /// Reads <c>ls</c>, <c>lad</c>, <c>one-step SCORE</c> or <c>hodges-lehmann SCORE</c>, in any letter case.
    /// </summary>
    /// <exception cref="FormatException">
    /// There is no such estimator, or it does not take the options; the message says which.
    /// </exception>
    public static Estimator Parse(string name, EstimatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        return EstimatorCatalog.Create(name, options ?? new());
    }

    /// <summary>Fits the sample's current response.</summary>
    /// <param name="sample">The data.</param>
    /// <param name="slopes">Receives the K slopes.</param>
    /// <param name="standardErrors">
    /// Empty if they are not wanted; otherwise receives the slopes' standard errors, or NaN where the data allows none.
    /// </param>
    public abstract FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors);

    /// <summary>The τ² of the asymptotic covariance τ² (X′X)⁻¹ under a law, or null if it is not known.</summary>
    public virtual double? AsymptoticVariance(ContinuousLaw errors) => null;

    /// <inheritdoc/>
    public override string ToString() => Name;

    /// <summary>The order from which the estimate's absolute moments are infinite.</summary>
    internal virtual double TailIndex(ErrorLaw errors) => double.PositiveInfinity;
}
