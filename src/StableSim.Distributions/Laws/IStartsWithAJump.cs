namespace StableSim.Distributions;

/// <summary>
/// A law whose density jumps from 0 at the lower end of its support. Its Fisher information for location is infinite,
/// which the integral of its score does not show.
/// </summary>
internal interface IStartsWithAJump
{
    /// <summary>The density just above that end.</summary>
    double Jump { get; }
}
