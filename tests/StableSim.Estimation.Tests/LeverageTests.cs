using MathNet.Numerics.LinearAlgebra;
using StableSim.Distributions;
using StableSim.Estimation.Robust;

namespace StableSim.Estimation.Tests;

/// <summary>Robust leverage, and one-step estimators that start at MM.</summary>
public class LeverageTests
{
    private static readonly Estimator FromMm = Estimator.Adaptive.WithOption("start", "mm");

    [Test]
    public void HatValuesAreThoseOfLeastSquaresOnTheGoodRowsAndTheRowItself()
    {
        // Bounded errors make no good row an outlier.
        Data plane = Data.Continuous(60, 2, new NormalLaw(1e-9), 1);
        Data data = WithLeverage(plane with { Y = [.. plane.Y.Select((y, i) => y + (0.1 * Math.Sin(i)))] }, 0.1);
        RobustLeverage leverage = data.ToSample().Scratch<RobustLeverage>();
        Assert.That(leverage.TryFind());
        Matrix<double> x = Matrix<double>.Build.Dense(60, 3, (i, j) => j == 2 ? 1 : data.X[i, j]),
            good = x.SubMatrix(0, 54, 0, 3);
        for (int i = 0; i < 60; i++)
        {
            Matrix<double> rows = i < 54 ? good : good.InsertRow(0, x.Row(i));
            Assert.That(leverage.HatValues[i], Near(x.Row(i) * (rows.Transpose() * rows).Solve(x.Row(i)), 1e-10));
        }
    }

    /// <summary>In the large sample no bad row has influence alone.</summary>
    [TestCase(100, 0.01)]
    [TestCase(100, 0.2)]
    [TestCase(60_000, 0.005)]
    public void PlantedRowsAreFound(int n, double share)
    {
        int[] bad = BadRows(WithLeverage(Data.Continuous(n, 3, new NormalLaw(0.2), 2), share));
        int planted = (int)Math.Round(n * share);
        Assert.That(bad, Is.SupersetOf(Enumerable.Range(n - planted, planted)));
        Assert.That(bad, Has.Length.AtMost(planted + 1));
    }

    [Test]
    public void OutliersThatHeavyTailsPutAtFarRowsOfALargeSampleAreKept() =>
        Assert.That(BadRows(Redesign(Data.Continuous(20_000, 2, new StableLaw(1.2, 1), 3), "lognormal", 3)), Is.Empty);

    [Test]
    public void BadRowsHaveNoSayInTheEstimateOrItsStandardError()
    {
        Data data = WithLeverage(Data.Continuous(2000, 2, new NormalLaw(0.2), 4), 0.1);
        Data good = (data with { Y = data.Y[..1800], X = new double[1800, 2] }).WithX((i, j) => data.X[i, j]);
        Estimator wilcoxon = Estimator.OneStep(Score.Wilcoxon).WithOption("steps", 5);
        RegressionFit fit = data.Fit(wilcoxon.WithOption("start", "mm"));
        foreach ((Coefficient found, Coefficient without) in fit.Coefficients.Zip(good.Fit(wilcoxon).Coefficients))
        {
            Assert.That(found.Estimate, Is.EqualTo(without.Estimate).Within(0.05 * without.StandardError!.Value));
            Assert.That(found.StandardError, Near(without.StandardError.Value, 0.1));
        }

        // The residuals are those of the data as it was given.
        double[] estimates = [.. fit.Coefficients.Select(c => c.Estimate)];
        Assert.That(fit.Residuals, Is.EqualTo(data.Residuals(estimates[1..], estimates[0])).Within(1e-11));
        Assert.That(fit.Notes, Has.Some.Contains("no weight to 200 of the 2000 rows"));
    }

