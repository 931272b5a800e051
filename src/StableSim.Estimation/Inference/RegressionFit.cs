using StableSim.Distributions;

namespace StableSim.Estimation;

/// <summary>One estimator's fit to one data set. Immutable.</summary>
public sealed class RegressionFit
{
    internal RegressionFit(
        Estimator estimator,
        double level,
        IReadOnlyList<Coefficient> coefficients,
        double[] residuals,
        double[] fitted
    )
    {
        (Estimator, Level, Coefficients, Residuals, Fitted) = (estimator, level, coefficients, residuals, fitted);
        SumAbsoluteResiduals = residuals.Sum(Math.Abs);
    }

    /// <summary>The estimator.</summary>
    public Estimator Estimator { get; }

    /// <summary>The confidence level of the intervals.</summary>
    public double Level { get; }

    /// <summary>The intercept, then the slopes. An R-estimator's intercept is the median residual.</summary>
    public IReadOnlyList<Coefficient> Coefficients { get; }

    /// <summary>The residuals, in the data's order.</summary>
    public IReadOnlyList<double> Residuals { get; }

    /// <summary>The fitted values, in the data's order.</summary>
    public IReadOnlyList<double> Fitted { get; }

    /// <summary>Σ |residual|.</summary>
    public double SumAbsoluteResiduals { get; }

    /// <summary>Whether the estimator's search ended as its definition asks.</summary>
    public bool Converged { get; internal init; }

    /// <summary>
    /// The stable law that the estimator fitted to the errors, in S0 for built-in ones; null if it fits none.
    /// </summary>
    public StableLaw? ChosenLaw { get; internal init; }

    /// <summary>The log-likelihood at the estimate; null if the estimator has none.</summary>
    public double? LogLikelihood { get; internal init; }

    /// <summary>The degrees of freedom of Student's t in its intervals and p-values.</summary>
    public int DegreesOfFreedom { get; internal init; }

    /// <summary>
    /// The bad leverage points that change this fit, or that it resists, counting from 0 in the data's order. It is
    /// empty if <see cref="Regression.Diagnoses"/> is off.
    /// </summary>
    public IReadOnlyList<int> LeveragePoints { get; internal init; } = [];

    /// <summary>What a reader must know about this fit, such as why it has no standard errors.</summary>
    public IReadOnlyList<string> Notes { get; internal init; } = [];

    /// <summary>Whether a note says that the errors' scales are unequal.</summary>
    internal bool HasUnequalScales =>
        Notes.Any(note => note.StartsWith(Inference.Diagnosis.Unequal, StringComparison.Ordinal));
}
