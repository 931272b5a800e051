using CsCheck;

namespace StableSim.Estimation.Tests;

[TestFixture("ls", 1e-9)]
[TestFixture("lad", 1e-9)]
[TestFixture("one-step wilcoxon", 1e-8)]
[TestFixture("one-step cauchy", 1e-8)]
[TestFixture("one-step 0.5/0.5", 1e-8)]
[TestFixture("one-step adaptive", 1e-8)]
public class EquivarianceTests(string name, double tolerance)
{
    private readonly Estimator estimator = Estimator.Parse(name);

    [Test]
    public void ScalingTheResponseScalesTheSlopes() =>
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

    [Test]
    public void ScalingTheResponseScalesTheStandardErrors() =>
        Data.AnyContinuous(30, 120, 3)
            .ForAll(
                60,
                data =>
                    Assert.That(
                        (data with { Y = [.. data.Y.Select(y => 10 * y)] })
                            .Fit(estimator)
                            .Coefficients[1]
                            .StandardError,
                        Near(10 * data.Fit(estimator).Coefficients[1].StandardError!.Value, 1e-6)
                    )
            );

    [Test]
    public void ScalingARegressorScalesItsSlope() =>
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

    [Test]
    public void AddingALinearFunctionAddsItsSlopes() =>
        Cases()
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
                    Assert.That(shuffled.Fit(estimator).Coefficients, Is.EqualTo(c.data.Fit(estimator).Coefficients));
                }
            );

    private static Gen<Data> Cases() => Data.Any(12, 120, 4);

    private void AssertSame(Data data, IEnumerable<double> transformedBack)
    {
        double[] expected = data.Slopes(estimator);
        Assert.That(transformedBack, Is.EqualTo(expected).Within(tolerance * (1 + expected.Max(Math.Abs))));
    }
}
