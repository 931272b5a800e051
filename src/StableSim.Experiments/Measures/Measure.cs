namespace StableSim.Experiments.Measures;

/// <summary>A summary of an estimator's replications, with its Monte Carlo standard error (MCSE).</summary>
/// <remarks>
/// The definitions follow Morris, White and Crowther (2019), but no MCSE assumes that estimates are normal.
/// </remarks>
internal abstract class Measure
{
    /// <summary>The first two are the default. A new measure is registered here.</summary>
    public static IReadOnlyList<Measure> All { get; } =
    [
        new Bias(),
        new MeanSquaredError(),
        new RootMeanSquaredError(),
        new EmpiricalStandardError(),
        new MedianBias(),
        new MedianAbsoluteError(),
        new RelativeEfficiency(),
        new ModelStandardError(),
        new Coverage(),
        new Power(),
        new TotalSquaredError(),
        new IntervalLength(),
        new TestRejection(),
        new BoundEfficiency(),
    ];

    /// <summary>Its name in experiment files and <c>summary.csv</c>.</summary>
    public abstract string Name { get; }

    /// <summary>What tables and axes call it.</summary>
    public abstract string Title { get; }

    public abstract Ideal Ideal { get; }

    /// <summary>The order of the moments that its population value needs.</summary>
    public virtual int MomentOrder => 0;

    public virtual bool NeedsStandardErrors => false;

    /// <summary>Whether it is taken over all slopes at once, and so reported once.</summary>
    public virtual bool NeedsAllSlopes => false;

    /// <summary>Whether each replication must run the rank test that goes with each estimator.</summary>
    public virtual bool NeedsRankTests => false;

    /// <summary>
    /// Whether it is how often a test rejects a slope of 0: its size if that is true, or else its power.
    /// </summary>
    public virtual bool IsRejectionRate => false;

    /// <summary>What an estimator or a scenario must have for it to be computed, to end "It needs …".</summary>
    public virtual string Needs => "standard errors";

    /// <summary>
    /// The replications that it summarizes for an estimator's slope, which the other members take; null if it has no
    /// meaning there.
    /// </summary>
    public virtual Series? Subject(Series series) => series;

    public abstract Measured Compute(Series series);

    /// <summary>Whether its population value exists for this series.</summary>
    public virtual bool Exists(Series series) => MomentOrder < series.TailIndex;

    /// <summary>A replication's loss, if the mean loss puts estimators in this measure's order.</summary>
    public virtual Func<StoredFit, double>? Loss => null;

    /// <summary>
    /// What a replication adds to the gap between this estimator and a rival. The mean of its difference between the
    /// two is 0 if they are equally good. Null if the measure ranks nothing.
    /// </summary>
    /// <param name="series">This estimator's replications.</param>
    /// <param name="value">The measure's value for them.</param>
    /// <param name="rival">Its value for the rival.</param>
    public virtual Func<StoredFit, double>? PairedLoss(Series series, double value, double rival) => Loss;

    /// <summary>
    /// For a bias: a mean that is 0 if the bias is, where that gives a sounder test than its own MCSE.
    /// </summary>
    public virtual Measured? Imbalance(Series series) => null;

    /// <summary>How often the test behind a rejection rate rejects the true slope, where the series tells.</summary>
    public virtual Measured? Size(Series series) => null;

    /// <summary>Its limit as n grows, where that is shown beside it.</summary>
    public virtual double? Limit(Series series) => null;
}
