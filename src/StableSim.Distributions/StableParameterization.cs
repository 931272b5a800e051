namespace StableSim.Distributions;

/// <summary>What the location of a stable law means. The two agree when b = 0 or α = 2.</summary>
public enum StableParameterization
{
    /// <summary>Samorodnitsky and Taqqu's: the location is the mean for α &gt; 1. Not continuous at α = 1.</summary>
    S1,

    /// <summary>Nolan's: a location and scale family, continuous in all four parameters.</summary>
    S0,
}
