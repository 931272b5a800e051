namespace StableSim.Experiments.Summaries;

/// <summary>How an estimator compares with the others on one measure in one scenario.</summary>
internal enum Standing
{
    /// <summary>Worse than the best, or not comparable.</summary>
    Behind,

    /// <summary>The simulation cannot tell it from the best.</summary>
    Level,
    Best,
}
