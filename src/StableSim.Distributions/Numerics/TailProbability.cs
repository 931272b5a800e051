namespace StableSim.Distributions.Numerics;

/// <summary>
/// A point of [0, 1] given by its distance from the nearer end, which keeps the digits of points near 1.
/// </summary>
/// <param name="Value">The distance, at most ½.</param>
/// <param name="Upper">Whether it is measured from 1.</param>
internal readonly record struct TailProbability(double Value, bool Upper)
{
    /// <summary>−1 in the lower half and +1 in the upper.</summary>
    public double Sign => Upper ? 1 : -1;

    /// <summary>The mirror image, 1 − u.</summary>
    public TailProbability Complement => new(Value, !Upper);

    /// <summary>
    /// The point as one number, the upper half laid out at negative values, so that both ends are at 0.
    /// </summary>
    public double Folded => -Sign * Value;

    /// <summary>The inverse of <see cref="Folded"/>.</summary>
    public static TailProbability Unfold(double folded) => new(Math.Abs(folded), double.IsNegative(folded));

    /// <summary>The point u, after checking that it is a probability.</summary>
    public static TailProbability Of(double u) =>
        Check.Between(u, 0, 1, "probability") <= 0.5 ? new(u, false) : new(1 - u, true);

    /// <summary>The point rank / (n + 1).</summary>
    public static TailProbability OfRank(int rank, int n) =>
        new(Math.Min(rank, n + 1 - rank) / (n + 1.0), rank > n + 1 - rank);
}
