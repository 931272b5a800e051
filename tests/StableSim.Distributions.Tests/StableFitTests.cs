using MathNet.Numerics.LinearAlgebra;

namespace StableSim.Distributions.Tests;

public class StableFitTests
{
    private const StableParameterization S0 = StableParameterization.S0;

    /// <summary>
    /// Newton's step on the exact density, by finite differences, shares nothing with the fit's tables.
    /// </summary>
    [TestCase(1.8, -0.3)]
    [TestCase(1, 0.5)]
    [TestCase(0.7, -0.8)]
    public void TheFitMaximizesTheExactLikelihoodAndHasItsCurvature(double alpha, double b)
    {
        double[] values = Draw(new StableLaw(alpha, b, 0.005, 0.001, S0), 400);
        var fit = StableFit.Of(values, S0);
        const double Step = 0.02;

        // The coordinates are standard errors from the estimates.
        double Exact(int i, double alongI, int j = 0, double alongJ = 0)
        {
            double[] p = [.. fit.Parameters.Select(p => p.Estimate)];
            p[i] += alongI * Step * fit.Parameters[i].StandardError!.Value;
            p[j] += alongJ * Step * fit.Parameters[j].StandardError!.Value;
            return values.Sum(new StableLaw(p[0], p[1], p[2], p[3], S0).LogDensity);
        }

        Vector<double> gradient = CreateVector.Dense(4, i => (Exact(i, 1) - Exact(i, -1)) / (2 * Step));
        Matrix<double> covariance = CreateMatrix
            .Dense(
                4,
                4,
                (i, j) =>
                    (Exact(i, 1, j, -1) + Exact(i, -1, j, 1) - Exact(i, 1, j, 1) - Exact(i, -1, j, -1))
                    / (4 * Step * Step)
            )
            .Inverse();
        Assert.That(fit.LogLikelihood, Is.EqualTo(Exact(0, 0)).Within(1e-7));
        Assert.That((covariance * gradient).InfinityNorm(), Is.LessThan(0.005));
        Assert.That(covariance.Diagonal().ToArray(), Is.All.EqualTo(1).Within(0.01));
    }

    [Test]
    public void NoLawOfThePlaneIsMoreLikelyThanItsFit(
        [Values(0.1, 0.3, 0.6, 0.999, 1, 1.4, 1.97, 2)] double alpha,
        [Values(-1, 0, 0.9)] double b
    )
    {
        var law = new StableLaw(alpha, b, parameterization: alpha < 0.7 ? StableParameterization.S1 : S0);
        double[] values = Draw(law, 300);
        var fit = StableFit.Of(values, law.Parameterization);
        Assert.That(
            fit.LogLikelihood,
            Is.AtLeast(Math.Max(values.Sum(law.LogDensity), fit.NormalLogLikelihood) - 1e-6)
        );
        Assert.That(fit.LogLikelihood, Is.EqualTo(values.Sum(fit.Law.LogDensity)).Within(0.01));
        Assert.That(fit.PValue, Is.InRange(0, 1));
        Assert.That(
            fit.Parameters.Select(p => p.Low <= p.Estimate && p.Estimate <= p.High && p.Low < p.High),
            Is.All.True
        );
    }

    [TestCase(1e-200, 0)]
    [TestCase(-0.005, 1)]
    [TestCase(1e200, -1e201)]
    public void UnitsAndOrderDoNotMatter(double factor, double shift)
    {
        double[] values = Draw(new StableLaw(1.3, 0.4), 200);
        StableFit plain = StableFit.Of(values),
            moved = StableFit.Of([.. values.Reverse().Select(x => shift + (factor * x))]);
        Assert.That(moved.Law.Alpha, Near(plain.Law.Alpha, 1e-6));
        Assert.That(moved.Law.B, Near(Math.Sign(factor) * plain.Law.B, 1e-5));
        Assert.That(moved.Scale.High / Math.Abs(factor), Near(plain.Scale.High, 1e-5));
        Assert.That((moved.Law.Location - shift) / factor, Is.EqualTo(plain.Law.Location).Within(1e-5));
        Assert.That(moved.PValue, Near(plain.PValue, 1e-4));
        Assert.That(
            moved.StudentTLogLikelihood - moved.NormalLogLikelihood,
            Near(plain.StudentTLogLikelihood - plain.NormalLogLikelihood, 1e-8)
        );
    }

    [Test]
    public void LightTailsGiveTheNormalLawAndLeaveBOpen()
    {
        double[] values = [.. Enumerable.Range(1, 200).Select(i => new NormalLaw(3).Quantile(i / 201.0) + 7)];
        var fit = StableFit.Of(values);
        double deviation = Math.Sqrt(values.Average(x => (x - 7) * (x - 7)));
        Assert.That(
            (fit.Alpha.Estimate, fit.Alpha.High, fit.Alpha.StandardError),
            Is.EqualTo((2.0, 2.0, (double?)null))
        );
        Assert.That(fit.Alpha.Low, Is.InRange(1.8, 1.99));
        Assert.That(
            (fit.B.Estimate, fit.B.Low, fit.B.High, fit.B.StandardError),
            Is.EqualTo((0.0, -1.0, 1.0, (double?)null))
        );
        Assert.That(fit.Law.Scale, Near(deviation / Math.Sqrt(2), 1e-5));
        Assert.That(fit.Location.StandardError, Near(deviation / Math.Sqrt(200), 1e-4));
        Assert.That(fit.LogLikelihood, Is.EqualTo(fit.NormalLogLikelihood).Within(1e-6));
    }

