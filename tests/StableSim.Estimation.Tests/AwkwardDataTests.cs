using StableSim.Distributions;

namespace StableSim.Estimation.Tests;

/// <summary>Ordinary data that is no sample of continuous errors gets the note that fits it, and no other.</summary>
public class AwkwardDataTests
{
    /// <summary>12 events in 180 rows against 7 in 20.</summary>
    private static readonly Data Events = new(
        [.. Enumerable.Range(0, 200).Select(i => (i < 180 ? i % 15 == 0 : i % 3 == 0) ? 1.0 : 0)],
        Data.Continuous(200, 1, new NormalLaw(), 1).WithX((i, _) => i < 180 ? 0 : 1).X,
        "events"
    );

    [Test]
    public void TheEventsOfABinaryResponseAreNoLeveragePoints()
    {
        RegressionFit plain = Diagnosed(Events, Estimator.Adaptive),
            fromMm = Diagnosed(Events, Estimator.Adaptive.WithOption("start", "mm"));
        Assert.That(plain.LeveragePoints, Is.Empty);
        Assert.That(Diagnosed(Events, Estimator.LeastSquares).LeveragePoints, Is.Empty);
        Assert.That(fromMm.Coefficients[1].Estimate, Near(plain.Coefficients[1].Estimate, 1e-4).And.Positive);
    }

    [TestCase("one-step adaptive", true)]
    [TestCase("huber", true)]
    [TestCase("ls", false)]
    public void ABinaryResponseIsPointedToLeastSquares(string estimator, bool warned) =>
        Assert.That(
            Diagnosed(Events, Estimator.Parse(estimator)).Notes.Any(note => note.Contains("only two values")),
            Is.EqualTo(warned)
        );

    [Test]
    public void ABaselineOfOneRowIsATinyCategory()
    {
        Data data = Data.Continuous(60, 3, new NormalLaw(), 1);
        Data coded = data.WithX((i, j) => j == 0 ? data.X[i, 0] : (i > 0 && i % 2 == j - 1 ? 1 : 0));
        IReadOnlyList<string> notes = Diagnosed(coded, Estimator.Adaptive).Notes;
        Assert.That(notes, Has.One.Contains("rows decide the slope of 'x2', 'x3'."));
    }

    [Test]
    public void CopiedRowsAreNamedAndNotTakenForRounding()
    {
        Data once = Data.Continuous(15, 1, new NormalLaw(), 1),
            copies = Data.Continuous(90, 1, new NormalLaw(), 1).WithX((i, _) => once.X[i % 15, 0]) with
            {
                Y = [.. Enumerable.Range(0, 90).Select(i => once.Y[i % 15])],
            };
        RegressionFit fit = Diagnosed(copies, Estimator.Adaptive);
        Assert.That(fit.Notes, Has.One.StartsWith("75 of the 90 rows repeat").And.None.Contains("steps"));
        RegressionFit exact = Diagnosed(copies, Estimator.Adaptive.WithOption("ties", "keep"));
        Assert.That(fit.Coefficients, Is.EqualTo(exact.Coefficients));
    }

    private static RegressionFit Diagnosed(Data data, Estimator estimator) =>
        new Regression(data.Y, data.X).Fit(estimator);
}
