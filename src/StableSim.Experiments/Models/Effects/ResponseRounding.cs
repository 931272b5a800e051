using StableSim.Distributions;
using StableSim.Estimation;

namespace StableSim.Experiments.Models;

/// <summary>y is rounded to the nearest multiple of a step.</summary>
internal sealed class ResponseRounding(double step) : Effect
{
    public static readonly Setting Step = Setting.Number("rounding", "y is rounded to multiples of this.", 0, 1e100, 0);

    public static EffectKind Kind { get; } = new([Step], (values, _) => new ResponseRounding(values.Number(Step)));

    public override void OnResponse(RandomStream random, Span<double> y)
    {
        foreach (ref double value in y)
        {
            // Adding 0 turns −0 into 0.
            value = (Math.Round(value / step) * step) + 0.0;
        }
    }
}
