using StableSim.Data.Text;

namespace StableSim.Experiments.Yaml;

/// <summary>
/// How large an experiment may be. The limits lie far above real use, and let a mistake fail at once.
/// </summary>
internal static class Limits
{
    public const int FileBytes = 1 << 20;

    public const int Nesting = 32;

    /// <summary>Values in a file, with every alias counted as what it stands for.</summary>
    public const int Nodes = 200_000;

    /// <summary>Scenarios of a simulation, laws of an efficiency study, and values of one range.</summary>
    public const int Scenarios = 100_000;

    /// <summary>Estimators of a simulation, and scores of an efficiency study.</summary>
    public const int Estimators = 1000;

    /// <summary>Scenarios × estimators × coefficients, or laws × scores.</summary>
    public const int Cells = 5_000_000;

    public const int Rows = 10_000_000;

    public const int Regressors = DataLimits.Regressors;

    /// <summary>n × K.</summary>
    public const int DesignValues = DataLimits.DesignValues;

    public const long Replications = 1_000_000_000_000;

    public const int Shards = 1_000_000;
}
