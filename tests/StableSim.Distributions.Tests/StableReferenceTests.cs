using MathNet.Numerics;
using StableSim.Distributions.Stable;

namespace StableSim.Distributions.Tests;

public class StableReferenceTests
{
    [TestCase("stable-values.csv", 243)]
    [TestCase("stable-hard-values.csv", 405)]
    public void MatchesFourierInversionInHighPrecision(string file, int count)
    {
        CsvRow[] rows = CsvRow.Reference(file);
        Assert.That(rows, Has.Length.EqualTo(count));
        foreach (CsvRow row in rows)
        {
            var parameterization = $"{row}".Contains("s0") ? StableParameterization.S0 : StableParameterization.S1;
            var law = new StableLaw(row.Number("alpha"), row.Number("b"), parameterization: parameterization);
            double x = row.Number("x"),
                score = row.Number("score");
            Assert.That(law.Density(x), Near(row.Number("pdf"), 1e-12), $"{row}");
            Assert.That(law.LogDensity(x), Is.EqualTo(Math.Log(row.Number("pdf"))).Within(1e-12), $"{row}");
            Assert.That(law.CumulativeDistribution(x), Near(row.Number("cdf"), 1e-12), $"{row}");
            Assert.That(law.Survival(x), Near(row.Number("survival"), 1e-12), $"{row}");

            // At the mode the score passes through 0, where only its absolute error can be small.
            bool atMode = Math.Abs(score) < 1e-6 * law.Density(x) && Math.Abs(x) < 1;
            Assert.That(law.Score(x), atMode ? Is.EqualTo(score).Within(1e-15) : Near(score, 1e-10), $"{row}");
        }
    }

    [Test]
    public void ClosedFormsHold([Values(0.01, 0.3, 1, 2.5, 9, 30)] double x)
    {
        (double Alpha, double B, double Density, double Score, double Survival)[] laws =
        [
            (2, 0.7, Math.Exp(-x * x / 4) / Math.Sqrt(4 * Math.PI), x / 2, SpecialFunctions.Erfc(x / 2) / 2),
            (1, 0, 1 / (Math.PI * (1 + (x * x))), 2 * x / (1 + (x * x)), Math.Atan(1 / x) / Math.PI),
            (
                0.5,
                1,
                Math.Exp(-0.5 / x) / Math.Sqrt(2 * Math.PI * x * x * x),
                (1.5 / x) - (0.5 / x / x),
                SpecialFunctions.Erf(Math.Sqrt(0.5 / x))
            ),
        ];
        foreach ((double alpha, double b, double density, double score, double survival) in laws)
        {
            var law = new StableLaw(alpha, b);
            Assert.That(
                (double[])[law.Density(x) / density, law.Score(x) / score, law.Survival(x) / survival],
                Is.All.EqualTo(1.0).Within(1e-13)
            );

            // The general method knows no closed form, so this is a check of it. Its exponent carries a few roundings.
            StableValues general = new StandardStable(alpha, b).WithoutClosedForms(x);
            Assert.That(
                (double[])[general.Density / density, general.Score / score, general.Upper / survival],
                Is.All.EqualTo(1.0).Within(1e-13 + (2e-15 * Math.Abs(Math.Log(density))))
            );
        }
    }

    [TestCase(2, 0, 0.5)]
    [TestCase(1, 0, 0.5)]
    [TestCase(1 + 1e-12, 0, 0.5)]
    [TestCase(0.5, 1, 10.5)]
    [TestCase(0.5 + 1e-13, -1, 10.5)]
    public void FisherInformationHasItsClosedForms(double alpha, double b, double expected) =>
        Assert.That(new StableLaw(alpha, b, scale: 3).FisherInformation(), Near(expected / 9, 1e-10));

    [Test]
    public void LogDensityHoldsWhereTheDensityUnderflows()
    {
        double tail =
            Math.Log(1.5 * SpecialFunctions.Gamma(2.5) * Math.Sin(0.75 * Math.PI) / Math.PI) - (2.5 * Math.Log(1e300));
        Assert.That(new StableLaw(1.5, 0.5).LogDensity(1e300), Near(tail, 1e-14));
        foreach (double x in (double[])[1e-4, 4e-7, 6e-7, 1e-30])
        {
            double levy = (-0.5 / x) - (1.5 * Math.Log(x)) - Constants.LogSqrt2Pi;
            Assert.That(new StandardStable(0.5, 1).WithoutClosedForms(x).LogDensity, Near(levy, 1e-11));
        }
    }

    [Test]
    public void ScaleShiftsS1AtAlphaOne() =>
        Assert.That(
            new StableLaw(1, 0.6, scale: 5, location: 2).Density(2 + (5 * 0.8) + (2 / Math.PI * 0.6 * 5 * Math.Log(5))),
            Near(new StableLaw(1, 0.6).Density(0.8) / 5, 1e-13)
        );

    [Test]
    public void NothingLiesBeyondTheEdgeOfTheSupport()
    {
        var law = new StableLaw(0.8, 1, scale: 2, location: 3);
        Assert.That(law.Quantile(0), Is.EqualTo(3).Within(1e-14));
        Assert.That(
            (law.Density(2.9), law.CumulativeDistribution(2.9), law.Survival(2.9)),
            Is.EqualTo((0.0, 0.0, 1.0))
        );
        Assert.That(law.Score(2.9), Is.EqualTo(double.NegativeInfinity));
        Assert.That(law.Quantile(1), Is.EqualTo(double.PositiveInfinity));
    }

    [TestCase(0.09, 0, 1, "alpha must be between 0.1 and 2")]
    [TestCase(2.5, 0, 1, "alpha must be between 0.1 and 2")]
    [TestCase(double.NaN, 0, 1, "alpha must be between")]
    [TestCase(1.5, 2, 1, "b must be between -1 and 1")]
    [TestCase(1.5, 0, 0, "scale must be a positive number")]
    public void RefusesParametersOutOfRange(double alpha, double b, double scale, string message) =>
        Assert.That(
            () => new StableLaw(alpha, b, scale),
            Throws.TypeOf<ArgumentOutOfRangeException>().With.Message.Contains(message)
        );
}
