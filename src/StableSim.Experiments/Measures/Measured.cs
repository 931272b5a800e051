namespace StableSim.Experiments.Measures;

/// <summary>
/// A measure's value, its MCSE, and how many replications they rest on. What cannot be computed is NaN.
/// </summary>
internal readonly record struct Measured(double Value, double Mcse, long Used)
{
    /// <summary>The square root, with its MCSE by the delta method.</summary>
    public Measured Root => new(Math.Sqrt(Value), Value == 0 ? 0 : Mcse / (2 * Math.Sqrt(Value)), Used);

    /// <summary>For a mean of zeros and ones: the binomial MCSE.</summary>
    public Measured AsProportion => this with { Mcse = Math.Sqrt(Value * (1 - Value) / Used) };
}
