using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

public class DiagnosisTests
{
    [TestCase(2, 0)]
    [TestCase(1.8, 0)]
    [TestCase(1.8, 0.5)]
    [TestCase(1.2, 0)]
    [TestCase(1.2, 0.5)]
    [TestCase(0.5, 0.5)]
    public void CleanDataSeldomGetsANote(double alpha, double b) =>
        Assert.That(Share(new(100) { Errors = new StableLaw(alpha, b) }, 400, ""), Is.LessThanOrEqualTo(0.06));

    [Test]
    public void RoundingAloneIsNoUnequalScale() =>
        Assert.That(
            Share(
                new(500)
                {
                    Rounding = 1,
                    Ones = 0.5,
                    Slope = 0.3,
                },
                100,
                "--se"
            ),
            Is.LessThanOrEqualTo(0.06)
        );

    [Test]
    public void EachFaultNamesItsOption()
    {
        Assert.That(Share(new(300) { Heteroscedasticity = 0.4 }, 60, "'x1' rises"), Is.GreaterThanOrEqualTo(0.9));
        Assert.That(Share(new(300) { Volatility = 0.6 }, 60, "--se robust"), Is.GreaterThanOrEqualTo(0.9));
        Assert.That(Share(new(600) { Autocorrelation = 0.5 }, 60, "--se hac"), Is.GreaterThanOrEqualTo(0.9));
        Assert.That(Share(new(400) { ClusterSize = 8 }, 60, "--se cluster"), Is.GreaterThanOrEqualTo(0.9));
    }

    [Test]
    public void ANoteGoesOnceItsOptionIsUsed()
    {
        Regression data = new Shapes(600) { Autocorrelation = 0.5, Heteroscedasticity = 0.4 }
            .Many(1, diagnoses: true)
            .Single();
        int Notes(string se) => data.Fit(Shapes.Parse("one-step wilcoxon", se)).Notes.Count;
        Assert.That((Notes("iid"), Notes("robust"), Notes("hac"), Notes("cluster")), Is.EqualTo((2, 1, 0, 0)));
        data.Diagnoses = false;
        Assert.That(Notes("iid"), Is.Zero);
    }

    [Test]
    public void RowsSortedByTheResponseAreNotCalledDependent()
    {
        Data data = new Shapes(200).Draw(1);
        int[] rows = [.. Enumerable.Range(0, data.N).OrderBy(i => data.Y[i])];
        Data sorted = data.WithX((i, j) => data.X[rows[i], j]) with { Y = [.. data.Y.Order()] };
        Assert.That(sorted.ToRegression(diagnoses: true).Fit().Notes, Has.None.Contains("--se hac"));
    }

    /// <summary>As in the stars of Rousseeuw and Leroy, four rows far to the left turn the slope round.</summary>
    [Test]
    public void LeveragePointsAreNamedByRow([Values("ls", "lad", "one-step adaptive", "huber")] string name)
    {
        int[] giants = [10, 19, 29, 33];
        Data clean = new Shapes(47)
        {
            Regressors = 1,
            Slope = 2,
            Errors = new NormalLaw(),
        }.Draw(1),
            spoilt = clean.WithX((i, _) => giants.Contains(i) ? -15 + (i / 100.0) : clean.X[i, 0]);
        Regression data = spoilt.ToRegression(diagnoses: true);
        RegressionFit fit = data.Fit(Estimator.Parse(name));
        Assert.That(fit.Notes, Has.Some.Contains("rows 11, 20, 30, 34,").And.Some.Contains("--start mm"));
        Assert.That(fit.LeveragePoints, Is.EqualTo(giants));
        Assert.That(
            data.Leverages().Index().OrderBy(row => -row.Item).Take(4).Select(row => row.Index),
            Is.EquivalentTo(giants)
        );
        Assert.That(data.Fit(Estimator.Mm).Notes, Has.None.Contains("change the answer"));
    }

    [Test]
    public void LeveragePointsAreFoundAmongManyDummies()
    {
        Data clean = new Shapes(900) { Regressors = 1, Levels = 45, Errors = new NormalLaw() }.Draw(1),
            spoilt = clean.WithX((i, j) => clean.X[i, j] + (i < 20 && j == 0 ? 30 : 0));
        Assert.That(spoilt.ToRegression(diagnoses: true).Fit().LeveragePoints, Is.SupersetOf(Enumerable.Range(0, 20)));
    }

    private static double Share(Shapes shape, int count, string text) =>
        shape.Many(count, diagnoses: true).Average(data => data.Fit().Notes.Any(note => note.Contains(text)) ? 1.0 : 0);
}