    [Test]
    public void ATotallySkewedSeriesGetsAOneSidedInterval([Values(0.5, 1.3)] double alpha)
    {
        var fit = StableFit.Of([.. Enumerable.Range(1, 300).Select(i => new StableLaw(alpha, -1).Quantile(i / 301.0))]);
        Assert.That((fit.B.Estimate, fit.B.Low, fit.B.StandardError), Is.EqualTo((-1.0, -1.0, (double?)null)));
        Assert.That(fit.B.High, Is.InRange(-0.999, -0.8));
    }

    [Test]
    public void NearAlphaOneOnlyS0BoundsTheLocation()
    {
        double[] values = [.. Enumerable.Range(1, 300).Select(i => new StableLaw(1, 0.5).Quantile(i / 301.0))];
        (StableFit inS1, StableFit inS0) = (StableFit.Of(values), StableFit.Of(values, S0));
        Assert.That(
            (inS1.Location.Low, inS1.Location.High),
            Is.EqualTo((double.NegativeInfinity, double.PositiveInfinity))
        );
        Assert.That(inS1.Notes, Has.Some.Contains("S0"));
        Assert.That((double[])[-inS0.Location.Low, inS0.Location.High], Is.All.InRange(0.1, 0.3));
        Assert.That(inS1.Law.Quantile(0.3), Is.EqualTo(inS0.Law.Quantile(0.3)).Within(1e-9));
    }

    /// <summary>The explicit cases print the table in docs/stable-fit.md. Near α = 1 the location is S0's.</summary>
    [TestCase(1.5, 0.5, 400)]
    [TestCase(1.8, 0, 1000, Explicit = true, Category = "Table")]
    [TestCase(1.5, 0.5, 1000, Explicit = true, Category = "Table")]
    [TestCase(1, 0.3, 1000, Explicit = true, Category = "Table")]
    [TestCase(0.8, -0.5, 1000, Explicit = true, Category = "Table")]
    [TestCase(0.5, 0.5, 1000, Explicit = true, Category = "Table")]
    [TestCase(2, 0, 1000, Explicit = true, Category = "Table")]
    [TestCase(1.5, 1, 1000, Explicit = true, Category = "Table")]
    public void IntervalsCoverAndTheTestKeepsItsSize(double alpha, double b, int replications)
    {
        var law = new StableLaw(alpha, b, parameterization: alpha == 1 ? S0 : StableParameterization.S1);
        StableFit[] fits =
        [
            .. Enumerable.Range(0, replications).Select(r => StableFit.Of(Draw(law, 500, r), law.Parameterization)),
        ];
        double[] covered =
        [
            .. ((double[])[alpha, b, 1, 0]).Select(
                (truth, k) =>
                    fits.Average(fit => fit.Parameters[k].Low <= truth && truth <= fit.Parameters[k].High ? 1 : 0)
            ),
        ];
        double size = fits.Average(fit => fit.PValue < 0.05 ? 1 : 0),
            tolerance = 3 * Math.Sqrt(0.05 * 0.95 / replications);
        TestContext.Out.WriteLine(
            $"| {alpha}/{b} | {string.Join(" | ", covered.Append(size).Select(share => $"{100 * share:F1}"))} |"
        );

        // An estimate on the true edge always covers, so there the intervals can only be too safe.
        double most = alpha == 2 || b == 1 ? 1 : 0.95 + tolerance;
        Assert.That(covered, Is.All.InRange(0.95 - tolerance, most));
        Assert.That(size, Is.EqualTo(0.05).Within(tolerance));
    }

    [Test]
    public void StudentsValuesAreToldFromStableOnes()
    {
        var law = new StudentTLaw(3);
        double[] values = Draw(law, 10_000);
        var fit = StableFit.Of(values);
        Assert.That(fit.PValue, Is.LessThan(0.001));
        Assert.That(fit.StudentTLogLikelihood, Is.GreaterThan(Math.Max(fit.LogLikelihood, values.Sum(law.LogDensity))));
    }

    [Test]
    public void SeriesWithoutAFitAreRefused()
    {
        double[] values = Draw(new StableLaw(1.5), 100);
        AssertRefused(values[..9], "at least 10");
        AssertRefused([.. values.Select(_ => 3.0)], "constant");
        AssertRefused([.. values.Select((x, i) => i < 41 ? 0 : x)], "41 of its 100 values are 0");
        AssertRefused([.. values, double.NaN], "value 101 is NaN");
        Assert.That(StableFit.Of([.. values.Select(x => Math.Round(x * 2))]).Notes, Has.Some.Contains("ties"));

        static void AssertRefused(double[] series, string words) =>
            Assert.That(() => StableFit.Of(series), Throws.ArgumentException.With.Message.Contains(words));
    }

    private static double[] Draw(ErrorLaw law, int count, int stream = 0)
    {
        double[] values = new double[count];
        law.Sample(new RandomStream(14, (ulong)stream), values);
        return values;
    }
}