    [TestCase(2, 0, "uniform", 0)]
    [TestCase(2, 0, "uniform", 0.05)]
    [TestCase(2, 0, "normal", 0.05)]
    [TestCase(2, 0, "lognormal", 0)]
    [TestCase(2, 0, "binary", 0)]
    [TestCase(1.2, 0.5, "uniform", 0)]
    [TestCase(1.2, 0.5, "uniform", 0.05)]
    [TestCase(1.2, 0.5, "normal", 0.05)]
    [TestCase(1.2, 0.5, "lognormal", 0)]
    [TestCase(1.2, 0.5, "binary", 0)]
    public void StartingAtMmIsNearlyAsGoodAsTheBetterOfItsParts(double alpha, double b, string design, double share)
    {
        Estimator[] estimators = [FromMm, Estimator.Parse("mm"), Estimator.Adaptive];
        double[] squares = new double[3],
            slopes = new double[2];
        var law = new StableLaw(alpha, b);
        for (ulong seed = 0; seed < 400; seed++)
        {
            Sample sample = WithLeverage(Redesign(Data.Continuous(100, 2, law, seed), design, seed), share).ToSample();
            for (int e = 0; e < 3; e++)
            {
                Assert.That(estimators[e].Fit(sample, slopes, []), Is.Not.EqualTo(FitStatus.Failed));
                squares[e] += (slopes[0] - 1) * (slopes[0] - 1);
            }
        }

        Assert.That(squares[0], Is.LessThan(1.15 * Math.Min(squares[1], squares[2])));
    }

    /// <summary>
    /// Under these errors the far rows are within the reach of MM's last step, and often draw it, although the
    /// S-estimate rejects them.
    /// </summary>
    [Test]
    public void LeveragePointsThatDrawMmAreNamedAndDropped()
    {
        int drawn = 0;
        for (ulong seed = 0; seed < 20; seed++)
        {
            Data data = Redesign(Data.Continuous(1000, 2, new StableLaw(1.2, 0.5), seed), "normal", seed);
            RegressionFit mm = WithLeverage(data, 0.05).Fit(Estimator.Parse("mm"));
            Coefficient slope = WithLeverage(data, 0.05).Fit(FromMm).Coefficients[1];
            Assert.That(slope.Estimate, Is.EqualTo(1).Within(4 * slope.StandardError!.Value));
            Assert.That(data.Fit(Estimator.Parse("mm")).Notes, Has.None.Contains("slope of"));
            if (mm.Coefficients[1].Estimate < 0.5)
            {
                Assert.That(mm.Notes, Has.Some.Match("drawn to .* the slope of 'x1' is 0.[0-9]+ higher"));
                drawn++;
            }
        }

        Assert.That(drawn, Is.Positive);
    }

    /// <summary>Mirrored in the first regressor, the data has two fits that are exactly as good.</summary>
    [Test]
    public void AnEquallyGoodSecondFitIsNamed()
    {
        Data half = Data.Continuous(50, 1, new NormalLaw(), 5);
        double[] errors = half.Residuals([1]);
        var data = new Data([.. errors, .. errors], new double[100, 1], "mirrored");
        data = data.WithX((i, _) => (i < 50 ? 1 : -1) * (i % 50 < 5 ? 20 : half.X[i % 50, 0]));
        for (int i = 0; i < 5; i++)
        {
            data.Y[i] = data.Y[50 + i] = 10;
        }

        Assert.That(data.Fit(Estimator.Parse("mm")).Notes, Has.Some.Match("second fit .* the slope of 'x1'"));
    }

    internal static int[] BadRows(Data data)
    {
        RobustLeverage leverage = data.ToSample().Scratch<RobustLeverage>();
        Assert.That(leverage.TryFind());
        return [.. Enumerable.Range(0, data.N).Where(i => leverage.IsBad[i])];
    }

    /// <summary>Adds 10 to the first regressor of the last rows, and leaves the response as it is.</summary>
    internal static Data WithLeverage(Data data, double share) =>
        data.WithX((i, j) => data.X[i, j] + (j == 0 && i >= data.N - Math.Round(share * data.N) ? 10 : 0));

    /// <summary>The same errors and slopes of 1, with regressors from another law.</summary>
    private static Data Redesign(Data data, string design, ulong seed)
    {
        double[] z = new double[data.N * data.K],
            ones = [.. Enumerable.Repeat(1.0, data.K)];
        new NormalLaw().Sample(new RandomStream(~seed), z);
        Data changed = (data with { Y = data.Residuals(ones) }).WithX(
            (i, j) =>
                design switch
                {
                    "normal" => z[(i * data.K) + j],
                    "lognormal" => Math.Exp(z[(i * data.K) + j]),
                    "binary" => z[(i * data.K) + j] > 1 ? 1 : 0,
                    _ => data.X[i, j],
                }
        );
        return changed with { Y = changed.Residuals([.. ones.Select(one => -one)]) };
    }
}
