using CsCheck;
using MathNet.Numerics.Integration;
using static StableSim.Distributions.Tests.StableCases;

namespace StableSim.Distributions.Tests;

public class StablePropertyTests
{
    private static readonly Gen<double> AnyPoint = Gen.Select(
        Gen.Double.Unit,
        Property.OneOf(2, 30, 307),
        Gen.Bool,
        (u, decades, left) => (left ? -1 : 1) * Math.Pow(10, decades * ((2 * u) - 1))
    );

    [Test]
    public void DensityIntegratesToOne() =>
        Shape.ForAll(
            40,
            shape =>
            {
                // In t = log |x|, from far inside the narrowest peak to where the heaviest tail holds less than 1e-12.
                StableLaw law = Law(shape);
                double total = 0;
                for (double t = -60; t < 30 / shape.Alpha; t += 0.25)
                {
                    total += GaussLegendreRule.Integrate(
                        s => Math.Exp(s) * (law.Density(Math.Exp(s)) + law.Density(-Math.Exp(s))),
                        t,
                        t + 0.25,
                        12
                    );
                }

                Assert.That(total, Is.EqualTo(1).Within(1e-11));
            }
        );

    [Test]
    public void ValuesAreNumbersAndTheCdfIsMonotone() =>
        Gen.Select(Shape, AnyPoint.Array[60])
            .ForAll(
                300,
                c =>
                {
                    StableLaw law = Law(c.Item1);
                    double previous = 0;
                    foreach (
                        double x in c
                            .Item2.Concat([0, double.Epsilon, double.NegativeInfinity, double.PositiveInfinity])
                            .Order()
                    )
                    {
                        double cdf = law.CumulativeDistribution(x);
                        Assert.That(cdf, Is.InRange(previous * (1 - 1e-14), 1), $"{x}");
                        Assert.That(cdf + law.Survival(x), Is.EqualTo(1).Within(1e-15));
                        Assert.That(law.Density(x), Is.InRange(0, double.MaxValue));
                        Assert.That((double[])[law.Score(x), law.LogDensity(x)], Has.None.NaN, $"{x}");
                        previous = cdf;
                    }
                }
            );

    [Test]
    public void QuantileInvertsBothTails() =>
        Gen.Select(Shape, Gen.Double.Unit)
            .ForAll(
                1500,
                c =>
                {
                    StableLaw law = Law(c.Item1);
                    foreach (double p in (double[])[Math.Pow(10, -12 * c.Item2), c.Item2, 1e-12, 1e-25])
                    {
                        Assert.That(law.CumulativeDistribution(law.Quantile(p)), Near(p, 1e-10));
                        Assert.That(law.Survival(law.InverseSurvival(p)), Near(p, 1e-10));
                    }
                }
            );

    [Test]
    public void QuantileIsTheNearestDoubleWhereDoublesAreTooCoarse() =>
        Gen.Select(Shape, Gen.Double.Unit, Gen.Enum<StableParameterization>())
            .ForAll(
                500,
                c =>
                {
                    var law = new StableLaw(c.Item1.Alpha, c.Item1.B, scale: 3, location: -7, c.Item3);
                    double p = Math.Pow(10, -12 * c.Item2),
                        x = law.Quantile(p);
                    Assert.That(
                        law.CumulativeDistribution(Math.BitDecrement(x)),
                        Is.LessThanOrEqualTo(p * (1 + 1e-10))
                    );
                    Assert.That(
                        law.CumulativeDistribution(Math.BitIncrement(x)),
                        Is.GreaterThanOrEqualTo(p * (1 - 1e-10))
                    );
                }
            );

    [Test]
    public void QuantileBeyondTheRangeOfDoublesIsInfinite()
    {
        var law = new StableLaw(0.3);
        double least = law.CumulativeDistribution(-double.MaxValue);
        Assert.That(law.Quantile(0.9 * least), Is.EqualTo(double.NegativeInfinity));
        Assert.That(law.CumulativeDistribution(law.Quantile(1.1 * least)), Near(1.1 * least, 1e-10));
    }

    [Test]
    public void ReflectionHolds() =>
        Gen.Select(Shape, AnyPoint)
            .ForAll(
                1000,
                c =>
                {
                    (StableLaw law, StableLaw mirror, double x) = (
                        Law(c.Item1),
                        Law((c.Item1.Alpha, -c.Item1.B)),
                        c.Item2
                    );
                    Assert.That(mirror.Density(-x), Near(law.Density(x), 1e-13));
                    Assert.That(mirror.Survival(-x), Near(law.CumulativeDistribution(x), 1e-13));
                }
            );

    [Test]
    public void S0IsSmoothAcrossAlphaOne() =>
        Gen.Select(B, Gen.Double.Unit, Gen.Int[6, 15])
            .ForAll(
                500,
                c =>
                {
                    // The value at α = 1 is the mean of its neighbours' to second order, and they differ to first
                    // order.
                    double x = 2.5 * ((2 * c.Item2) - 1),
                        distance = Math.Pow(10, -c.Item3);
                    double[] logs =
                    [
                        .. new[] { 1 - distance, 1, 1 + distance }.Select(alpha => Law((alpha, c.Item1)).LogDensity(x)),
                    ];
                    Assert.That(
                        (logs[0] + logs[2]) / 2,
                        Is.EqualTo(logs[1]).Within(1e-12 + (1000 * distance * distance))
                    );
                    Assert.That(logs[0], Is.EqualTo(logs[2]).Within(1e-12 + (200 * distance)));
                }
            );

    [Test]
    public void SpansAgreeWithSingleValues() =>
        Shape.ForAll(
            25,
            shape =>
            {
                var law = new StableLaw(shape.Alpha, shape.B, scale: 2, parameterization: Law(shape).Parameterization);
                double[] x = new double[20_000],
                    p = new double[x.Length],
                    result = new double[x.Length];
                law.Sample(new RandomStream(1), x);
                (x[0], x[100], x[200]) = (0, double.NegativeInfinity, 1e300);
                law.Density(x, result);
                Compare(i => Assert.That(result[i], Near(law.Density(x[i]), 1e-11)));
                law.LogDensity(x, result);
                Compare(i => Assert.That(result[i], Is.EqualTo(law.LogDensity(x[i])).Within(1e-11)));
                law.Score(x, result);
                Compare(i =>
                    Assert.That(
                        result[i],
                        Is.EqualTo(law.Score(x[i])).Within(1e-15 + (1e-9 * Math.Abs(law.Score(x[i]))))
                    )
                );
                law.Survival(x, result);
                Compare(i => Assert.That(result[i], Near(law.Survival(x[i]), 1e-11)));
                law.CumulativeDistribution(x, p);
                Compare(i => Assert.That(p[i], Near(law.CumulativeDistribution(x[i]), 1e-11)));
                law.Quantile(p, result);
                Compare(i => Assert.That(law.CumulativeDistribution(result[i]), Near(p[i], 1e-10)));

                void Compare(Action<int> check) =>
                    Enumerable.Range(0, 200).Select(i => 100 * i).ToList().ForEach(check);
            }
        );
}
