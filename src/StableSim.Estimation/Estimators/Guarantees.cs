namespace StableSim.Estimation.Estimators;

/// <summary>What an estimator promises. One suite of tests holds every registered estimator to its promises.</summary>
[Flags]
internal enum Guarantees
{
    None = 0,

    /// <summary>Scaling y or a regressor, or adding Xγ to y, changes the estimate only as it should.</summary>
    Equivariance = 1,

    /// <summary>Data without errors gives its slopes back.</summary>
    PerfectFit = 2,

    /// <summary>One response moves the estimate only so far, however wild it is.</summary>
    Resistance = 4,

    /// <summary>Equivariance holds on tied data too, where many estimates can be equally good.</summary>
    TieBreaking = 8,

    /// <summary>
    /// Rounding does not decide between local optima. Where it can, equivariance holds to within a standard error.
    /// </summary>
    OneOptimum = 16,
    All = Equivariance | PerfectFit | Resistance | TieBreaking | OneOptimum,
}
