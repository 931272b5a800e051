namespace StableSim.Estimation;

/// <summary>How a fit ended.</summary>
public enum FitStatus
{
    /// <summary>The estimate is what the estimator's definition asks for.</summary>
    Converged,

    /// <summary>
    /// An iteration was stopped at its budget. The estimate is its best point, and counts in all measures.
    /// </summary>
    Unconverged,

    /// <summary>There is no estimate.</summary>
    Failed,
}
