using CsCheck;
using StableSim.Distributions;
using StableSim.Estimation.Robust;

namespace StableSim.Estimation.Tests;

public class MEstimatorTests
{
    private static readonly Estimator Mm = Estimator.Parse("mm");

    [Test]
    public void HuberSolvesItsEquationsAtTheScaleOfItsOwnResiduals() =>
        Gen.Frequency((20, Data.Any(8, 150, 5)), (1, Data.Any(3000, 6000, 3)))
            .ForAll(
                400,
                data =>
                {
                    RegressionFit fit = data.Fit(Estimator.Parse("huber"));
                    double[] sizes = [.. fit.Residuals.Select(Math.Abs).Order()];
                    double corner = 1.345 * (sizes[(data.N - 1) / 2] + sizes[data.N / 2]) / 2 / 0.6744897501960817;
                    Assert.That(fit.Converged);
                    if (corner > 0)
                    {
                        AssertBalanced(data, [.. fit.Residuals.Select(r => Math.Clamp(r / corner, -1, 1))]);
                    }
                    else
                    {
                        Assert.That(fit.Coefficients.Select(c => c.StandardError), Is.All.Null);
                    }
                }
            );

    [Test]
    public void MmSolvesItsEquations() =>
        Gen.Frequency((20, Data.Any(8, 150, 5)), (1, Data.Any(3000, 6000, 3)))
            .ForAll(
                300,
                data =>
                {
                    RegressionFit fit = data.Fit(Mm);
                    double corner = 4.685065 * Solved(data).Scale;
                    Assert.That(fit.Converged);
                    if (corner > 0)
                    {
                        IEnumerable<double> u = fit.Residuals.Select(r => Math.Clamp(r / corner, -1, 1));
                        AssertBalanced(data, [.. u.Select(v => v * Math.Pow(1 - (v * v), 2))]);
                    }
                    else
                    {
                        Assert.That(fit.Residuals.Count(r => r == 0), Is.AtLeast((data.N + data.K + 1) / 2.0));
                    }
                }
            );

    [Test]
    public void NoLineThroughTwoRowsHasALowerScaleThanTheSEstimate() =>
        Data.AnyContinuous(8, 25, 1)
            .ForAll(
                60,
                data =>
                {
                    double corner = 1.547645 * Solved(data).Scale;
                    IEnumerable<double> losses =
                        from i in Enumerable.Range(0, data.N)
                        from j in Enumerable.Range(0, i)
                        let slope = (data.Y[i] - data.Y[j]) / (data.X[i, 0] - data.X[j, 0])
                        select data.Residuals([slope], data.Y[i] - (slope * data.X[i, 0]))
                            .Sum(r => 1 - Math.Pow(1 - Math.Min(r * r / corner / corner, 1), 3));
                    Assert.That(losses.Min(), Is.AtLeast(((data.N - 2) / 2.0) - 1e-9));
                }
            );

    [TestCase(100, 4, 0.3)]
    [TestCase(400, 30, 0.2)]
    [TestCase(50_000, 3, 0.4)]
    public void MmIgnoresAClusterOfLeveragePoints(int n, int k, double share)
    {
        Data clean = Data.Continuous(n, k, new NormalLaw(0.05), 3);
        AssertSlopesAreOne(clean.WithX((i, j) => clean.X[i, j] + (j == 0 && i < share * n ? 10 : 0)), Mm);
    }

    [TestCase(1e4, 1)]
    [TestCase(99_999_999, 3)]
    [TestCase(1e15, 1)]
    public void AWildRegressorCostsMmNoAccuracy(double wild, int columns)
    {
        Data clean = Data.Continuous(80, 3, new NormalLaw(0.1), 4);
        Data Spoil(double value) => clean.WithX((i, j) => i == 7 && j >= 3 - columns ? value : clean.X[i, j]);
        foreach (Estimator estimator in (Estimator[])[Mm, Estimator.Adaptive.WithOption("start", "mm")])
        {
            IReadOnlyList<Coefficient> mild = Spoil(100).Fit(estimator).Coefficients,
                found = Spoil(wild).Fit(estimator).Coefficients;
            Assert.That(found.Select(c => c.Estimate), Is.EqualTo(mild.Select(c => c.Estimate)).Within(1e-8));
            Assert.That(found.Select(c => c.StandardError), Is.EqualTo(mild.Select(c => c.StandardError)).Within(1e-8));
        }
    }

