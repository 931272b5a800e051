namespace StableSim.Distributions;

/// <summary>The exponential law, P(X &gt; x) = exp(−x / scale) for x ≥ 0.</summary>
internal sealed class ExponentialLaw(double scale) : JumpLaw
{
    public override string Name => "exponential";

    public override double Jump => 1 / scale;

    public override double LogDensity(double x) =>
        x < 0 ? double.NegativeInfinity : LogSurvival(x) - Math.Log(scale);

    public override double Score(double x) => x < 0 ? double.NegativeInfinity : 1 / scale;

    protected override double LogSurvival(double x) => -Math.Max(x, 0) / scale;

    protected override double AtLogSurvival(double log) => -scale * log;
}
