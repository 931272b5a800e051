namespace StableSim.Experiments.Summaries;

/// <summary>What is wrong with a value, beyond what chance explains.</summary>
internal enum Flaw
{
    None,

    /// <summary>A bias differs from 0.</summary>
    Biased,

    /// <summary>Intervals miss the truth, or a test rejects it, too often.</summary>
    Liberal,

    /// <summary>They do so far too seldom.</summary>
    Conservative,

    /// <summary>The estimator failed so often that the rest may be the easy cases.</summary>
    Selective,
}
