namespace StableSim.Distributions;

/// <summary>Pareto's law, P(X &gt; x) = (x / scale)^(−tail) for x ≥ scale.</summary>
internal sealed class ParetoLaw(double tail, double scale) : JumpLaw
{
    public override string Name => "pareto";

    public override double TailIndex => tail;

    public override double Jump => tail / scale;

    public override double LogDensity(double x) =>
        x < scale ? double.NegativeInfinity : LogSurvival(x) + Math.Log(tail / x);

    public override double Score(double x) => x < scale ? double.NegativeInfinity : (tail + 1) / x;

    protected override double LogSurvival(double x) => -tail * Math.Log(Math.Max(x / scale, 1));

    protected override double AtLogSurvival(double log) => scale * Math.Exp(-log / tail);
}
