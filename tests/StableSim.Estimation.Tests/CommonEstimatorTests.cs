using CsCheck;
using StableSim.Distributions;
using StableSim.Estimation.Estimators;
using StableSim.Estimation.Variances;

namespace StableSim.Estimation.Tests;

/// <summary>The checks that an estimator gets by being registered. Its guarantees say which apply.</summary>
[TestFixtureSource(nameof(Registered))]
public class CommonEstimatorTests(string specification)
{
    private readonly Estimator estimator = Variants().First(variant => variant.Specification == specification);

    /// <summary>Each family's examples, and the first of them with each word of each option.</summary>
    public static IEnumerable<string> Registered() => Variants().Select(variant => variant.Specification).Distinct();

    [Test]
    public void ThreadsThatShareItGetTheFitsOfOneThread()
    {
        var law = new StableLaw(1.3, 0.5);
        Data[] all = [.. Enumerable.Range(0, 24).Select(i => Data.Continuous(40, 2, law, (ulong)i))];
        double[][] together = new double[all.Length][];
        Parallel.For(0, all.Length, new() { MaxDegreeOfParallelism = 4 }, i => together[i] = all[i].Slopes(estimator));

        // One sample serves all the fits in turn, as in a simulation, so nothing may be left over from the last.
        Sample sample = all[0].ToSample();
        double[] slopes = new double[2];
        foreach ((int i, Data data) in all.Index())
        {
            Assert.That(together[i], Is.EqualTo(data.Slopes(estimator)));
            sample.SetResponse(data.Y);
            estimator.Fit(sample, slopes, []);
            Assert.That(slopes, Is.EqualTo((all[0] with { Y = data.Y }).Slopes(estimator)));
        }
    }

    [Test]
    public void APerfectFitIsFoundAndHasNoStandardErrors()
    {
        Require(Guarantees.PerfectFit);
        Data.AnyContinuous(12, 120, 4)
            .ForAll(
                20,
                data =>
                {
                    double[] y = (data with { Y = new double[data.N] }).Residuals([-2, -2, -2, -2], intercept: -3);
                    RegressionFit fit = (data with { Y = y }).Fit(estimator);
                    Assert.That(fit.Coefficients[0].Estimate, Near(3, 1e-9));
                    Assert.That(fit.Coefficients.Skip(1).Select(c => c.Estimate), Is.All.EqualTo(2).Within(1e-9));
                    Assert.That(fit.Coefficients.Select(c => c.StandardError), Is.All.Null);
                    Assert.That(fit.Notes, Is.Not.Empty);
                }
            );
    }

    [Test]
    public void AnOutlierOf1e15DoesNoMoreThanOneOf1e6()
    {
        Require(Guarantees.Resistance);
        Gen.Select(Gen.ULong, Property.OneOf(-1e15, 1e15))
            .ForAll(
                20,
                c =>
                {
                    Data clean = Data.Continuous(100, 2, new NormalLaw(), c.Item1);
                    RegressionFit wild = (clean with { Y = [c.Item2, .. clean.Y.Skip(1)] }).Fit(estimator),
                        mild = (clean with { Y = [c.Item2 / 1e9, .. clean.Y.Skip(1)] }).Fit(estimator);

                    // An estimator that fits the errors' law rightly sees a heavier tail, and becomes another of its
                    // kind. To the others only the outlier's side matters.
                    bool same = mild.ChosenLaw is null && estimator.Guarantees.HasFlag(Guarantees.OneOptimum);

                    // A rank estimator bounds one outlier's say in its choice of law. A likelihood cannot.
                    int standardErrors = mild.LogLikelihood is null ? 1 : 3;
                    foreach ((Coefficient moved, Coefficient c0) in wild.Coefficients.Zip(mild.Coefficients))
                    {
                        double allowed = same ? 2 * estimator.Tolerance : standardErrors * (c0.StandardError ?? 0);
                        Assert.That(moved.Estimate, Is.EqualTo(c0.Estimate).Within(allowed), specification);
                    }
                }
            );
    }

    [Test]
    public void ScalingTheResponseScalesTheSlopes()
    {
        Require(Guarantees.Equivariance);
        Gen.Select(Cases(), Property.OneOf(1e-60, 0.37, 1e9, 1e200))
            .ForAll(
                120,
                c =>
                    AssertSame(
                        c.Item1,
                        (c.Item1 with { Y = [.. c.Item1.Y.Select(y => y * c.Item2)] })
                            .Slopes(estimator)
                            .Select(slope => slope / c.Item2)
                    )
            );
    }

