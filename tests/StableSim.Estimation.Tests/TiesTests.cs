using CsCheck;
using StableSim.Distributions;
using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Tests;

public class TiesTests
{
    private static readonly Estimator Wilcoxon = Estimator.OneStep(Score.Wilcoxon);

    /// <summary>Under Wilcoxon's score a row's expected rank is a sum of probabilities for two uniform draws.</summary>
    [Test]
    public void SpreadScoresAreTheExpectedRanks() =>
        Gen.Select(Data.Any(5, 60, 2), Gen.Double[0.1, 3])
            .ForAll(
                60,
                c =>
                {
                    (Data data, double cell) = c;
                    Sample sample = data.ToSample();
                    sample.Scratch<RankStatistic>().RankAt([]);
                    double[] ranks = [.. Enumerable.Range(0, data.N).Select(rank => rank + 0.5)],
                        found = [.. sample.Scratch<SpreadScores>().Assign(ranks, cell)[..data.N]];
                    static double Above(double d) => d < 0 ? 1 - Above(-d) : 1 - (Math.Pow(1 - Math.Min(d, 1), 2) / 2);

                    // The score is a staircase, which is within half a rank of the line that gives this sum.
                    Assert.That(
                        found,
                        Is.EqualTo(data.Y.Select(a => data.Y.Sum(b => Above((a - b) / cell)))).Within(0.25)
                    );
                    Assert.That(found.Sum(), Near(ranks.Sum(), 1e-10));
                }
            );

    [Test]
    public void ARoundedResponseKeepsItsSlope()
    {
        Regression data = Read("rounded", "y", row => [row.Number("x")]);
        RegressionFit fit = data.Fit();
        Assert.That(fit.Coefficients[1].Estimate, Is.EqualTo(0.17).Within(0.01));
        Assert.That(fit.Notes.Single(), Does.Contain("treated as rounded").And.Contain("--ties keep"));

        RegressionFit kept = data.Fit(Wilcoxon.WithOption("ties", "keep")),
            lad = data.Fit(Estimator.Lad);
        Assert.That(kept.Coefficients[1].Estimate, Is.Zero.Within(1e-12));
        Assert.That(kept.Notes, Has.Some.Contains("--ties spread"));
        Assert.That(lad.Coefficients[1].Estimate, Is.Zero.Within(1e-12));
        Assert.That(lad.Coefficients.Select(c => c.StandardError), Is.All.Null);
    }

    [Test]
    public void AnAtomIsNamedAndDoesNotCaptureTheScore()
    {
        Regression data = Read("zero-returns", "stock", row => [row.Number("market")]);
        RegressionFit fit = data.Fit(),
            lad = data.Fit(Estimator.Lad);
        Assert.That(fit.Coefficients[1].Estimate, Is.GreaterThan(0.27));
        Assert.That(data.TestSlopes().PValue, Is.EqualTo(6e-16).Within(0.5e-16));
        Assert.That(fit.Notes, Has.Some.Contains("203 of the 500 responses (41%) are exactly 0"));
        Assert.That(lad.Notes, Has.Some.Contains("(41%)"));
        Assert.That(lad.Coefficients.Select(c => c.StandardError), Is.All.Null);
    }

    [Test]
    public void GroupsOfCountsAreToldApart()
    {
        // The groups' means were 1.5, 2.2 and 3.2.
        RegressionFit fit = Read("counts", "y", row => [row["group"] == "b" ? 1 : 0, row["group"] == "c" ? 1 : 0])
            .Fit();
        Assert.That(fit.Coefficients[1].Low, Is.InRange(0.05, 0.7));
        Assert.That(fit.Coefficients[1].High, Is.GreaterThan(0.7));
        Assert.That(fit.Coefficients[2].Low, Is.GreaterThan(fit.Coefficients[1].Estimate));
    }

    [Test]
    public void LadSaysWhenItsOptimumIsNotUnique()
    {
        RegressionFit fit = Read("two-groups", "y", row => [row["group"] == "b" ? 1 : 0]).Fit(Estimator.Lad);
        Assert.That(fit.Notes, Has.Some.Contains("not unique"));
        Assert.That(new Shapes(100).Draw(1).Fit(Estimator.Lad).Notes, Is.Empty);
    }

