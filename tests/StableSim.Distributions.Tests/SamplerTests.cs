using CsCheck;

namespace StableSim.Distributions.Tests;

public class SamplerTests
{
    private static readonly SymmetricLaw[] ClassicalLaws =
    [
        new NormalLaw(2),
        new LogisticLaw(0.5),
        new LaplaceLaw(3),
        new CauchyLaw(2),
        new StudentTLaw(3, 2),
        new StudentTLaw(0.4),
        new ContaminatedNormalLaw(0.1, 5, 2),
    ];

    [Test]
    public void StableDrawsFollowTheCdf(
        [Values(0.1, 0.5, 0.9, 1 - 1e-8, 1, 1.001, 1.5, 2)] double alpha,
        [Values(-1, 0, 0.4, 1)] double b,
        [Values] StableParameterization parameterization
    )
    {
        // At α = 0.1 a hundredth of the mass is within 1e-7 of S1's origin, so the location is chosen to keep that at
        // 0.
        double location =
            alpha > 0.1 ? -3
            : parameterization == StableParameterization.S0 ? 2.5 * b * Math.Tan(Math.PI / 20)
            : 0;
        var law = new StableLaw(alpha, b, scale: 2.5, location, parameterization);
        double[] draws = new double[100_000];
        law.Sample(new RandomStream(1, (ulong)(1000 * (alpha + (10 * (b + 1))))), draws);
        law.CumulativeDistribution(draws, draws);
        AssertUniform(draws);
    }

    [TestCaseSource(nameof(ClassicalLaws))]
    public void ClassicalDrawsFollowTheCdf(ContinuousLaw law)
    {
        double[] draws = new double[50_000];
        law.Sample(new RandomStream(2), draws);
        AssertUniform([.. draws.Select(law.CumulativeDistribution)]);
    }

    [TestCaseSource(nameof(ClassicalLaws))]
    public void ClassicalFunctionsAreConsistent(ContinuousLaw law)
    {
        foreach (double p in (double[])[1e-30, 1e-9, 0.01, 0.3, 0.6, 0.99])
        {
            double x = law.Quantile(p),
                h = 1e-5 * Math.Min(Math.Abs(x), 1 / Math.Abs(law.Score(x)));
            Assert.That(law.CumulativeDistribution(x), Near(p, 1e-11));
            Assert.That(
                (law.CumulativeDistribution(x + h) - law.CumulativeDistribution(x - h)) / (2 * h),
                Near(law.Density(x), 1e-6)
            );
            Assert.That((law.LogDensity(x - h) - law.LogDensity(x + h)) / (2 * h), Near(law.Score(x), 1e-6));
        }
    }

    [Test]
    public void ClassicalFisherInformationHasItsClosedForms() =>
        Assert.That(
            ClassicalLaws[..6].Select(law => law.FisherInformation() * law.Scale * law.Scale),
            Is.EqualTo([1, 1 / 3.0, 1, 0.5, 4 / 6.0, 1.4 / 3.4]).Within(1e-10)
        );

    [Test]
    [Category("Kernel")]
    public void VectorSamplerEqualsTheTextbookFormula() =>
        Gen.Select(Gen.Int[1, 20], Gen.Int[-4, 4])
            .ForAll(
                100,
                c =>
                {
                    (double alpha, double b) = (c.Item1 / 10.0, c.Item2 / 4.0);
                    double[] draws = new double[301],
                        uniforms = new double[608];
                    new StableLaw(alpha, b).Sample(new RandomStream(3), draws);
                    new RandomStream(3).Fill(uniforms);
                    for (int i = 0; i < draws.Length; i++)
                    {
                        double theta = Math.PI * (uniforms[(i / 8 * 16) + (i % 8)] - 0.5),
                            w = -Math.Log(uniforms[(i / 8 * 16) + (i % 8) + 8]);
                        double lever = (Math.PI / 2) + (b * theta),
                            turn = Math.Atan(b * Math.Tan(Math.PI * alpha / 2));
                        double expected =
                            alpha == 1
                                ? 2
                                    / Math.PI
                                    * (
                                        (lever * Math.Tan(theta))
                                        - (b * Math.Log(Math.PI / 2 * w * Math.Cos(theta) / lever))
                                    )
                                : Math.Sin((alpha * theta) + turn)
                                    / Math.Pow(Math.Cos(turn) * Math.Cos(theta), 1 / alpha)
                                    * Math.Pow(Math.Cos(((1 - alpha) * theta) - turn) / w, (1 - alpha) / alpha);
                        Assert.That(draws[i], Is.EqualTo(expected).Within(1e-11 * (1 + Math.Abs(expected))));
                    }
                }
            );

    /// <summary>
    /// Kolmogorov's test and, for the tails, Anderson and Darling's, each at level 1e-5: over all cases here, a correct
    /// sampler fails about one time in 700.
    /// </summary>
    private static void AssertUniform(double[] u)
    {
        Array.Sort(u);
        int n = u.Length;
        double distance = u.Select((value, i) => Math.Max(value - ((double)i / n), ((i + 1.0) / n) - value)).Max();
        double anderson =
            -n - (u.Select((value, i) => ((2.0 * i) + 1) * (Math.Log(value) + Math.Log(1 - u[n - 1 - i]))).Sum() / n);
        Assert.That(distance, Is.LessThan(Math.Sqrt(Math.Log(2 / 1e-5) / (2 * n))));
        Assert.That(anderson, Is.LessThan(10.3));
    }
}
