using CsCheck;

namespace StableSim.Distributions.Tests;

/// <summary>Parameters that crowd into the hard regions.</summary>
internal static class StableCases
{
    private static readonly Gen<double> Tiny = Gen.Double.Unit.Select(u => Math.Pow(10, -1 - (15 * u)));

    public static Gen<double> Alpha { get; } =
        Gen.OneOf(
            Property.OneOf(0.1, 0.5, 1, 2),
            Tiny.Select(d => 1 - d),
            Tiny.Select(d => 1 + d),
            Tiny.Select(d => 2 - d),
            Gen.Double.Unit.Select(u => 0.1 + (0.4 * u)),
            Gen.Double.Unit.Select(u => 0.1 + (1.9 * u))
        );

    public static Gen<double> B { get; } =
        Gen.OneOf(Property.OneOf(0.0, 1), Tiny, Tiny.Select(d => 1 - d), Gen.Double.Unit)
            .Select(Gen.Bool, (b, negative) => negative ? -b : b);

    public static Gen<(double Alpha, double B)> Shape { get; } = Gen.Select(Alpha, B);

    /// <summary>The standard law in the parameterization in which doubles can resolve it.</summary>
    public static StableLaw Law((double Alpha, double B) shape) =>
        new(
            shape.Alpha,
            shape.B,
            parameterization: shape.Alpha < 0.7 ? StableParameterization.S1 : StableParameterization.S0
        );
}
