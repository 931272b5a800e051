namespace StableSim.Data.Text;

/// <summary>How large a model may be. The limits lie far above real use, and let a mistake fail at once.</summary>
internal static class DataLimits
{
    public const int Regressors = 1000;

    /// <summary>n × K.</summary>
    public const int DesignValues = 200_000_000;
}