    /// <summary>Each level but the first has five rows, of which one is wild, and a subsample misses most.</summary>
    [TestCase("mm", 200, 25, 1e3)]
    [TestCase("mm", 30_000, 12, 1e15)]
    [TestCase("huber", 30_000, 12, 1e15)]
    public void SmallLevelsWithOutliersAreFitted(string name, int n, int levels, double wild)
    {
        Data noise = Data.Continuous(n, 1, new NormalLaw(0.01), 5);
        Data data = (noise with { X = new double[n, levels + 1] }).WithX(
            (i, j) => j == levels ? noise.X[i, 0] : i / 5 == j ? 1 : 0
        );
        for (int i = 0; i < 5 * levels; i++)
        {
            data.Y[i] += i % 5 == 0 ? wild : 1;
        }

        Assert.That(data.Slopes(Estimator.Parse(name)), Is.All.EqualTo(1).Within(0.03));
    }

    [TestCase("mm", 60)]
    [TestCase("mm", 5000)]
    [TestCase("huber", 60)]
    [TestCase("huber", 5000)]
    public void AnExactFitOfMostRowsIsFoundAndNamed(string name, int n)
    {
        Data drawn = Data.Continuous(n, 3, new CauchyLaw(), 6);
        double[] plane = (drawn with { Y = new double[n] }).Residuals([-1, -1, -1]);
        RegressionFit fit = (drawn with { Y = [.. plane.Select((y, i) => i % 5 == 0 ? drawn.Y[i] : y)] }).Fit(
            Estimator.Parse(name)
        );
        Assert.That(fit.Coefficients.Skip(1).Select(c => c.Estimate), Is.All.EqualTo(1).Within(1e-12));
        Assert.That(fit.Notes, Has.Some.Contains($"exactly through {n * 4 / 5} of the {n} rows"));
    }

    [Test]
    public void MmWarnsOfAValueThatManyResponsesShare()
    {
        Data data = Data.Continuous(200, 1, new NormalLaw(), 8);
        Assert.That(data.Fit(Mm).Notes, Has.None.Contains("are equal"));
        Array.Clear(data.Y, 0, 82);
        Assert.That(data.Fit(Mm).Notes, Has.Some.Contains("82 of the 200 responses are equal"));
    }

    /// <summary>A simulation does not sort its rows as <see cref="Regression"/> does.</summary>
    [Test]
    public void MmDoesNotDependOnRowOrderInASimulation() =>
        Gen.Frequency((15, Data.Any(10, 80, 6)), (1, Data.Any(2000, 4000, 3)))
            .ForAll(
                150,
                data =>
                {
                    Data reversed = data.WithX((i, j) => data.X[data.N - 1 - i, j]) with
                    {
                        Y = [.. Enumerable.Reverse(data.Y)],
                    };
                    double[] slopes = data.Slopes(Mm);
                    Assert.That(reversed.Slopes(Mm), Is.EqualTo(slopes).Within(1e-11 * (1 + slopes.Max(Math.Abs))));
                }
            );

    [TestCase("mm")]
    [TestCase("huber")]
    public void EfficiencyAtTheNormalIs95Percent(string name) =>
        Assert.That(Estimator.Parse(name).AsymptoticVariance(new NormalLaw()), Near(1 / 0.95, 0.001));

