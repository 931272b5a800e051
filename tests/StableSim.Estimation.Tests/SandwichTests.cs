using MathNet.Numerics.LinearAlgebra;
using StableSim.Distributions;
using StableSim.Estimation.Inference;

namespace StableSim.Estimation.Tests;

public class SandwichTests
{
    private const int Count = 300;

    private static readonly Dictionary<string, (Shapes Shape, string Se)> Cases = new()
    {
        ["unequal"] = (new(300) { Heteroscedasticity = 0.4 }, "robust"),
        ["volatile"] = (new(300) { Volatility = 0.6 }, "robust"),
        ["a tenth three times as wide"] = (
            new(300)
            {
                Regressors = 1,
                Ones = 0.1,
                Heteroscedasticity = Math.Log(3),
            },
            "robust"
        ),
        ["autocorrelated"] = (new(600) { Autocorrelation = 0.5 }, "hac"),
        ["clustered"] = (new(400) { ClusterSize = 8 }, "cluster"),
    };

    public static IEnumerable<string> CaseNames => Cases.Keys;

    [Test]
    public void LeastSquaresMatchesTheTextbook([Values("robust", "hac", "cluster")] string se) =>
        Data.AnyContinuous(12, 60, 4)
            .ForAll(
                20,
                drawn =>
                {
                    Data data = drawn.WithX((i, j) => drawn.X[i, j] + j + 1);
                    (int n, int p, double groups) = (data.N, data.K + 1, (data.N + 1) / 2);
                    Matrix<double> x = Matrix<double>.Build.Dense(n, p, (i, j) => j == 0 ? 1 : data.X[i, j - 1]),
                        weights = x.TransposeThisAndMultiply(x).Inverse().TransposeAndMultiply(x),
                        hat = x * weights;
                    Vector<double> y = Vector<double>.Build.Dense(data.Y),
                        e = y - (hat * y);
                    double Omega(int i, int j) =>
                        se switch
                        {
                            "robust" => i == j ? Math.Pow(1 - hat[i, i], -2) : 0,
                            "hac" => Math.Max(0, 1 - (Math.Abs(i - j) / 5.0)) * n / (n - p),
                            _ => i / 2 == j / 2 ? groups / (groups - 1) * (n - 1) / (n - p) : 0,
                        };
                    Matrix<double> meat = Matrix<double>.Build.Dense(n, n, (i, j) => e[i] * e[j] * Omega(i, j));
                    Vector<double> expected = (weights * meat).TransposeAndMultiply(weights).Diagonal().PointwiseSqrt();
                    Estimator estimator = Shapes.Parse("ls", se);
                    RegressionFit fit = data.Fit(se == "hac" ? estimator.WithOption("lags", 4) : estimator);
                    foreach ((int j, Coefficient found) in fit.Coefficients.Index())
                    {
                        Assert.That(found.StandardError, Near(expected[j], 1e-8));
                    }
                }
            );

    [Test]
    public void IntervalsCover(
        [ValueSource(nameof(CaseNames))] string name,
        [Values("lad", "one-step wilcoxon", "one-step adaptive")] string estimator
    )
    {
        // The promise is 92–98%, and two standard errors of this simulation are allowed on top.
        (Shapes shape, string se) = Cases[name];
        Assert.That(
            Shapes.Coverage(shape.FirstSlopes(Count, Shapes.Parse(estimator, se)), 1),
            Is.EqualTo(0.95).Within(0.03 + (Shapes.Margin(Count) * 2 / 3))
        );
    }

    /// <summary>
    /// In a large sample a standard error must be the estimates' standard deviation, known here to 5%.
    /// </summary>
    [Test]
    public void EveryEstimatorFollowsUnequalScales(
        [Values("huber", "mm", "quantile 0.3", "stable-ml", "hodges-lehmann wilcoxon", "one-step 1.5/0")] string name
    )
    {
        var shape = new Shapes(400)
        {
            Regressors = 1,
            Ones = 0.25,
            Heteroscedasticity = 0.8,
            Errors = new StudentTLaw(4),
        };
        RegressionFit[] fits = [.. shape.Many(200).Select(data => data.Fit(Shapes.Parse(name, "robust")))];

        // The intercept of stable-ml takes the larger of two estimates, and errs on the safe side by design.
        foreach (int j in name == "stable-ml" ? [1] : (int[])[0, 1])
        {
            double mean = fits.Average(fit => fit.Coefficients[j].Estimate),
                deviation = Math.Sqrt(fits.Average(fit => Math.Pow(fit.Coefficients[j].Estimate - mean, 2)));
            Assert.That(fits.Average(fit => fit.Coefficients[j].StandardError), Near(deviation, 4 * 0.05));
        }
    }

