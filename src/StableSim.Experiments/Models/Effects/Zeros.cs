using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Experiments.Models;

/// <summary>Each y becomes 0 with some probability, as the return of a stock does on a day without trade.</summary>
internal sealed class Zeros(double share) : Effect
{
    public static readonly Setting Share = Setting.Number("zeros", "Each y is 0 with this probability.", 0, 0.99, 0);

    public static EffectKind Kind { get; } = new([Share], (values, _) => new Zeros(values.Number(Share)));

    public override void OnResponse(RandomStream random, Span<double> y)
    {
        foreach (ref double value in y)
        {
            value = random.NextDouble() < share ? 0 : value;
        }
    }
}
