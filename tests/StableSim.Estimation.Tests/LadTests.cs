using CsCheck;
using MathNet.Numerics.LinearAlgebra;
using StableSim.Distributions;
using StableSim.Estimation.Lad;

namespace StableSim.Estimation.Tests;

public class LadTests
{
    [Test]
    public void EqualsBruteForceOverAllVertices() =>
        Data.Any(5, 12, 3)
            .ForAll(
                600,
                data =>
                {
                    double[] fit = [.. data.Fit(Estimator.Lad).Coefficients.Select(c => c.Estimate)];
                    double best = Vertices(data).Min(vertex => Loss(data, vertex));
                    Assert.That(Loss(data, fit), Is.EqualTo(best).Within(1e-11 * (1 + best)));
                    Assert.That(
                        Vertices(data)
                            .Min(vertex => vertex.Zip(fit, (a, b) => Math.Abs(a - b) / (1 + Math.Abs(a))).Max()),
                        Is.LessThan(1e-9)
                    );
                }
            );

    [Test]
    public void EqualsBruteForceWithOutliersOf1e15() =>
        Gen.Select(Data.Any(10, 13, 2), Gen.Bool)
            .ForAll(
                300,
                c =>
                {
                    // Only an outlier's sign matters to LAD, so brute force can work with mild ones, where its sums
                    // have digits. The outliers repeat the regressors of two other rows each, so no optimum needs to
                    // pass through them.
                    Data Spoil(double size) =>
                        c.Item1.WithX((i, j) => c.Item1.X[i >= c.Item1.N - 6 ? c.Item1.N - 1 - (i % 2) : i, j]) with
                        {
                            Y = [.. c.Item1.Y[..^2].Select(y => Math.Clamp(y, -50, 50)), size, c.Item2 ? size : -size],
                        };
                    double[] fit =
                    [
                        .. Spoil(1e15).Fit(Estimator.Lad).Coefficients.Select(coefficient => coefficient.Estimate),
                    ];
                    Data mild = Spoil(1e5);
                    Assert.That(
                        Loss(mild, fit),
                        Is.EqualTo(Vertices(mild).Min(vertex => Loss(mild, vertex))).Within(1e-8)
                    );
                }
            );

    [Test]
    public void EndsOnLargeDegenerateDataWithTheSameLossInAnyRowOrder() =>
        Data.AnyTied(100, 3000, 12)
            .ForAll(
                60,
                data =>
                {
                    Data reversed = data.WithX((i, j) => data.X[data.N - 1 - i, j]) with
                    {
                        Y = [.. Enumerable.Reverse(data.Y)],
                    };
                    Assert.That(LossOfSlopes(reversed), Is.EqualTo(LossOfSlopes(data)).Within(1e-9 * data.N));
                }
            );

    [TestCase(20_000, 3, false)]
    [TestCase(60_000, 8, false)]
    [TestCase(20_000, 4, true)]
    public void PreprocessingFindsTheOptimumOfTheWholeProblem(int n, int k, bool tied)
    {
        // The last regressor marks three rows only, which a subsample will miss.
        Data drawn = tied ? Data.Tied(n, k, 4, 1) : Data.Continuous(n, k, new StableLaw(0.6, 0.5), 1);
        Data data = drawn.WithX(
            (i, j) =>
                j < k - 1 ? drawn.X[i, j]
                : i % 7001 == 9 && i < 20_000 ? 1
                : 0
        );
        Sample sample = data.ToSample();
        double[] fit = new double[k + 1],
            slopes = new double[k];
        Assert.That(new LadSimplex(n, k + 1).Solve(new LadProblem(sample.Design.Basis, sample.Centred, n, 0), fit));
        sample.Design.ToSlopes(fit, slopes);
        if (tied)
        {
            Assert.That(LossOfSlopes(data), Near(LossOfSlopes(data, slopes), 1e-12));
        }
        else
        {
            Assert.That(data.Slopes(Estimator.Lad), Is.EqualTo(slopes).Within(1e-9));
        }
    }