    [Test]
    public void ScalingTheResponseScalesTheStandardErrors()
    {
        Require(Guarantees.Equivariance);
        Data.AnyContinuous(30, 120, 3)
            .ForAll(
                60,
                data =>
                    Assert.That(
                        (data with { Y = [.. data.Y.Select(y => 10 * y)] })
                            .Fit(estimator)
                            .Coefficients[1]
                            .StandardError,
                        Near(
                            10 * data.Fit(estimator).Coefficients[1].StandardError!.Value,
                            Math.Max(1e-6, estimator.Tolerance)
                        )
                    )
            );
    }

    [Test]
    public void ScalingARegressorScalesItsSlope()
    {
        Require(Guarantees.Equivariance);
        Gen.Select(Cases(), Property.OneOf(-1e-180, -3, 1e7))
            .ForAll(
                120,
                c =>
                    AssertSame(
                        c.Item1,
                        c.Item1.WithX((i, j) => j == 0 ? (c.Item1.X[i, j] + 5) * c.Item2 : c.Item1.X[i, j])
                            .Slopes(estimator)
                            .Select((slope, j) => j == 0 ? slope * c.Item2 : slope)
                    )
            );
    }

    [Test]
    public void AddingALinearFunctionAddsItsSlopes()
    {
        Require(Guarantees.Equivariance);

        // The sum is on no lattice, so this holds for tied data only where ties get no treatment of their own.
        (estimator is RankEstimator and not LadEstimator ? Data.AnyContinuous(12, 120, 4) : Cases())
            .ForAll(
                120,
                data =>
                    AssertSame(
                        data,
                        (data with { Y = data.Residuals([.. Enumerable.Repeat(-17.3, data.K)], intercept: -1000.1) })
                            .Slopes(estimator)
                            .Select(slope => slope - 17.3)
                    )
            );
    }

    [Test]
    public void AddingALinearFunctionToTiedDataAddsItsSlopesIfTiesAreKept()
    {
        Require(Guarantees.Equivariance | Guarantees.TieBreaking);
        if (estimator is RankEstimator { Score: null })
        {
            Assert.Pass("The choice of a score allows for an atom, which the sum does not have.");
        }

        Estimator exact = estimator.FindOption("ties") is null ? estimator : estimator.WithOption("ties", "keep");
        Data.AnyTied(12, 120, 4)
            .ForAll(
                60,
                data =>
                {
                    double[] expected = data.Slopes(exact),
                        y = data.Residuals([.. Enumerable.Repeat(-17.3, data.K)], intercept: -1000.1);
                    Assert.That(
                        (data with { Y = y }).Slopes(exact).Select(slope => slope - 17.3),
                        Is.EqualTo(expected).Within(exact.Tolerance * (1 + expected.Max(Math.Abs))),
                        specification
                    );
                }
            );
    }

    [Test]
    public void ShufflingTheRowsChangesNoBit() =>
        Cases()
            .SelectMany(data => Gen.Shuffle(Enumerable.Range(0, data.N).ToArray()).Select(rows => (data, rows)))
            .ForAll(
                60,
                c =>
                {
                    Data shuffled = c.data.WithX((i, j) => c.data.X[c.rows[i], j]) with
                    {
                        Y = [.. c.rows.Select(i => c.data.Y[i])],
                    };
                    (RegressionFit after, RegressionFit before) = (shuffled.Fit(estimator), c.data.Fit(estimator));
                    Assert.That(after.Coefficients.Select(Kept), Is.EqualTo(before.Coefficients.Select(Kept)));
                }
            );

    private static IEnumerable<Estimator> Variants() =>
        EstimatorCatalog.Families.SelectMany(family =>
            family
                .Examples.Select(name => Estimator.Parse(name))
                .Concat(
                    from option in family.Options
                    from word in option.Choices ?? []
                    select Estimator.Parse(family.Examples.First()).WithOption(option.Name, word)
                )
        );

    /// <summary>What must not depend on the rows' order, which gives time and clusters their meaning.</summary>
    private object Kept(Coefficient coefficient) =>
        ErrorModel.Of(estimator.Values).Word is ErrorModel.Hac or ErrorModel.Cluster
            ? coefficient.Estimate
            : coefficient;

    private void Require(Guarantees guarantee)
    {
        if (!estimator.Guarantees.HasFlag(guarantee))
        {
            Assert.Pass($"It declares that {guarantee} does not apply.");
        }
    }

    private Gen<Data> Cases() =>
        estimator.Guarantees.HasFlag(Guarantees.TieBreaking) ? Data.Any(12, 120, 4) : Data.AnyContinuous(12, 120, 4);

    private void AssertSame(Data data, IEnumerable<double> transformedBack)
    {
        double[] expected = data.Slopes(estimator);
        double allowed = estimator.Guarantees.HasFlag(Guarantees.OneOptimum)
            ? estimator.Tolerance * (1 + expected.Max(Math.Abs))
            : data.Fit(estimator).Coefficients.Skip(1).Max(c => c.StandardError) ?? 0;
        Assert.That(transformedBack, Is.EqualTo(expected).Within(allowed));
    }
}
