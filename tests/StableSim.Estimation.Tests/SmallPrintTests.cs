using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

/// <summary>Inference where large-sample theory is far off, and predictions.</summary>
public class SmallPrintTests
{
    [TestCase(60, 20, 2, "one-step adaptive")]
    [TestCase(60, 20, 2, "lad")]
    [TestCase(30, 10, 1, "one-step wilcoxon")]
    [TestCase(30, 10, 10, "one-step adaptive")]
    public void TheRankTestHoldsItsLevelAmongManySlopes(int rows, int regressors, int tested, string name)
    {
        const int Count = 1000;
        var shape = new Shapes(rows) { Regressors = regressors, Slope = 0 };
        Assert.That(
            shape.Rejections(Count, Estimator.Parse(name), tested),
            Is.EqualTo(0.05).Within(Shapes.Margin(Count))
        );
    }

    [Test]
    public void IntervalsCoverAmongManyDummies([Values("one-step wilcoxon", "one-step adaptive")] string name)
    {
        const int Count = 500;
        var shape = new Shapes(60) { Regressors = 1, Levels = 20 };
        Estimator estimator = Estimator.Parse(name);
        Assert.That(
            Shapes.Coverage(shape.FirstSlopes(Count, estimator), 1),
            Is.EqualTo(0.95).Within(Shapes.Margin(Count))
        );
        Assert.That(shape.Draw(0).Fit(estimator).Notes.Single(), Does.Contain("At most 5 rows decide"));
    }

    [Test]
    public void IntervalsCoverUnderOneSidedErrors([Values("lad", "one-step wilcoxon", "one-step adaptive")] string name)
    {
        const int Count = 400;
        var law = new StableLaw(0.3, 1);
        RegressionFit[] fits =
        [
            .. Enumerable
                .Range(0, Count)
                .Select(m => Data.Continuous(100, 2, law, (ulong)m).Fit(Estimator.Parse(name))),
        ];
        double least = 0.95 - Shapes.Margin(Count);
        Assert.That(Shapes.Coverage(fits.Select(fit => fit.Coefficients[0]), law.Quantile(0.5)), Is.GreaterThan(least));
        Assert.That(Shapes.Coverage(fits.Select(fit => fit.Coefficients[1]), 1), Is.GreaterThan(least));
        Assert.That(fits[0].Notes, Has.Some.Contains("one-sided"));
    }

    [Test]
    public void PredictionIntervalsCoverOnEachSide(
        [Values("ls", "one-step adaptive", "quantile 0.25")] string name,
        [Values(25, 200)] int rows
    )
    {
        const int Count = 300;
        (double below, double above) = (0, 0);
        var law = new StableLaw(1.2, 0.5);
        for (int seed = 0; seed < Count; seed++)
        {
            Regression data = new Shapes(rows) { Errors = law }
                .Draw(seed)
                .ToRegression();
            Prediction found = data.Predict(
                    data.Fit(Estimator.Parse(name)),
                    new double[,]
                    {
                        { 1, -2 },
                    }
                )
                .Single();
            below += law.CumulativeDistribution(found.Low!.Value + 1) / Count;
            above += law.Survival(found.High!.Value + 1) / Count;
        }

        // Each share varies between data sets by about √(p / n). Least squares is far off the fit, and too wide.
        double margin = 0.005 + (3 * Math.Sqrt(0.025 / rows / Count));
        Assert.That(Math.Max(below, above), Is.LessThan(0.025 + margin));
        Assert.That(below + above, Is.GreaterThan(name == "ls" || rows < 100 ? 0.01 : 0.05 - (2 * margin)));
    }
}
