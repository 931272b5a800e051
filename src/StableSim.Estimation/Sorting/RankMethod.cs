namespace StableSim.Estimation.Sorting;

/// <summary>The fast methods behind <see cref="Ranker"/>. They differ in speed only.</summary>
internal enum RankMethod
{
    Counting,
    Network,
    Radix,
}
