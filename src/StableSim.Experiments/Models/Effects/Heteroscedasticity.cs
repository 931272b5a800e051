using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Kernels;

namespace StableSim.Experiments.Models;

/// <summary>Errors are multiplied by exp(h x₁), with x₁ centred.</summary>
internal sealed class Heteroscedasticity(double h, int rows) : Effect
{
    public static readonly Setting Size = Setting.Number(
        "heteroscedasticity",
        "Errors are multiplied by the exponential of this times the first regressor, centred.",
        -100,
        100,
        0
    );

    /// <summary>Scales that differ by more than e⁷⁰, or 1e30, can only come from a mistake about units.</summary>
    private const double WidestRange = 70;

    private readonly double[] factors = new double[rows];

    public static EffectKind Kind { get; } =
        new([Size], (values, design) => new Heteroscedasticity(values.Number(Size), design.Rows))
        {
            Problem = (values, design) =>
                design.File is { } file && Math.Abs(values.Number(Size)) * FirstRange(file) > WidestRange
                    ? $"over the range of '{file.Columns[0]}', the errors' scale would vary by more than 1e30. "
                        + FormattableString.Invariant($"In its units, try {2 / FirstRange(file):G2}.")
                    : null,
        };

    public override void AfterSignal(Columns x)
    {
        x[0][..rows].CopyTo(factors);
        DesignSource.Centre(factors);
        foreach (ref double factor in factors.AsSpan())
        {
            factor = Math.Exp(h * factor);
        }
    }

    public override void OnErrors(RandomStream random, Span<double> errors) => Multiply(errors, factors);

    private static double FirstRange(DesignFile file)
    {
        double[] first = [.. Enumerable.Range(0, file.Values.GetLength(0)).Select(i => file.Values[i, 0])];
        return first.Max() - first.Min();
    }
}