    [TestCase(0.1, 100, 4)]
    [TestCase(1.5, 100, 50)]
    [TestCase(0.5, 53, 50)]
    public void MeetsTheOptimalityConditions(double alpha, int n, int k)
    {
        for (ulong seed = 0; seed < 20; seed++)
        {
            // The signs of the residuals off the fit must be balanced by weights in [−1, 1] on the K + 1 rows on it.
            Data data = Data.Continuous(n, k, new StableLaw(alpha), seed);
            IReadOnlyList<double> residuals = data.Fit(Estimator.Lad).Residuals;
            int[] onFit = [.. Enumerable.Range(0, n).OrderBy(i => Math.Abs(residuals[i])).Take(k + 1)];
            Vector<double> pull = Enumerable
                .Range(0, n)
                .Except(onFit)
                .Select(i => Math.Sign(residuals[i]) * Row(data, i))
                .Aggregate((a, b) => a + b);
            Assert.That(onFit.Select(i => residuals[i]), Is.All.Zero);
            Assert.That(
                Matrix<double>
                    .Build.DenseOfColumnVectors(onFit.Select(i => Row(data, i)))
                    .Solve(pull)
                    .AbsoluteMaximum(),
                Is.LessThan(1 + 1e-8)
            );
        }
    }

    /// <summary>
    /// The slope of the second regressor, whose errors are of size 1, must not notice what else the response holds.
    /// </summary>
    [TestCase(20_000, 1.7e9, 0, 0)]
    [TestCase(20_000, 1.7e12, 0, 0)]
    [TestCase(100, 1e12, 0, 0)]
    [TestCase(50_000, 0, 1e9, 0)]
    [TestCase(100, 0, 0, 1e15)]
    public void ALargeLevelOrFitCostsNoAccuracy(int n, double level, double slope, double marked)
    {
        // Row 0 has a regressor of its own, and row 1 a missing value that was coded as 0.
        Data drawn = Data.Continuous(n, 3, new NormalLaw(), 1),
            plain = drawn.WithX(
                (i, j) =>
                    j < 2 ? drawn.X[i, j]
                    : i == 0 ? 1
                    : 0
            );
        plain.Y[1] = level > 0 ? -1e3 : plain.Y[1];
        Data large = plain with { Y = plain.Residuals([-slope, 0, -marked], -level) };
        large.Y[1] = level > 0 ? 0 : large.Y[1];
        foreach (Estimator estimator in (Estimator[])[Estimator.Lad, Estimator.OneStep(Score.Wilcoxon)])
        {
            // The responses themselves are rounded by up to 1e-4, and may then choose a neighbouring vertex.
            Coefficient expected = plain.Fit(estimator).Coefficients[2];
            Assert.That(
                large.Fit(estimator).Coefficients[2].Estimate,
                Is.EqualTo(expected.Estimate).Within(0.1 * expected.StandardError!.Value)
            );
        }
    }

    [Test]
    public void QuantilesAndTheirUniquenessEqualBruteForce()
    {
        int unique = 0,
            several = 0;
        Gen.Select(Data.Any(5, 11, 3), Property.OneOf(0.01, 0.1, 0.25, 0.5, 0.5, 0.6, 0.9))
            .ForAll(
                800,
                c =>
                {
                    (Data data, double p) = c;
                    (double[] fit, bool isUnique) = Quantile(data, p);
                    double[][] vertices = [.. Vertices(data)];
                    double best = vertices.Min(vertex => CheckLoss(data, vertex, p));
                    Assert.That(CheckLoss(data, fit, p), Is.EqualTo(best).Within(1e-11 * (1 + best)));
                    bool another = vertices.Any(vertex =>
                        CheckLoss(data, vertex, p) < best + (1e-12 * (1 + best))
                        && vertex.Zip(fit, (a, b) => Math.Abs(a - b) / (1 + Math.Abs(a))).Max() > 1e-7
                    );
                    Assert.That(isUnique, Is.EqualTo(!another));
                    _ = isUnique ? unique++ : several++;
                }
            );
        Assert.That(Math.Min(unique, several), Is.GreaterThan(50), "Both answers must be put to the test.");
    }

    [Test]
    public void AnySlopeBetweenTheMiddlesOfTwoEvenGroupsIsOptimal()
    {
        var data = new Data([1, 4, 10, 12, 3, 8, 20, 25], new double[8, 1], "two groups").WithX((i, _) => i / 4);
        (double[] fit, bool unique) = Quantile(data, 0.5);
        Assert.That(fit[1], Is.InRange(-2 - 1e-12, 16 + 1e-12));
        Assert.That(unique, Is.False);
        Assert.That(Quantile(data, 0.6).Unique);
    }

