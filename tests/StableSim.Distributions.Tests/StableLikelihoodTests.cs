using CsCheck;
using MathNet.Numerics.Distributions;
using StableSim.Distributions.Fitting;

namespace StableSim.Distributions.Tests;

public class StableLikelihoodTests
{
    [Test]
    public void TheInterpolatedLikelihoodIsTheExactOne() =>
        Gen.Select(Gen.Int[105, 1999], Gen.Int[-999, 999])
            .ForAll(
                40,
                shape =>
                {
                    (double alpha, double b) = (shape.Item1 / 1000.0, shape.Item2 / 1000.0);
                    bool inS1 = alpha < 0.9;
                    var law = new StableLaw(
                        alpha,
                        b,
                        1,
                        0,
                        inS1 ? StableParameterization.S1 : StableParameterization.S0
                    );
                    var likelihood = new StableLikelihood(100, 0);
                    law.Sample(new RandomStream(1), likelihood.Response);
                    double centre = inS1 ? PeakFrame.CentreInS1(alpha, b) : PeakFrame.CentreInS0(alpha, b);
                    Expansion at = Expand(likelihood, [ShapeAxis.Alpha.Logit(alpha), ShapeAxis.B.Logit(b), 0, centre]);
                    Assert.That(
                        at.Value,
                        Is.EqualTo(likelihood.Response.ToArray().Sum(law.LogDensity)).Within(100 * 1e-4)
                    );
                }
            );

    [TestCase(-0.6, 1.3)]
    [TestCase(0.01, -0.2)]
    [TestCase(3.3, 5.1)]
    public void StableDerivativesAreThoseOfTheValue(double alphaLogit, double bLogit)
    {
        // More rows than a chunk, and not a whole number of vectors.
        var likelihood = new StableLikelihood(301, 2);
        var random = new RandomStream(2);
        new StableLaw(1.2).Sample(random, likelihood.Response);
        random.Fill(likelihood.Column(0));
        random.Fill(likelihood.Column(1));
        AssertDerivatives(likelihood, [alphaLogit, bLogit, 0.2, -0.1, 0.3, -0.4]);
    }

    [Test]
    public void StudentsLikelihoodAndItsDerivativesAreRight()
    {
        double[] values = new double[50];
        new CauchyLaw().Sample(new RandomStream(3), values);
        var likelihood = new StudentLikelihood(values);
        double[] point = [Math.Log(2.5), Math.Log(1.3), 0.4];
        Assert.That(Expand(likelihood, point).Value, Near(values.Sum(x => StudentT.PDFLn(0.4, 1.3, 2.5, x)), 1e-12));
        AssertDerivatives(likelihood, point);
    }

    /// <summary>The critical values of Anderson and Darling (1954) for a known law.</summary>
    [TestCase(1.933, 0.10)]
    [TestCase(2.492, 0.05)]
    public void WeightedSquaresGiveTheClassicalTable(double statistic, double p) =>
        Assert.That(
            WeightedChiSquare.Survival(
                [.. Enumerable.Range(1, 200).Select(j => 1.0 / (j * (j + 1)))],
                statistic - (1.0 / 201)
            ),
            Near(p, 0.05)
        );

    /// <summary>The usual critical values for a normal law with estimated mean and variance, as n → ∞.</summary>
    [TestCase(0.631, 0.10)]
    [TestCase(0.752, 0.05)]
    [TestCase(1.035, 0.01)]
    public void AtAlphaTwoTheTestIsThatOfNormality(double statistic, double p) =>
        Assert.That(AndersonDarling.PValue(statistic, 2, 0, alphaIsFree: false, bIsFree: false), Near(p, 0.08));

    private static Expansion Expand(ILikelihood likelihood, double[] point, int moved = 0, double by = 0)
    {
        var at = new Expansion(point.Length);
        point.CopyTo(at.Point, 0);
        at.Point[moved] += by;
        likelihood.Expand(at);
        return at;
    }

    private static void AssertDerivatives(ILikelihood likelihood, double[] point)
    {
        const double Step = 1e-7;
        Expansion at = Expand(likelihood, point);
        for (int i = 0; i < point.Length; i++)
        {
            (Expansion above, Expansion below) = (
                Expand(likelihood, point, i, Step),
                Expand(likelihood, point, i, -Step)
            );
            Assert.That(at.Gradient[i], Is.EqualTo((above.Value - below.Value) / (2 * Step)).Within(1e-3));
            for (int j = 0; j <= i; j++)
            {
                double expected = (below.Gradient[j] - above.Gradient[j]) / (2 * Step);
                Assert.That(at.Information[i, j], Is.EqualTo(expected).Within(1e-3), $"({i}, {j})");
            }
        }
    }
}
