using StableSim.Distributions;
using StableSim.Estimation.Estimators;

namespace StableSim.Estimation.Tests;

public class BreakdownTests
{
    /// <summary>
    /// LAD gives way to m rows if they hold over half of Σ|xᵢ − c| for some c. That share is greatest with c at a row.
    /// </summary>
    [Test]
    public void WithOneRegressorLadsNumberIsThatOfTheCriterion([Values(6, 10, 15, 25)] int n)
    {
        for (ulong seed = 0; seed < 20; seed++)
        {
            Data data = Data.Continuous(n, 1, new NormalLaw(), seed);
            double[] x = [.. data.X.Cast<double>()];
            int exact = x.Min(centre =>
            {
                double[] sizes = [.. x.Select(value => Math.Abs(value - centre)).OrderDescending()];
                return Enumerable.Range(1, n).First(m => sizes.Take(m).Sum() > sizes.Sum() / 2);
            });
            int? found = Breakdown.FewestRows(Estimator.Lad, new Design(data.X), 0, n / 2, WildSides.Both);
            Assert.That(found, Is.EqualTo(exact), $"seed {seed}");
        }
    }

    [Test]
    public void ALevelOfOneRowBreaksOnlyItsOwnSlope()
    {
        Data data = Data.Continuous(60, 2, new NormalLaw(), 1);
        var design = new Design(data.WithX((i, j) => j == 0 ? data.X[i, 0] : (i == 7 ? 1 : 0)).X);
        Assert.That(Breakdown.FewestRows(Estimator.Lad, design, 0, 4, WildSides.Both), Is.Null);
        Assert.That(Breakdown.FewestRows(Estimator.Lad, design, 1, 4, WildSides.Both), Is.EqualTo(1));
    }

    [TestCase(0.5, 1, false, true)]
    [TestCase(1.5, -1, true, false)]
    [TestCase(1.9, 0.5, true, true)]
    public void TotallySkewedLawsHaveOneWildSide(double alpha, double b, bool below, bool above) =>
        Assert.That(WildSides.Of(new StableLaw(alpha, b)), Is.EqualTo(new WildSides(below, above)));
}
