using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

public class OneStepTests
{
    private static readonly Gen<Score> Scores = Property.OneOf(
        Score.Wilcoxon,
        Score.VanDerWaerden,
        Score.Cauchy,
        Score.Stable(1.2, 0.5),
        Score.Stable(0.5, 0.5)
    );

    [Test]
    public void StepEqualsABruteForceWalkAlongH() =>
        Gen.Select(Data.Any(15, 110, 4), Scores)
            .ForAll(
                400,
                c =>
                {
                    (Data data, Score score) = c;
                    double[] lad = data.Slopes(Estimator.Lad),
                        a = [.. Enumerable.Range(1, data.N).Select(i => score.Evaluate(i / (data.N + 1.0)))];
                    Matrix<double> x = Matrix<double>.Build.DenseOfArray(data.X);
                    Vector<double> means = x.ColumnSums() / data.N;
                    x = x.MapIndexed((_, j, value) => value - means[j], Zeros.Include);

                    // Residuals that agree to rounding are ties, and share their mean score.
                    double[] raw = data.Residuals(lad),
                        e = [.. raw.Select(r => raw.First(other => Math.Abs(other - r) <= 1e-10 * (1 + Math.Abs(r))))];
                    double[] tiedScores =
                    [
                        .. e.Select(r =>
                            a.Skip(e.Count(other => other < r)).Take(e.Count(other => other == r)).Average()
                        ),
                    ];
                    Vector<double> direction = x.QR().Solve(Vector<double>.Build.Dense(tiedScores)),
                        w = x * direction;

                    // h is constant between the times at which two residuals cross: look at every such stretch in turn.
                    double[] times =
                    [
                        0,
                        .. (
                            from i in Enumerable.Range(0, data.N)
                            from j in Enumerable.Range(0, i)
                            let time = (e[i] - e[j]) / (w[i] - w[j])
                            where time > 0 && Math.Abs(w[i] - w[j]) > 1e-12
                            select time
                        ).Order(),
                        1e30,
                    ];
                    double H(double v) =>
                        Enumerable
                            .Range(0, data.N)
                            .OrderBy(i => e[i] - (v * w[i]))
                            .Select((i, rank) => a[rank] * w[i])
                            .Sum();
                    double step = times
                        .Zip(times.Skip(1))
                        .First(t =>
                            t.Second - t.First > 1e-9 * t.Second
                            && H(Math.Min((t.First + t.Second) / 2, (2 * t.First) + 1)) <= 1e-10
                        )
                        .First;

                    Assert.That(
                        data.Slopes(Estimator.OneStep(score).WithOption("ties", "keep")),
                        Is.EqualTo(lad.Select((slope, j) => slope + (step * direction[j]))).Within(1e-7)
                    );
                }
            );

    [Test]
    public void LaplaceScoresGiveLad() =>
        Data.Any(8, 150, 5)
            .ForAll(
                300,
                data =>
                    Assert.That(
                        data.Slopes(Estimator.OneStep(Score.Laplace).WithOption("ties", "keep")),
                        Is.EqualTo(data.Slopes(Estimator.Lad))
                    )
            );

    [Test]
    public void ScalingTheScoreChangesNothing() =>
        Data.Any(15, 120, 4)
            .ForAll(
                100,
                data =>
                    Assert.That(
                        data.Slopes(
                            Estimator.OneStep(new Score("scaled", new StableLaw(1.2, 0.5, scale: 1e-4, location: 3)))
                        ),
                        Is.EqualTo(data.Slopes(Estimator.OneStep(Score.Stable(1.2, 0.5)))).Within(1e-8)
                    )
            );

    [Test]
    public void MoreStepsApproachHodgesLehmann()
    {
        Data data = Data.Continuous(400, 3, new StableLaw(1.2), 1);
        double[] target = data.Slopes(Estimator.HodgesLehmann(Score.Wilcoxon));
        double Distance(int steps) =>
            data.Slopes(Estimator.OneStep(Score.Wilcoxon, new() { Steps = steps }))
                .Zip(target, (a, b) => Math.Abs(a - b))
                .Max();
        Assert.That(Distance(5), Is.LessThan(Distance(1)));
    }

    [Test]
    public void PaperVarianceIsTheInformationTimesTheSquaredStep()
    {
        // With one regressor, the move from LAD is v̂ Σ a x / Σ x², which tells v̂.
        Data data = Data.Continuous(101, 1, new StableLaw(1.5), 2);
        RegressionFit lad = data.Fit(Estimator.Lad),
            fit = data.Fit(Estimator.OneStep(Score.Wilcoxon, new() { PaperVariance = true }));
        double mean = data.X.Cast<double>().Average();
        double[] x = [.. data.X.Cast<double>().Select(value => value - mean)];
        double Midrank(double r) =>
            lad.Residuals.Count(other => other < r) + ((lad.Residuals.Count(other => other == r) + 1) / 2.0);
        double pull = lad.Residuals.Select((r, i) => Score.Wilcoxon.Evaluate(Midrank(r) / 102) * x[i]).Sum(),
            squares = x.Sum(value => value * value);
        double step = (fit.Coefficients[1].Estimate - lad.Coefficients[1].Estimate) * squares / pull;
        Assert.That(fit.Coefficients[1].StandardError, Near(Math.PI / 3 * step / Math.Sqrt(squares), 1e-9));
    }

    [Test]
    public void ScoresMatchTheReference()
    {
        foreach (
            string name in (string[])
                ["van-der-waerden", "wilcoxon", "laplace", "1.8/0", "1.8/0.5", "1.2/0", "1.2/0.5", "0.5/0.5"]
        )
        {
            double[] expected = [.. CsvRow.Reference("scores-n100.csv").Select(row => row.Number(name))];
            Assert.That(
                Score.Parse(name).AtRanks(100).Values.ToArray(),
                Is.EqualTo(expected.Select(value => value - expected.Average())).Within(2e-6),
                name
            );
            Assert.That(Score.Parse(name).Evaluate(7 / 101.0), Is.EqualTo(expected[6]).Within(1e-6), name);
        }
    }
}
