using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

public class StableMlTests
{
    private const StableParameterization S0 = StableParameterization.S0;
    private static readonly Estimator Ml = Estimator.Parse("stable-ml");

    [TestCase(1.7, 0.3, false)]
    [TestCase(1, -0.5, false)]
    [TestCase(0.7, 0.5, false)]
    [TestCase(1.3, 0.5, true)]
    [TestCase(0.5, 1, true)]
    public void NoNearbyModelIsMoreLikelyByTheExactDensity(double alpha, double b, bool fixedShape)
    {
        Data data = Data.Continuous(300, 2, new StableLaw(alpha, b, 2, 5, S0), 1);
        RegressionFit fit = data.Fit(fixedShape ? Ml.WithOption("alpha", alpha).WithOption("b", b) : Ml);
        StableLaw law = fit.ChosenLaw!;
        double[] best = [.. fit.Coefficients.Select(c => c.Estimate), law.Scale, law.Alpha, law.B];
        double Exact(double[] p) =>
            data.Residuals(p[1..3], p[0]).Sum(new StableLaw(p[4], p[5], p[3], 0, S0).LogDensity);

        Assert.That(fit.LogLikelihood, Is.EqualTo(Exact(best)).Within(1e-6));
        Assert.That(!fixedShape || (law.Alpha, law.B) == (alpha, b));
        for (int i = 0; i < (fixedShape ? 4 : 6); i++)
        {
            foreach (double step in (double[])[-1e-3, 1e-3])
            {
                Assert.That(Exact([.. best.Select((p, j) => j == i ? p + step : p)]), Is.LessThan(Exact(best)));
            }
        }
    }

    [Test]
    public void AtAlphaTwoItIsLeastSquares()
    {
        Data data = Data.Continuous(50, 3, new CauchyLaw(), 2);
        RegressionFit fit = data.Fit(Ml.WithOption("alpha", 2));
        Assert.That(fit.Coefficients, Is.EqualTo(data.Fit(Estimator.LeastSquares).Coefficients));
        Assert.That(fit.LogLikelihood, Near(fit.Residuals.Sum(fit.ChosenLaw!.LogDensity), 1e-12));
    }

    [TestCase(0.8, 0.5)]
    [TestCase(1.8, 0)]
    public void ItReachesTheCramerRaoBound(double alpha, double b)
    {
        const int Replications = 500,
            Regressors = 4;
        var law = new StableLaw(alpha, b);
        Sample sample = Data.Continuous(1000, Regressors, law, 3).ToSample();
        double[] errors = new double[1000],
            slopes = new double[Regressors];
        double squares = 0;
        for (ulong r = 0; r < Replications; r++)
        {
            law.Sample(new RandomStream(4, r), errors);
            sample.SetResponse(errors);
            Assert.That(Ml.Fit(sample, slopes, []), Is.EqualTo(FitStatus.Converged));
            squares += slopes.Select((slope, k) => Math.Pow(slope / sample.Design.UnitStandardError(k), 2)).Sum();
        }

        const int Count = Replications * Regressors;
        Assert.That(
            squares / Count / Ml.AsymptoticVariance(law)!.Value,
            Is.EqualTo(1).Within(4 * Math.Sqrt(2.0 / Count))
        );
    }

    /// <summary>The last case fixes a law with far lighter tails than the errors have.</summary>
    [TestCase(1.5, null)]
    [TestCase(0.6, null)]
    [TestCase(1, 1.9)]
    public void IntervalsCover(double alpha, double? assumed)
    {
        const int Replications = 400;
        Estimator estimator = assumed is double fixedAlpha ? Ml.WithOption("alpha", fixedAlpha).WithOption("b", 0) : Ml;
        var law = new StableLaw(alpha, assumed is null ? 0.5 : 0, parameterization: S0);
        RegressionFit[] fits =
        [
            .. Enumerable.Range(0, Replications).Select(r => Data.Continuous(100, 2, law, (ulong)r).Fit(estimator)),
        ];
        foreach ((int k, double truth) in ((double[])[0, 1]).Index())
        {
            double covered = fits.Average(fit =>
                fit.Coefficients[k].Low <= truth && truth <= fit.Coefficients[k].High ? 1 : 0
            );
            Assert.That(covered, Is.GreaterThan(0.95 - (3 * Math.Sqrt(0.05 * 0.95 / Replications))));
        }
    }

    [Test]
    public void SmallSamplesDoNotCollapseOnASpike([Values(7, 10, 11, 14, 25)] int n)
    {
        for (ulong seed = 0; seed < 30; seed++)
        {
            RegressionFit fit = Data.Continuous(n, 4, new CauchyLaw(), seed).Fit(Ml);
            Assert.That(fit.Converged);
            Assert.That(fit.ChosenLaw!.Scale, Is.GreaterThan(1e-3));
        }
    }

    [Test]
    public void AnAlphaFixedWithinTheSpikeHasNoEstimate() =>
        Assert.That(
            Ml.WithOption("alpha", 0.5).Fit(Data.Continuous(12, 4, new CauchyLaw(), 1).ToSample(), new double[4], []),
            Is.EqualTo(FitStatus.Failed)
        );

    [Test]
    public void AFitAllocatesNothingOnceItsTablesExist()
    {
        Sample sample = Data.Continuous(200, 3, new StableLaw(0.9, 0.5), 5).ToSample();
        double[] slopes = new double[3],
            errors = new double[3];
        Ml.Fit(sample, slopes, errors);
        long before = GC.GetAllocatedBytesForCurrentThread();
        Ml.Fit(sample, slopes, errors);
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }
}
