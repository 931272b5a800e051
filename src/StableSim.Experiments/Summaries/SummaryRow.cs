using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Summaries;

namespace StableSim.Experiments;

/// <summary>One measure of one estimator's slope in one scenario: a row of <c>summary.csv</c>.</summary>
public sealed class SummaryRow
{
    internal SummaryRow(Scenario scenario, string estimator, int coefficient, string measure) =>
        (Scenario, Estimator, Coefficient, Measure) = (scenario, estimator, coefficient, measure);

    /// <summary>The scenario's settings, by their keys in the experiment file.</summary>
    public IReadOnlyDictionary<string, string> Settings => Scenario.Settings;

    /// <summary>The estimator's label.</summary>
    public string Estimator { get; }

    /// <summary>The slope, counting from 1.</summary>
    public int Coefficient { get; }

    /// <summary>The measure's name.</summary>
    public string Measure { get; }

    /// <summary>The value; null if no replication gave one.</summary>
    public double? Value { get; internal init; }

    /// <summary>Its Monte Carlo standard error; null if it cannot be computed.</summary>
    public double? Mcse { get; internal init; }

    /// <summary>The replications run.</summary>
    public long Replications { get; internal init; }

    /// <summary>
    /// Those of them that gave nothing to this measure, for want of an estimate or of a standard error.
    /// </summary>
    public long Failures { get; internal init; }

    /// <summary>Those whose search stopped early. They count in the value.</summary>
    public long Unconverged { get; internal init; }

    /// <summary>False if the measure has no population value, as with the MSE of least squares for α &lt; 2.</summary>
    public bool Exists { get; internal init; }

    /// <summary>For a relative efficiency, its limit as n grows, where that is known.</summary>
    public double? Are { get; internal init; }

    internal Scenario Scenario { get; }

    /// <summary>
    /// False if the MCSE estimates something infinite, as with the bias of least squares for 1 &lt; α &lt; 2.
    /// </summary>
    internal bool McseExists { get; init; }

    /// <summary>
    /// How it compares with the other estimators in its scenario. It is set once all of them are measured.
    /// </summary>
    internal Standing Standing { get; set; }

    /// <summary>What is wrong with the value. It is set with the standing.</summary>
    internal Flaw Flaw { get; set; }

    /// <summary>For a test's power, that test's size, where it is known.</summary>
    internal Measured? Size { get; set; }

    /// <summary>For a bias, what tests it in place of the value, if anything.</summary>
    internal Measured? Imbalance { get; init; }

    /// <summary>The value with its MCSE; NaN for what is missing.</summary>
    internal Measured Measured => new(Value ?? double.NaN, Mcse ?? double.NaN, Replications - Failures);

    /// <summary>Whether the true slope is 0, so that a rejection rate is a size.</summary>
    internal bool IsUnderNull => Scenario.Slope(Coefficient - 1) == 0;
}
