using StableSim.Data.Text;
using StableSim.Estimation;

namespace StableSim.Experiments.Interpreters;

/// <summary>What came of one call of a user's function.</summary>
/// <param name="Outcome">How it ended.</param>
/// <param name="Message">Why, if there is no estimate.</param>
internal sealed record Answer(Outcome Outcome, string Message = "")
{
    public double[] Slopes { get; init; } = [];

    public double[]? StandardErrors { get; init; }

    /// <summary>As the function gave it, which need not be a single number until it is <see cref="Checked"/>.</summary>
    public double[]? Intercept { get; init; }

    public FitStatus Status =>
        Outcome switch
        {
            Outcome.Converged => FitStatus.Converged,
            Outcome.Unconverged => FitStatus.Unconverged,
            _ => FitStatus.Failed,
        };

    /// <summary>This answer, or a failure if its numbers are not those of a fit with so many slopes.</summary>
    public Answer Checked(int regressors)
    {
        if (Status == FitStatus.Failed)
        {
            return this;
        }

        string? fault = Fault(Slopes, regressors, "slope")
            ?? Fault(StandardErrors, regressors, "standard error")
            ?? Fault(Intercept, 1, "intercept")
            ?? (StandardErrors?.Min() < 0 ? "the function gave a negative standard error." : null);
        return fault is null ? this : new(Outcome.Failed, fault);
    }

    private static string? Fault(double[]? values, int count, string noun)
    {
        if (values is not null && values.Length != count)
        {
            string hint = values.Length == count + 1 && noun != "intercept" ? " Leave out the intercept's." : "";
            return $"the function gave {NumberText.Count(values.Length, noun)}, not {count}.{hint}";
        }

        return values is not null && Array.FindIndex(values, value => !double.IsFinite(value)) is >= 0 and int place
            ? $"{noun} {place + 1} is {NumberText.Exact(values[place])}, not a finite number."
            : null;
    }
}
