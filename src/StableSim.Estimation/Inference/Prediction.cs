namespace StableSim.Estimation;

/// <summary>What a fit predicts for a new row. Immutable.</summary>
public sealed class Prediction
{
    internal Prediction(double value, double? low, double? high) => (Value, Low, High) = (value, low, high);

    /// <summary>The fitted value.</summary>
    public double Value { get; }

    /// <summary>The lower end of the interval for a new response; null if the fit has no standard errors.</summary>
    public double? Low { get; }

    /// <summary>Its upper end.</summary>
    public double? High { get; }
}
