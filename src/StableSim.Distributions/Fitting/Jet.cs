namespace StableSim.Distributions.Fitting;

/// <summary>A function's value and its first two derivatives at one point.</summary>
internal readonly record struct Jet(double Value, double Slope, double Bend)
{
    /// <summary>
    /// The chain rule: this function, taken at <paramref name="inner"/>'s value, of that one's argument.
    /// </summary>
    public Jet After(Jet inner) =>
        new(Value, Slope * inner.Slope, (Bend * inner.Slope * inner.Slope) + (Slope * inner.Bend));
}
