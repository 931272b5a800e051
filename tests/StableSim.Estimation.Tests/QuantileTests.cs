using CsCheck;
using StableSim.Distributions;
using StableSim.Estimation.Estimators;

namespace StableSim.Estimation.Tests;

/// <summary>The estimator around the solver, which <see cref="LadTests"/> compares with brute force.</summary>
public class QuantileTests
{
    [Test]
    public void TheMedianIsLadToTheLastBit() =>
        Data.Any(8, 100, 3)
            .ForAll(
                50,
                data =>
                {
                    RegressionFit median = data.Fit(Estimator.Parse("quantile .50"));
                    Assert.That(median.Coefficients, Is.EqualTo(data.Fit(Estimator.Lad).Coefficients));
                    Assert.That(median.Notes, Is.EqualTo(data.Fit(Estimator.Lad).Notes));
                }
            );

    [TestCase("Quantile .90", "quantile 0.9")]
    [TestCase("quantile .5", "quantile 0.5")]
    [TestCase("quantile 1e-2", "quantile 0.01")]
    public void NamesHaveOneSpelling(string typed, string name) =>
        Assert.That(Estimator.Parse(typed).Name, Is.EqualTo(name));

    [Test]
    public void AProbabilityOutsideTheUnitIntervalIsRefused([Values("0", "1", "90", "0,9", "nan", "-0.1")] string p) =>
        Assert.That(
            () => Estimator.Parse($"quantile {p}"),
            Throws.TypeOf<FormatException>().With.Message.Contains("strictly between 0 and 1")
        );

    [Test]
    public void TheAsymptoticVarianceAtACauchyQuartileIsThreeQuartersOfPiSquared() =>
        Assert.That(
            QuantileEstimator.Of(0.75).AsymptoticVariance(new CauchyLaw()) / Math.PI / Math.PI,
            Near(0.75, 1e-12)
        );

    [Test]
    public void FewRowsBeyondTheQuantileAreNamed()
    {
        Data data = Data.Continuous(100, 2, new NormalLaw(), 1);
        RegressionFit extreme = data.Fit(QuantileEstimator.Of(0.99)),
            rough = data.Fit(QuantileEstimator.Of(0.9));
        Assert.That(extreme.Coefficients.Select(c => c.StandardError), Is.All.Null);
        Assert.That(extreme.Notes, Has.Some.Contains("beyond this quantile"));
        Assert.That(rough.Coefficients.Select(c => c.StandardError), Is.All.Positive);
        Assert.That(rough.Notes, Has.Some.Contains("beyond this quantile"));
        Assert.That(data.Fit(QuantileEstimator.Of(0.3)).Notes, Is.Empty);
    }

    [Test]
    public void TiesAtTheQuantileGiveNoStandardErrors()
    {
        RegressionFit fit = Data.Tied(500, 2, 4, 1).Fit(QuantileEstimator.Of(0.6));
        Assert.That(fit.Coefficients.Select(c => c.StandardError), Is.All.Null);
        Assert.That(fit.Notes, Has.Some.Contains("passes exactly through"));
    }
}
