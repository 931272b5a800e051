using MathNet.Numerics.LinearAlgebra;
using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

public class InferenceTests
{
    private const int Replications = 1500;

    [Test]
    public void LeastSquaresMatchesTheTextbook() =>
        Data.AnyContinuous(10, 60, 5)
            .ForAll(
                50,
                drawn =>
                {
                    Data data = drawn.WithX((i, j) => drawn.X[i, j] + j + 1);
                    Matrix<double> x = Matrix<double>.Build.Dense(
                        data.N,
                        data.K + 1,
                        (i, j) => j == 0 ? 1 : data.X[i, j - 1]
                    );
                    Vector<double> y = Vector<double>.Build.Dense(data.Y),
                        beta = x.QR().Solve(y);
                    double sigma = (y - (x * beta)).L2Norm() / Math.Sqrt(data.N - data.K - 1);
                    Vector<double> errors = x.TransposeThisAndMultiply(x).Inverse().Diagonal().PointwiseSqrt() * sigma;
                    foreach ((int j, Coefficient found) in data.Fit(Estimator.LeastSquares).Coefficients.Index())
                    {
                        Assert.That(found.Estimate, Is.EqualTo(beta[j]).Within(1e-10 * errors[j]));
                        Assert.That(found.StandardError, Near(errors[j], 1e-9));
                        Assert.That(
                            found.PValue,
                            Near(
                                2
                                    * MathNet.Numerics.Distributions.StudentT.CDF(
                                        0,
                                        1,
                                        data.N - data.K - 1,
                                        -Math.Abs(beta[j] / errors[j])
                                    ),
                                1e-6
                            )
                        );
                    }
                }
            );

    /// <summary>The promise is 93–97%; three standard errors of this simulation are allowed on top.</summary>
    [Test]
    public void IntervalsCover(
        [Values("lad", "one-step wilcoxon", "one-step adaptive", "hodges-lehmann 1.8/0")] string name,
        [Values(1.2, 2)] double alpha
    )
    {
        (Estimator estimator, var law) = (Estimator.Parse(name), new StableLaw(alpha, 0.5));
        double[] truth = [law.Quantile(0.5), 1];
        RegressionFit[] fits =
        [
            .. Enumerable.Range(0, Replications).Select(m => Data.Continuous(100, 3, law, (ulong)m).Fit(estimator)),
        ];
        foreach (int j in (int[])[0, 1])
        {
            double coverage =
                fits.Count(fit => fit.Coefficients[j].Low <= truth[j] && truth[j] <= fit.Coefficients[j].High)
                / (double)Replications;
            Assert.That(coverage, Is.EqualTo(0.95).Within(0.02 + (3 * Math.Sqrt(0.95 * 0.05 / Replications))));
        }
    }

    [Test]
    public void IntervalsCoverWithFewRowsForEachCoefficient([Values("lad", "one-step wilcoxon")] string name)
    {
        Coefficient[] slopes =
        [
            .. Enumerable
                .Range(0, Replications)
                .Select(m =>
                    Data.Continuous(16, 6, new NormalLaw(), (ulong)m).Fit(Estimator.Parse(name)).Coefficients[1]
                ),
        ];
        Assert.That(
            slopes.Count(c => c.Low <= 1 && 1 <= c.High) / (double)Replications,
            Is.GreaterThan(0.93 - (3 * Math.Sqrt(0.95 * 0.05 / Replications)))
        );
        Assert.That(
            Data.Continuous(16, 6, new NormalLaw(), 0).Fit(Estimator.Parse(name)).Notes.Single(),
            Does.StartWith("With 16 rows for 7 coefficients")
        );
    }

    [Test]
    public void StandardErrorsApproachTheAsymptoticOnes(
        [Values("lad", "one-step van-der-waerden", "one-step 1.2/0")] string name
    )
    {
        // τ̂ rests on about 1.7 n^(2/3) = 5,800 residuals, so its relative standard error is at most 1.3%.
        (Estimator estimator, var law) = (Estimator.Parse(name), new StableLaw(1.4, 0.5));
        Assert.That(
            Data.Continuous(200_000, 2, law, 5).Fit(estimator).Coefficients[1].StandardError,
            Near(Math.Sqrt(estimator.AsymptoticVariance(law)!.Value * 3 / 200_000), 4 * 0.013)
        );
    }

    [TestCase(0.6, -0.5)]
    [TestCase(1.3, 0.7)]
    [TestCase(1.7, 0)]
    public void AdaptiveFindsTheLaw(double alpha, double b)
    {
        // At n = 20,000 the standard errors are below 0.012 for α, 0.04 for b and 2% for the scale. Half a grid step is
        // added.
        var law = new StableLaw(alpha, b, scale: 3, parameterization: StableParameterization.S0);
        StableLaw chosen = Data.Continuous(20_000, 2, law, 6).Fit(Estimator.Adaptive).ChosenLaw!;
        Assert.That(chosen.Alpha, Is.EqualTo(alpha).Within((4 * 0.012) + 0.025));
        Assert.That(chosen.B, Is.EqualTo(b).Within((4 * 0.04) + 0.05));
        Assert.That(chosen.Scale, Near(3, 4 * 0.02));
        Assert.That(chosen.CumulativeDistribution(0), Is.EqualTo(0.5).Within(4 * 0.5 / Math.Sqrt(20_000)));
    }

