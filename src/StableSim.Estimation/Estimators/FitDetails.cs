using StableSim.Distributions;

namespace StableSim.Estimation;

/// <summary>What an estimator can tell of a fit besides its slopes. It sets what it knows.</summary>
public sealed class FitDetails
{
    internal FitDetails() { }

    /// <summary>The intercept. If it is left unset, the median residual stands for it.</summary>
    public double? Intercept { get; set; }

    /// <summary>The intercept's standard error.</summary>
    public double? InterceptStandardError { get; set; }

    /// <summary>The stable law that was fitted to the errors.</summary>
    public StableLaw? Law { get; set; }

    /// <summary>The log-likelihood at the estimate.</summary>
    public double? LogLikelihood { get; set; }

    /// <summary>Sentences that a reader must know before trusting the fit.</summary>
    public IList<string> Notes { get; } = [];
}