    [Test, Pairwise]
    public void RoundingLeavesNoBiasAndIntervalsCover(
        [Values("one-step adaptive", "one-step wilcoxon")] string name,
        [Values(0, 0.5)] double ones,
        [Values(0.1, 0.3)] double slope
    )
    {
        const int Count = 300;
        var shape = new Shapes(500)
        {
            Regressors = 1,
            Errors = new StudentTLaw(3),
            Rounding = 1,
            Ones = ones,
            Slope = slope,
        };
        Coefficient[] found = shape.FirstSlopes(Count, Estimator.Parse(name));
        double chance = 3 * found.Average(c => c.StandardError!.Value) / Math.Sqrt(Count);
        Assert.That(found.Average(c => c.Estimate), Is.EqualTo(slope).Within(Math.Max(0.15 * slope, chance)));
        Assert.That(Shapes.Coverage(found, slope), Is.EqualTo(0.95).Within(Shapes.Margin(Count)));
    }

    [Test]
    public void UnderZerosTheDefaultKeepsUpWithWilcoxon([Values(0.03, 0.2, 0.47)] double zeros)
    {
        var shape = new Shapes(300)
        {
            Regressors = 1,
            Zeros = zeros,
            Slope = 0.35,
        };
        double Mean(Estimator estimator) => shape.FirstSlopes(100, estimator).Average(c => c.Estimate);
        Assert.That(Mean(Estimator.Adaptive), Is.GreaterThan(0.7 * Mean(Wilcoxon)));
        Assert.That(shape.Rejections(100, Estimator.Adaptive), Is.GreaterThan(0.9 * shape.Rejections(100, Wilcoxon)));
    }

    [Test]
    public void SpreadingIsEquivariant([Values("one-step adaptive", "hodges-lehmann wilcoxon")] string name)
    {
        Data data = new Shapes(200) { Rounding = 1, Slope = 0.2 }.Draw(2);
        Estimator estimator = Estimator.Parse(name);
        RegressionFit fit = data.Fit(estimator),
            mirrored = (data with { Y = [.. data.Y.Select(y => 7.3 - (0.1 * y))] }).Fit(estimator);
        Assert.That(mirrored.Coefficients[0].Estimate, Near(7.3 - (0.1 * fit.Coefficients[0].Estimate), 1e-8));
        Assert.That(mirrored.Coefficients[1].Estimate, Near(-0.1 * fit.Coefficients[1].Estimate, 1e-7));
        Assert.That(mirrored.Coefficients[1].StandardError, Near(0.1 * fit.Coefficients[1].StandardError!.Value, 1e-6));
    }

    [Test]
    public void AnExactFitOnALatticeStaysExact([Values(0, 3)] int outliers)
    {
        Data tied = Data.Tied(60, 2, 5, 3),
            exact =
                tied with
                {
                    Y =
                    [
                        .. tied.Y.Select(
                            (_, i) => 1 + (2 * tied.X[i, 0]) - tied.X[i, 1] + (i >= 60 - outliers ? 9 : 0)
                        ),
                    ],
                };
        Assert.That(
            exact.Fit(Estimator.Adaptive).Coefficients.Select(c => c.Estimate),
            Is.EqualTo([1, 2, -1]).Within(1e-12)
        );
    }

    [Test]
    public void FineRoundingChangesNothing()
    {
        Data data = new Shapes(300) { Rounding = 0.01 }.Draw(4);
        Assert.That(data.Y.Distinct().Count(), Is.LessThan(300));
        Assert.That(
            data.Fit(Wilcoxon).Coefficients,
            Is.EqualTo(data.Fit(Wilcoxon.WithOption("ties", "keep")).Coefficients)
        );
        Assert.That(data.Fit(Wilcoxon).Notes, Is.Empty);
    }

    [Test]
    public void AFewValuesOffTheLatticeOrAWildOneDoNotHideIt([Values(0.37, 1e15)] double stray)
    {
        Data data = new Shapes(500) { Rounding = 1, Slope = 0.1 }.Draw(5);
        Coefficient clean = data.Fit(Wilcoxon).Coefficients[1];
        RegressionFit fit = (data with { Y = [stray, stray, .. data.Y.Skip(2)] }).Fit(Wilcoxon);
        Assert.That(fit.Notes, Has.Some.Contains("steps of 1,"));
        Assert.That(fit.Coefficients[1].Estimate, Is.EqualTo(clean.Estimate).Within(clean.StandardError!.Value / 2));
    }

    private static Regression Read(string name, string response, Func<CsvRow, double[]> regressors)
    {
        CsvRow[] rows = CsvRow.Reference($"ties-{name}.csv");
        double[][] x = [.. rows.Select(regressors)];
        Data data = new Data([.. rows.Select(row => row.Number(response))], new double[x.Length, x[0].Length], name);
        return data.WithX((i, j) => x[i][j]).ToRegression(diagnoses: true);
    }
}