    [Test]
    public void RankTestHoldsItsLevelAndHasPower([Values("wilcoxon", "adaptive")] string name, [Values] bool all)
    {
        Score? score = Score.ParseOrAdaptive(name);
        double Rejections(double[] removed, int count) =>
            Enumerable
                .Range(0, count)
                .Average(m =>
                {
                    Data data = Data.Continuous(100, 3, new StableLaw(1.1, 0.5), (ulong)m);
                    return
                        new Regression(data.Residuals(removed), data.X)
                            .TestSlopes(all ? null : ["x2", "x3"], score)
                            .PValue < 0.05
                        ? 1.0
                        : 0;
                });
        Assert.That(
            Rejections([all ? 1 : 0, 1, 1], Replications),
            Is.EqualTo(0.05).Within(4 * Math.Sqrt(0.95 * 0.05 / Replications))
        );
        Assert.That(Rejections([0, 0, 0], 100), Is.GreaterThan(0.8));
    }

    [Test]
    public void RankTestOfTwoGroupsIsKruskalWallis()
    {
        // Rank sums 7 and 14 among six: H = 12/42 × (49 + 196)/3 − 21.
        SlopeTest test = new Regression(
            [1, 2, 4, 3, 5, 6],
            new double[,]
            {
                { 0 },
                { 0 },
                { 0 },
                { 1 },
                { 1 },
                { 1 },
            }
        ).TestSlopes(score: Score.Wilcoxon);
        Assert.That(test.Statistic, Near(7 / 3.0, 1e-12));
    }

    [Test]
    public void APerfectFitSaysSo(
        [Values("ls", "lad", "one-step wilcoxon", "one-step adaptive", "hodges-lehmann cauchy")] string name
    )
    {
        Data data = Data.Continuous(30, 2, new NormalLaw(), 7);
        RegressionFit fit = (data with { Y = (data with { Y = new double[30] }).Residuals([-0.1, -3], -7) }).Fit(
            Estimator.Parse(name)
        );
        Assert.That(fit.Coefficients.Select(c => c.Estimate), Is.EqualTo([7, 0.1, 3]).Within(1e-12));
        Assert.That(fit.Coefficients.Select(c => c.StandardError), Is.All.Null);
        Assert.That(fit.Notes.Single(), Does.Contain("perfect"));
    }

    [Test]
    public void AResponseOfMostlyZerosSaysSo(
        [Values("lad", "one-step wilcoxon", "one-step adaptive", "hodges-lehmann wilcoxon")] string name
    )
    {
        Data data = Data.Continuous(100, 2, new NormalLaw(), 8);
        RegressionFit fit = (data with { Y = [.. data.Y.Select((y, i) => i % 5 == 0 ? Math.Abs(y) : 0)] }).Fit(
            Estimator.Parse(name)
        );
        Assert.That(fit.Coefficients.Select(c => c.StandardError), Is.All.Null);
        Assert.That(fit.Notes.Single(), Does.Contain("80 of the 100 rows"));
    }

    [Test]
    public void TiedDataNeverGivesAVanishingStandardError(
        [Values("lad", "one-step wilcoxon", "one-step adaptive", "hodges-lehmann wilcoxon")] string name
    ) =>
        Data.AnyTied(8, 400, 3)
            .ForAll(
                150,
                data =>
                {
                    RegressionFit fit = data.Fit(Estimator.Parse(name));
                    Assert.That(
                        fit.Coefficients[1].StandardError,
                        fit.Notes.Any(note => note.Contains("perfect") || note.Contains("exactly through"))
                            ? Is.Null
                            : Is.GreaterThan(
                                0.1 * data.Fit(Estimator.LeastSquares).Coefficients[1].StandardError!.Value
                            )
                    );
                }
            );

    [Test]
    public void BadDesignsAreRefusedByName()
    {
        Data data = Data.Continuous(20, 4, new NormalLaw(), 9);
        string Refusal(Data bad) =>
            Assert.Throws<ArgumentException>(() => _ = new Regression(bad.Y, bad.X, ["a", "b", "c", "d"]))!.Message;
        Assert.That(
            Refusal(data.WithX((i, j) => j == 3 ? (2 * data.X[i, 0]) - data.X[i, 2] + 1 : data.X[i, j])),
            Does.StartWith("'d' is collinear with 'a', 'c',")
        );
        Assert.That(Refusal(data.WithX((i, j) => j == 1 ? 0.1 : data.X[i, j])), Does.StartWith("'b' is constant"));
        Assert.That(
            Refusal(data.WithX((i, j) => i == 4 && j == 2 ? double.NaN : data.X[i, j])),
            Does.StartWith("'c' is not a finite number in row 5")
        );
        Assert.That(Refusal(Data.Continuous(5, 4, new NormalLaw(), 9)), Does.StartWith("5 rows are too few"));
    }

    [Test]
    public void FittingAgainAllocatesNothing(
        [Values("ls", "lad", "one-step 1.2/0.5", "one-step adaptive", "hodges-lehmann wilcoxon")] string name,
        [Values(100, 5000)] int n
    )
    {
        (Estimator estimator, Data data) = (Estimator.Parse(name), Data.Continuous(n, 3, new StableLaw(1.5), 10));
        (Sample sample, double[] slopes, double[] errors) = (data.ToSample(), new double[3], new double[3]);
        estimator.Fit(sample, slopes, errors);
        long before = GC.GetAllocatedBytesForCurrentThread();
        sample.SetResponse(data.Y);
        estimator.Fit(sample, slopes, errors);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
