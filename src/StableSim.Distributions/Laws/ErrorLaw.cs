namespace StableSim.Distributions;

/// <summary>
/// A law that regression errors can be drawn from. Laws are immutable and safe to share between threads.
/// </summary>
/// <remarks>
/// Sampling is all that a simulation needs. Derive from <see cref="ContinuousLaw"/> to get asymptotic efficiencies too.
/// </remarks>
public abstract class ErrorLaw
{
    /// <summary>The family's name as experiment files and output spell it, such as <c>student-t</c>.</summary>
    public abstract string Name { get; }

    /// <summary>
    /// E|X|ᵖ is finite exactly for p below this number: α for a stable law with α &lt; 2, ∞ for light tails.
    /// </summary>
    public virtual double TailIndex => double.PositiveInfinity;

    /// <summary>
    /// Fills <paramref name="values"/> with independent draws, using no randomness but <paramref name="random"/>.
    /// </summary>
    public abstract void Sample(RandomStream random, Span<double> values);
}