    /// <summary>
    /// At the normal, least squares is independent of any equivariant estimator's difference from it, and its variance
    /// is known. So only that small difference is simulated, with a relative standard error of √(2 / 1600).
    /// </summary>
    [Test]
    public void SimulatedEfficiencyAtTheNormalIs95Percent([Values("mm", "huber")] string name)
    {
        const int Replications = 400;
        double excess = 0;
        for (ulong seed = 0; seed < Replications; seed++)
        {
            Data data = Data.Continuous(1000, 4, new NormalLaw(), seed);
            var design = new Design(data.X);
            excess += data.Slopes(Estimator.Parse(name))
                .Zip(data.Slopes(Estimator.LeastSquares), (ours, best) => ours - best)
                .Select((difference, k) => Math.Pow(difference / design.UnitStandardError(k), 2))
                .Average();
        }

        double efficiency = 1 / (1 + (excess / Replications));
        Assert.That(efficiency, Is.InRange(0.94, 0.96));
    }

    /// <summary>The intercept's target is what the estimator gives on a very large sample.</summary>
    [TestCase("huber", 2, 0)]
    [TestCase("huber", 1, 1)]
    [TestCase("mm", 2, 0)]
    [TestCase("mm", 1, 1)]
    [TestCase("quantile 0.1", 2, 0)]
    [TestCase("quantile 0.9", 1.2, 0.5)]
    public void IntervalsCover(string name, double alpha, double b)
    {
        const int Replications = 800;
        (Estimator estimator, var law) = (Estimator.Parse(name), new StableLaw(alpha, b));
        double[] truth = [Data.Continuous(200_000, 1, law, 0).Fit(estimator).Coefficients[0].Estimate, 1];
        double[] covered = new double[2];
        for (ulong seed = 1; seed <= Replications; seed++)
        {
            IReadOnlyList<Coefficient> fit = Data.Continuous(300, 2, law, seed).Fit(estimator).Coefficients;
            for (int j = 0; j < 2; j++)
            {
                covered[j] += Math.Abs(fit[j].Estimate - truth[j]) < 1.968 * fit[j].StandardError ? 1 : 0;
            }
        }

        Assert.That(
            covered.Select(count => count / Replications),
            Is.All.EqualTo(0.95).Within(3.5 * Math.Sqrt(0.95 * 0.05 / Replications))
        );
    }

    [TestCase("huber", 100)]
    [TestCase("huber", 5000)]
    [TestCase("mm", 100)]
    [TestCase("mm", 5000)]
    [TestCase("quantile 0.8", 100)]
    [TestCase("one-step wilcoxon", 100)]
    public void LaterFitsAllocateNothing(string name, int n)
    {
        Estimator estimator = Estimator.Parse(name);
        estimator = estimator.FindOption("start") is null ? estimator : estimator.WithOption("start", "mm");
        Sample sample = LeverageTests.WithLeverage(Data.Continuous(n, 3, new NormalLaw(), 0), 0.05).ToSample();
        double[][] responses = [.. Enumerable.Range(0, 6).Select(_ => Data.Continuous(n, 3, new NormalLaw(0.2), 0).Y)];
        double[] slopes = new double[3],
            errors = new double[3];
        long before = 0;
        foreach (double[] y in responses)
        {
            before = y == responses[1] ? GC.GetAllocatedBytesForCurrentThread() : before;
            sample.SetResponse(y);
            estimator.Fit(sample, slopes, errors);
        }

        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
    }

    private static MmFit Solved(Data data)
    {
        MmFit mm = data.ToSample().Scratch<MmFit>();
        Assert.That(mm.TrySolve());
        return mm;
    }

    private static void AssertSlopesAreOne(Data data, Estimator estimator) =>
        Assert.That(
            data.Fit(estimator).Coefficients.Skip(1).Select(c => (c.Estimate - 1) / c.StandardError),
            Is.All.EqualTo(0).Within(4)
        );

    /// <summary>Σ ψᵢ xᵢ = 0 for the constant and each regressor.</summary>
    private static void AssertBalanced(Data data, double[] scores) =>
        Assert.That(
            Enumerable.Range(-1, data.K + 1).Select(j => scores.Select((s, i) => j < 0 ? s : s * data.X[i, j]).Sum()),
            Is.All.EqualTo(0).Within(1e-8 * data.N)
        );
}
