using StableSim.Distributions;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Options;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation;

/// <summary>
/// An estimator of a linear model's slopes. One instance serves all threads, so it must keep no state.
/// </summary>
/// <remarks>
/// It needs a <see cref="Name"/> and <see cref="Fit"/>. It may declare options in <see cref="DeclaredOptions"/>, and
/// give an intercept, notes or a fitted law in <see cref="DescribeFit"/>.
/// </remarks>
public abstract class Estimator
{
    /// <summary>Least squares, by QR.</summary>
    public static Estimator LeastSquares { get; } = new LeastSquaresEstimator();

    /// <summary>Least absolute deviations: an exact vertex of the linear program.</summary>
    public static Estimator Lad { get; } = new LadEstimator();

    /// <summary>The one-step R-estimator whose stable score is chosen from the data.</summary>
    public static Estimator Adaptive { get; } = new OneStepEstimator(null);

    /// <summary>Huber's M-estimator, with 95% efficiency under normal errors.</summary>
    public static Estimator Huber => Parse("huber");

    /// <summary>Yohai's MM-estimator, which resists outliers in the regressors too.</summary>
    public static Estimator Mm => Parse("mm");

    /// <summary>Maximum likelihood for the slopes and a stable law of the errors together.</summary>
    public static Estimator StableMl => Parse("stable-ml");

    /// <summary>The name in experiment files and output, such as <c>one-step wilcoxon</c>.</summary>
    public abstract string Name { get; }

    /// <summary>Whether <see cref="Fit"/> gives standard errors.</summary>
    public virtual bool HasStandardErrors => false;

    /// <summary>
    /// The options that it takes. Declare each once, in a static field, and read it with <see cref="NumberOf"/> or
    /// <see cref="WordOf"/>.
    /// </summary>
    public virtual IReadOnlyList<Setting> DeclaredOptions => [];

    /// <summary>What was asked for: the name, and any options that differ from their defaults.</summary>
    internal virtual string Specification =>
        Name + string.Concat(Values.Changed(DeclaredOptions).Select(option => $", {option.Name}: {option.Value}"));

    /// <summary>What it is known to keep to. Nothing is assumed of other people's estimators.</summary>
    internal virtual Guarantees Guarantees => Guarantees.None;

    /// <summary>Whether it is this library's own code, which neither throws at data nor keeps any.</summary>
    internal virtual bool IsBuiltIn => this is BuiltInEstimator;

    /// <summary>How closely, as a share of the slopes, its search keeps those guarantees.</summary>
    internal virtual double Tolerance => 1e-9;

    internal SettingValues Values { get; private set; } = SettingValues.None;

    /// <summary>The paper's one-step R-estimator, started at LAD.</summary>
    public static Estimator OneStep(Score score, EstimatorOptions? options = null) =>
        new OneStepEstimator(score ?? throw new ArgumentNullException(nameof(score))).With(options);

    /// <summary>The R-estimator at which the rank statistic passes through 0.</summary>
    public static Estimator HodgesLehmann(Score score, EstimatorOptions? options = null) =>
        new HodgesLehmannEstimator(score ?? throw new ArgumentNullException(nameof(score))).With(options);

    /// <summary>The regression quantile, for a probability strictly between 0 and 1.</summary>
    public static Estimator Quantile(double probability) =>
        probability is > 0 and < 1
            ? QuantileEstimator.Of(probability)
            : throw new ArgumentOutOfRangeException(nameof(probability), probability, "It must lie between 0 and 1.");

    /// <summary>
    /// Reads a built-in estimator's name, such as <c>lad</c> or <c>one-step wilcoxon</c>, in any letter case.
    /// </summary>
    /// <exception cref="FormatException">
    /// There is no such estimator, or it does not take the options; the message says which.
    /// </exception>
    public static Estimator Parse(string name, EstimatorOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(name);
        try
        {
            return EstimatorCatalog.Create(name).With(options);
        }
        catch (ArgumentException error)
        {
            throw new FormatException(error.Message, error);
        }
    }

    /// <summary>A copy of this estimator with a numeric option set, such as <c>steps</c>.</summary>
    /// <exception cref="ArgumentException">It has no such option, or the option does not take the value.</exception>
    public Estimator WithOption(string name, double value) => With([(name, value)]);