    [Test]
    public void OnIndependentErrorsIntervalsAreHardlyLonger(
        [Values("lad", "one-step wilcoxon", "one-step adaptive")] string name,
        [Values("robust", "hac", "cluster")] string se
    )
    {
        double Length(string kind) =>
            new Shapes(400).FirstSlopes(40, Shapes.Parse(name, kind)).Average(c => c.High - c.Low)!.Value;
        Assert.That(Length(se) / Length("iid"), Is.InRange(0.9, 1.2));
    }

    [Test]
    public void TheTestHoldsItsLevelAndHasPower([ValueSource(nameof(CaseNames))] string name)
    {
        (Shapes shape, string se) = Cases[name];
        Estimator estimator = Shapes.Parse("one-step wilcoxon", se);
        Assert.That(
            (shape with { Slope = 0 }).Rejections(Count, estimator, shape.Regressors),
            Is.EqualTo(0.05).Within(Shapes.Margin(Count))
        );
        Assert.That((shape with { Slope = 4 }).Rejections(20, estimator), Is.GreaterThan(0.8));
    }

    [Test]
    public void BadLeveragePointsLendNoPrecision([Values] bool mm)
    {
        Data clean = new Shapes(200) { Errors = new NormalLaw() }.Draw(1),
            spoilt = clean.WithX((i, j) => clean.X[i, j] + (i < 10 && j == 0 ? 30 : 0));
        Estimator estimator = (mm ? Estimator.Mm : Estimator.Adaptive.WithOption("start", "mm")).WithOption(
            "se",
            "robust"
        );
        Assert.That(
            spoilt.Fit(estimator).Coefficients[1].StandardError,
            Near(clean.Fit(estimator).Coefficients[1].StandardError!.Value, 0.25)
        );
        Assert.That(spoilt.ToRegression().TestSlopesFor(estimator, ["x1"]).PValue, Is.LessThan(1e-6));
    }

    [Test]
    public void TooFewClustersAreWarnedOfAndNoneAreRefused()
    {
        Data data = new Shapes(400).Draw(1);
        Estimator estimator = Shapes.Parse("lad", "cluster");
        RegressionFit few = data.ToRegression(clusterSize: 50).Fit(estimator);
        Assert.That(few.Notes, Has.Some.StartsWith("8 clusters are too few"));
        Assert.That(few.DegreesOfFreedom, Is.EqualTo(7));
        Assert.That(data.ToRegression(clusterSize: 8).Fit(estimator).Notes, Is.Empty);
        Assert.That(() => new Regression(data.Y, data.X).Fit(estimator), Throws.ArgumentException);
        Assert.That(
            () => data.ToRegression(clusterSize: 200).TestSlopesFor(estimator),
            Throws.InstanceOf<ArithmeticException>()
        );
    }

    [Test]
    public void ACategoryOfOneRowGetsAStandardErrorAndAWarning(
        [Values("ls", "lad", "one-step adaptive", "huber", "mm")] string name
    )
    {
        Data drawn = new Shapes(100) { Errors = new NormalLaw() }.Draw(2);
        RegressionFit fit = drawn
            .WithX(
                (i, j) =>
                    j == 0 ? drawn.X[i, 0]
                    : i == 7 ? 1
                    : 0
            )
            .Fit(Shapes.Parse(name, "robust"));
        Assert.That(fit.Coefficients[2].StandardError, Is.InRange(1, 20));
        Assert.That(fit.Notes, Has.Some.Contains("Only a few rows decide the slope of 'x2'"));
    }

    [Test]
    public void FittingAndTestingAgainAllocateNothing(
        [Values("ls", "lad", "one-step adaptive", "huber", "mm", "quantile 0.3", "stable-ml")] string name,
        [Values("iid", "robust", "hac", "cluster")] string se,
        [Values(0, 1)] double rounding
    )
    {
        Data data = new Shapes(100) { Rounding = rounding, Zeros = 0.3 * rounding }.Draw(3);
        (Sample sample, double[] slopes, double[] errors) = (data.ToSample(), new double[2], new double[2]);
        sample.Layout = sample.Layout.WithClusters(Enumerable.Range(0, 100).Select(i => i / 4));
        Estimator estimator = Shapes.Parse(name, se);
        Estimator? test = RankTestEstimator.For(estimator, allSlopes: true);
        long before = 0;
        for (int round = 0; round < 2; round++)
        {
            before = GC.GetAllocatedBytesForCurrentThread();
            sample.SetResponse(data.Y);
            estimator.Fit(sample, slopes, errors);
            test?.Fit(sample, slopes, []);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
