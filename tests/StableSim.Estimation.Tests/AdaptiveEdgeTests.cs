using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

public class AdaptiveEdgeTests
{
    [TestCase(0.5, 1, 2)]
    [TestCase(1, -1, 1.2)]
    public void UnderTotalSkewnessItIsNearTheTrueScore(double alpha, double b, double promised)
    {
        Estimator truth = Estimator.OneStep(Score.Stable(alpha, b)).WithOption("steps", 3);
        Data[] all =
        [
            .. Enumerable.Range(0, 60).Select(i => Data.Continuous(2000, 2, new StableLaw(alpha, b), (ulong)i)),
        ];
        double Loss(Estimator estimator) =>
            all.Sum(data => data.Slopes(estimator).Sum(slope => Math.Pow(slope - 1, 2)));
        Assert.That(Loss(Estimator.Adaptive) / Loss(truth), Is.LessThan(promised));
    }

    [Test]
    public void HowWildOneOutlierIsChangesNeitherLawNorSlopes([Values(-1, 1)] int side, [Range(1, 3)] int seed)
    {
        Data clean = Data.Continuous(100, 2, new NormalLaw(), (ulong)seed);
        RegressionFit mild = (clean with { Y = [side * 1e6, .. clean.Y.Skip(1)] }).Fit(Estimator.Adaptive),
            wild = (clean with { Y = [side * 1e15, .. clean.Y.Skip(1)] }).Fit(Estimator.Adaptive);
        Assert.That((wild.ChosenLaw!.Alpha, wild.ChosenLaw.B), Is.EqualTo((mild.ChosenLaw!.Alpha, mild.ChosenLaw.B)));
        Assert.That(wild.ChosenLaw.Alpha, Is.GreaterThan(1.5));
        Assert.That(wild.Coefficients[1].Estimate, Near(mild.Coefficients[1].Estimate, 1e-8));
    }
}
