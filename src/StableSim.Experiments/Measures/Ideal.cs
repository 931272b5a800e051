namespace StableSim.Experiments.Measures;

/// <summary>Which value of a measure is best.</summary>
internal enum Ideal
{
    /// <summary>No value is better than another.</summary>
    None,
    Zero,
    Least,
    Greatest,

    /// <summary>The intervals' nominal level.</summary>
    Level,
}
