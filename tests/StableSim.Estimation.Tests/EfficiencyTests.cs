using MathNet.Numerics;
using MathNet.Numerics.Integration;
using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

public class EfficiencyTests
{
    [Test]
    public void MatchesTheReference()
    {
        foreach (CsvRow row in CsvRow.Reference("are.csv"))
        {
            Assert.That(
                Efficiency.Relative(Score.Parse(row["score"]), new StableLaw(row.Number("alpha"), row.Number("b"))),
                Near(row.Number("are"), 1e-4),
                $"{row}"
            );
        }
    }

    [Test]
    public void ClassicalValuesHold()
    {
        Assert.That(Efficiency.Relative(Score.Wilcoxon, new StableLaw(2)), Near(1.5, 1e-10));
        Assert.That(
            Efficiency.Relative(Score.Wilcoxon, new NormalLaw(3), Score.VanDerWaerden),
            Near(3 / Math.PI, 1e-10)
        );
        Assert.That(Efficiency.Relative(Score.Wilcoxon, new LogisticLaw()), Near(4 / 3.0, 1e-10));
        Assert.That(Efficiency.Relative(Score.VanDerWaerden, new LaplaceLaw()), Near(2 / Math.PI, 1e-10));
        Assert.That(Efficiency.Relative(Score.Cauchy, new CauchyLaw()), Near(Math.PI * Math.PI / 8, 1e-10));
        Assert.That(Efficiency.Relative(Score.Wilcoxon, new StudentTLaw(3)), Near(75 / 64.0, 1e-10));
        Assert.That(Estimator.LeastSquares.AsymptoticVariance(new StudentTLaw(3, 2)), Near(12, 1e-9));
        Assert.That(Estimator.LeastSquares.AsymptoticVariance(new StableLaw(1.9)), Is.EqualTo(double.PositiveInfinity));
    }

    /// <summary>
    /// By Parseval, ∫ g² = Γ(1 + 1/α) / (2^(1/α) π) whatever b is, and 𝒥(J, g) = (2π/√3) ∫ g² for Wilcoxon scores.
    /// </summary>
    [Test]
    public void WilcoxonCrossInformationHasAClosedForm(
        [Values(0.1, 0.15, 0.2, 0.4, 0.999999, 1, 1.3, 1.9999)] double alpha,
        [Values(0, -0.7, 1)] double b
    ) =>
        Assert.That(
            Efficiency.CrossInformation(Score.Wilcoxon, new StableLaw(alpha, b)),
            Near(2 / Math.Sqrt(3) * SpecialFunctions.Gamma(1 + (1 / alpha)) / Math.Pow(2, 1 / alpha), 1e-6)
        );

    [TestCase(0.1, 0)]
    [TestCase(0.2, 0.9)]
    [TestCase(0.6, 1)]
    public void InformationEqualsAnIntegralOverX(double alpha, double b)
    {
        var law = new StableLaw(alpha, b);
        double Term(double x) => law.Density(x) > 0 ? Math.Abs(x) * law.Density(x) * Math.Pow(law.Score(x), 2) : 0;
        double expected = Enumerable
            .Range(-320, 400)
            .Sum(k =>
                GaussLegendreRule.Integrate(t => Term(Math.Exp(t)) + Term(-Math.Exp(t)), k / 4.0, (k + 1) / 4.0, 12)
            );
        Assert.That(Efficiency.Information(Score.Stable(alpha, b)), Near(expected, 1e-7));
    }

    [Test]
    public void IsContinuousAcrossAlphaOneAndUpToTheEdge(
        [Values("wilcoxon", "cauchy", "1.4/0.3")] string name,
        [Values(0.6, 1, 1.7)] double alpha
    )
    {
        double Are(double a, double b) => Efficiency.Relative(Score.Parse(name), new StableLaw(a, b));
        Assert.That(
            (double[])[Are(1 - 1e-8, alpha - 1), Are(1 + 1e-8, alpha - 1)],
            Is.All.EqualTo(Are(1, alpha - 1)).Within(1e-7)
        );
        Assert.That(Are(alpha, 1 - 1e-9), Near(Are(alpha, 1), 1e-6));
        Assert.That(Are(alpha, 1e-9 - 1), Near(Are(alpha, -1), 1e-6));
    }
}