    /// <summary>A copy of this estimator with an option set to a word, such as <c>variance</c>.</summary>
    /// <exception cref="ArgumentException">It has no such option, or the option does not take the value.</exception>
    public Estimator WithOption(string name, string value) => With([(name, value)]);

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

    /// <summary>
    /// What tells its estimates from those that the same <see cref="Specification"/> gave before its results last
    /// changed; null if they never have. The two together are the identity that estimates are stored under.
    /// </summary>
    /// <param name="standardErrors">Whether those are stored too. A change to them alone spoils nothing else.</param>
    internal virtual string? Version(bool standardErrors) => null;

    /// <summary>
    /// The fewest wild responses that carry a slope off without bound, if no more than <paramref name="most"/> do and
    /// that is known. The estimate's tail index is the errors' times this number.
    /// </summary>
    internal virtual int? BreakingRows(Func<Design?> design, int slope, int most, WildSides sides) => null;

    internal Setting? FindOption(string name) => DeclaredOptions.FirstOrDefault(option => option.Name == name);

    /// <summary>A copy with several options set at once, so that they are checked together.</summary>
    /// <exception cref="ArgumentException">It does not take them.</exception>
    internal Estimator With(IReadOnlyList<(string Name, SettingValue Value)> options)
    {
        if (options.Count == 0)
        {
            return this;
        }

        var copy = (Estimator)MemberwiseClone();
        copy.Values = Settle(
            options.Aggregate(
                Values,
                (values, option) => values.With(FindOption(option.Name) ?? throw NoSuch(option.Name), option.Value)
            )
        );
        return copy;
    }

    /// <summary>Fits the sample's current response, and gives all that the estimator can tell.</summary>
    internal virtual FullFit FitInFull(Sample sample)
    {
        var fit = new FullFit(sample.Design.Regressors);
        fit.Status = Fit(sample, fit.Slopes, HasStandardErrors ? fit.StandardErrors : []);
        if (fit.HasEstimate)
        {
            DescribeFit(sample, fit.Slopes, fit.Details);
            for (int j = 0; j < fit.Slopes.Length; j++)
            {
                sample.Design.AddSlope(j, fit.Slopes[j], fit.OnBasis);
            }

            RankStatistic residuals = sample.Scratch<RankStatistic>();
            residuals.RankWithTiesAt(fit.OnBasis);
            fit.Level = fit.Details.Intercept - sample.Intercept(fit.OnBasis, fit.Slopes) ?? residuals.Median();
        }

        return fit;
    }

    /// <summary>
    /// Tells more of the fit that <see cref="Fit"/> has just made. <see cref="Regression"/> and <c>replay</c> ask for
    /// it; a simulation, which stores only slopes, does not.
    /// </summary>
    /// <param name="sample">The same data.</param>
    /// <param name="slopes">The slopes that were found.</param>
    /// <param name="details">Receives whatever the estimator knows.</param>
    protected virtual void DescribeFit(Sample sample, ReadOnlySpan<double> slopes, FitDetails details) { }

    /// <summary>The value of a declared numeric option; null if none was given and it has no default.</summary>
    protected double? NumberOf(Setting setting) => Values[setting]?.Number;

    /// <summary>The word chosen for a declared option.</summary>
    protected string WordOf(Setting setting) =>
        Values[setting]?.Word ?? throw new ArgumentException($"'{setting}' takes a number. Use {nameof(NumberOf)}.");

    /// <summary>
    /// Checks options that depend on each other, and gives equal estimators equal values, hence one identity.
    /// </summary>
    /// <exception cref="ArgumentException">They do not go together.</exception>
    private protected virtual SettingValues Settle(SettingValues values) => values;

    private Estimator With(EstimatorOptions? options) => With([.. options?.Given() ?? []]);

    private ArgumentException NoSuch(string option) =>
        new(
            DeclaredOptions.Count == 0
                ? $"'{Name}' takes no options. Remove them."
                : $"'{Name}' has no option '{option}'. "
                    + Spelling.Suggest(option, [.. DeclaredOptions.Select(known => known.Name)])
        );
}
