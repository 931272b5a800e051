namespace StableSim.Distributions.Fitting;

/// <summary>Keeps a likelihood with power tails away from the spike at which it is unbounded.</summary>
/// <remarks>
/// If m of n residuals can be made equal, then as σ → 0 each of them gains log(1/σ) and each other one loses α times
/// that. So the likelihood is unbounded for α &lt; m / (n − m). Here m is K + 1, or the size of the largest tie.
/// </remarks>
internal static class Spike
{
    /// <summary>The α below which the likelihood is unbounded.</summary>
    public static double CriticalAlpha(int equal, int rows) => (double)equal / (rows - equal);

    /// <summary>
    /// The least α that a search may choose. Just above the critical α the spike still wins, so this is four times
    /// it, as for the adaptive score. Where that would rule out all heavy tails it is 1, or twice the critical α.
    /// </summary>
    public static double LeastAlpha(int equal, int rows)
    {
        double critical = CriticalAlpha(equal, rows);
        return Math.Clamp(Math.Max(Math.Min(4 * critical, 1), 2 * critical), StableLaw.LeastAlpha, 2);
    }
}
