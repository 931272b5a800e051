using StableSim.Data.Text;

namespace StableSim.Experiments.Storage;

/// <summary>
/// The replications from <paramref name="Start"/> up to but not including <paramref name="End"/>, counted from 0.
/// </summary>
internal readonly record struct Interval(long Start, long End)
{
    public long Count => End - Start;

    /// <summary>As users count them, from 1.</summary>
    public override string ToString() => Count == 1 ? NumberText.Whole(End) : $"{Start + 1}-{End}";
}
