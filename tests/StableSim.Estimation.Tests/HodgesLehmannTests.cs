using StableSim.Distributions;
using StableSim.Estimation.Samples;
using StableSim.Estimation.Scores;
using StableSim.Estimation.Searches;

namespace StableSim.Estimation.Tests;

public class HodgesLehmannTests
{
    [Test]
    public void WilcoxonReachesTheExactMinimumOfTheDispersion() =>
        Data.Any(18, 40, 12)
            .ForAll(
                80,
                data =>
                {
                    // Wilcoxon's dispersion is Σ |eᵢ − eⱼ|, so LAD on all pairwise differences minimizes it exactly.
                    (int I, int J)[] pairs =
                    [
                        .. from i in Enumerable.Range(0, data.N)
                        from j in Enumerable.Range(0, data.N)
                        where i != j
                        select (i, j),
                    ];
                    Data differences = (data with { Y = [.. pairs.Select(p => data.Y[p.I] - data.Y[p.J])] }).WithX(
                        (row, k) => data.X[pairs[row].I, k] - data.X[pairs[row].J, k]
                    );
                    RegressionFit fit = data.Fit(Estimator.HodgesLehmann(Score.Wilcoxon).WithOption("ties", "keep"));
                    double[] found = differences.Residuals([.. fit.Coefficients.Skip(1).Select(c => c.Estimate)]),
                        best = differences.Residuals(differences.Slopes(Estimator.Lad));
                    Assert.That(fit.Converged);
                    Assert.That(
                        found.Zip(best, (a, b) => Math.Abs(a) - Math.Abs(b)).Average(),
                        Is.InRange(-1e-9, 1e-6 * (1 + best.Select(Math.Abs).Order().ElementAt(best.Length / 2)))
                    );
                }
            );

    [Test]
    public void ARedescendingScoreEndsNearARootOfTheStatistic()
    {
        // At the true slopes ‖Δ‖² / 𝒥(J) has mean K. One crossing moves it by about 1/n.
        Sample sample = Data.Continuous(200, 10, new StableLaw(1.2), 1).ToSample();
        double[] slopes = new double[10],
            fit = new double[10],
            delta = new double[10];
        Assert.That(Estimator.Parse("hodges-lehmann 1.2/0").Fit(sample, slopes, []), Is.EqualTo(FitStatus.Converged));
        Enumerable.Range(0, 10).ToList().ForEach(j => sample.Design.AddSlope(j, slopes[j], fit));
        RankScores scores = Score.Stable(1.2).AtRanks(200);
        sample.Scratch<RankStatistic>().RankAt(fit);
        sample.Scratch<RankStatistic>().Evaluate(scores, delta);
        Assert.That(delta.Sum(d => d * d) / (scores.Deviation * scores.Deviation), Is.LessThan(10 / 200.0));
    }

    [Test]
    public void NelderMeadFindsTheSameEstimateInTwoDimensions()
    {
        Data data = Data.Continuous(300, 2, new NormalLaw(), 3);
        Assert.That(
            data.Slopes(Estimator.HodgesLehmann(Score.VanDerWaerden, new() { StartAtZero = true })),
            Is.EqualTo(data.Slopes(Estimator.HodgesLehmann(Score.VanDerWaerden))).Within(0.01)
        );
    }

    [Test]
    public void NelderMeadSaysWhenItsBudgetRanOut()
    {
        Sample sample = Data.Continuous(100, 15, new NormalLaw(), 4).ToSample();
        Estimator estimator = Estimator.HodgesLehmann(
            Score.Wilcoxon,
            new() { StartAtZero = true, MaxEvaluations = 60 }
        );
        Assert.That(estimator.Fit(sample, new double[15], []), Is.EqualTo(FitStatus.Unconverged));
        Assert.That(sample.Scratch<NelderMeadSearch>().Evaluations, Is.InRange(60, 60 + 16));
    }
}