    /// <summary>With one factor, the fit is each level's own quantile, which is unique unless mP is whole.</summary>
    [TestCase(50_000, 0.1, false)]
    [TestCase(50_001, 0.1, true)]
    [TestCase(50_000, 0.5, false)]
    [TestCase(50_001, 0.5, true)]
    [TestCase(20_001, 0.999, true)]
    [TestCase(20_000, 1e-15, true)]
    public void LargeGroupsGetTheirOwnQuantiles(int m, double p, bool unique)
    {
        Data data = Data.Continuous(3 * m, 2, new StableLaw(0.8), 5).WithX((i, j) => i / m == j + 1 ? 1 : 0);
        (double[] fit, bool found) = Quantile(data, p);
        Assert.That(found, Is.EqualTo(unique));
        for (int group = 0; group < 3; group++)
        {
            double[] sorted = [.. data.Y.Skip(group * m).Take(m).Order()];
            double rounding = 1e-11 * (1 + fit.Max(Math.Abs));
            Assert.That(
                fit[0] + (group == 0 ? 0 : fit[group]),
                Is.InRange(sorted[(int)Math.Ceiling(m * p) - 1] - rounding, sorted[(int)(m * p)] + rounding)
            );
        }
    }

    [TestCase(0.03, false)]
    [TestCase(0.8, false)]
    [TestCase(0.25, true)]
    public void PreprocessingFindsTheQuantileOfTheWholeProblem(double p, bool tied)
    {
        const int N = 30_000;
        Data data = tied ? Data.Tied(N, 3, 7, 2) : Data.Continuous(N, 3, new StableLaw(1.1, 0.5), 2);
        Sample sample = data.ToSample();
        double[] whole = new double[4];
        double[] pull = [0, 0, 0, ((2 * p) - 1) * Math.Sqrt(N)];
        Assert.That(new LadSimplex(N, 4).Solve(new LadProblem(sample.Design.Basis, sample.Centred, N, 0, pull), whole));
        Assert.That(CheckLoss(data, Quantile(data, p).Fit, p), Near(CheckLoss(data, Express(sample, whole), p), 1e-12));
    }

    private static (double[] Fit, bool Unique) Quantile(Data data, double p)
    {
        Sample sample = data.ToSample();
        double[] fit = new double[data.K + 1];
        Assert.That(sample.Scratch<LadFit>().TrySolveQuantile(p, fit));
        return (Express(sample, fit), sample.Scratch<LadFit>().IsUnique(fit, p));
    }

    /// <summary>The intercept and slopes of a fit on the design's basis.</summary>
    private static double[] Express(Sample sample, double[] fit)
    {
        double[] slopes = new double[fit.Length - 1];
        sample.Design.ToSlopes(fit, slopes);
        return [sample.Intercept(fit, slopes), .. slopes];
    }

    private static double CheckLoss(Data data, double[] fit, double p) =>
        data.Residuals(fit[1..], fit[0]).Sum(r => r * (r < 0 ? p - 1 : p));

    private static double Loss(Data data, double[] fit) => data.Residuals(fit[1..], fit[0]).Sum(Math.Abs);

    private static double LossOfSlopes(Data data, double[]? slopes = null)
    {
        double[] residuals = [.. data.Residuals(slopes ?? data.Slopes(Estimator.Lad)).Order()];
        return residuals.Sum(r => Math.Abs(r - residuals[data.N / 2]));
    }

    private static Vector<double> Row(Data data, int i) =>
        Vector<double>.Build.Dense(data.K + 1, j => j == 0 ? 1 : data.X[i, j - 1]);

    /// <summary>Every fit through K + 1 rows.</summary>
    private static IEnumerable<double[]> Vertices(Data data) =>
        from subset in Enumerable.Range(0, 1 << data.N)
        where int.PopCount(subset) == data.K + 1
        let rows = Enumerable.Range(0, data.N).Where(i => ((subset >> i) & 1) == 1).ToArray()
        let matrix = Matrix<double>.Build.DenseOfRowVectors(rows.Select(i => Row(data, i)))
        where Math.Abs(matrix.Determinant()) > 1e-9
        select matrix.Solve(Vector<double>.Build.DenseOfEnumerable(rows.Select(i => data.Y[i]))).ToArray();
}
