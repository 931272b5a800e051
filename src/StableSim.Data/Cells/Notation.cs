namespace StableSim.Data.Cells;

/// <summary>What follows a number's digits and scales it.</summary>
internal enum Notation : byte
{
    None,
    Percent,

    /// <summary>K, M, B or T.</summary>
    Suffix,
}
