using System.Text.Json.Nodes;
using Json.Schema;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Experiments.Reading;

namespace StableSim.Experiments.Tests;

/// <summary>An outside estimator with an option of its own, used in every way that a built-in one is.</summary>
public class OwnEstimatorTests
{
    private const string Yaml = """
        name: study
        replications: 50
        model: {n: 20, regressors: 1, redraw: true}
        errors: normal
        estimators: [ls, ridge, {use: ridge, penalty: 1e30, label: flat}]
        """;

    private static readonly Catalog WithRidge = Catalog.Standard.With(new Ridge());

    [Test]
    public void ItsOptionComesFromTheFileAndIsPartOfItsIdentity()
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = Experiment.Parse(Yaml, WithRidge).Run(folder.Root);
        double Bias(string label) => result.Summary.First(row => row.Estimator == label).Value!.Value;
        Assert.That(Bias("ridge"), Near(Bias("ls"), 1e-9));
        Assert.That(Bias("flat"), Near(-1, 1e-9));
        Assert.That(
            ((Definition.Simulation)result.Study).Estimators.Select(e => e.Identity),
            Is.EqualTo(["ls", "ridge", "ridge, penalty: 1e+30"])
        );
        Assert.That(ExperimentResult.Load(result.Folder).Rows(), Is.EqualTo(result.Rows()), "opened without its code");
    }

    [TestCase("penalty: -1", "line 5: penalty must be between 0 and")]
    [TestCase("penalti: 1", "Did you mean 'penalty'?")]
    [TestCase("steps: 2", "'ridge' does not take 'steps', which belongs to one-step")]
    public void AWrongOptionIsNamed(string option, string message) =>
        Assert.That(
            () => Experiment.Parse(Yaml.Replace("penalty: 1e30", option), WithRidge),
            Throws.TypeOf<InputException>().With.Message.Contains(message)
        );

    [TestCase("""{"use": "ridge", "penalty": 2}""", true)]
    [TestCase("""{"use": "ridge", "penalty": -2}""", false)]
    [TestCase("""{"use": "lad", "penalty": 2}""", false)]
    public void TheSchemaKnowsItsOption(string estimator, bool valid)
    {
        JsonNode? file = JsonNode.Parse($$"""{"model": {}, "errors": "normal", "estimators": [{{estimator}}]}""");
        Assert.That(JsonSchema.FromText(ExperimentSchema.Text(WithRidge)).Evaluate(file).IsValid, Is.EqualTo(valid));
    }

    [Test]
    public void ARegressionShowsItsInterceptNotesAndLaw()
    {
        // Σ(x − x̄)(y − ȳ) = 7 and Σ(x − x̄)² = 5, so a penalty of 2 gives a slope of 1.
        RegressionFit fit = new Regression([1, 2, 4, 5], new double[,] { { 0 }, { 1 }, { 2 }, { 3 } })
            .Fit(new Ridge().WithOption("penalty", 2));
        Assert.That(fit.Coefficients.Select(c => c.Estimate), Is.EqualTo([1.5, 1]).Within(1e-12));
        Assert.That(fit.Residuals, Is.EqualTo([-0.5, -0.5, 0.5, 0.5]).Within(1e-12));
        Assert.That(fit.Notes, Is.EqualTo(["The slope is shrunk."]));
        Assert.That(fit.ChosenLaw?.Alpha, Is.EqualTo(2));
    }

    [Test]
    public void ADesignThatItKeepsIsNotChangedByTheNextReplication()
    {
        using var folder = new ScratchFolder();
        var ridge = new Ridge();
        Experiment.Parse(Yaml, Catalog.Standard.With(ridge)).Run(folder.Root, new RunOptions { Threads = 1 });
        Assert.That(ridge.Seen, Has.Count.EqualTo(100));
        Assert.That(ridge.Seen.Select(seen => seen.Design.Column(0)[0]), Is.EqualTo(ridge.Seen.Select(s => s.First)));
    }

    private sealed class Ridge : Estimator
    {
        private static readonly Setting Penalty = Setting.Number("penalty", "Added to Σx².", 0, 1e30, byDefault: 0);

        public override string Name => "ridge";

        public override IReadOnlyList<Setting> DeclaredOptions => [Penalty];

        public System.Collections.Concurrent.ConcurrentQueue<(Design Design, double First)> Seen { get; } = new();

        public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
        {
            double[] x = sample.Design.Column(0).ToArray();
            Seen.Enqueue((sample.Design, x[0]));
            double[] centred = [.. x.Select(value => value - x.Average())];
            slopes[0] =
                centred.Zip(sample.Response.ToArray(), (a, b) => a * b).Sum()
                / (centred.Sum(value => value * value) + NumberOf(Penalty)!.Value);
            return FitStatus.Converged;
        }

        protected override void DescribeFit(Sample sample, ReadOnlySpan<double> slopes, FitDetails details)
        {
            details.Intercept =
                sample.Response.ToArray().Average() - (slopes[0] * sample.Design.Column(0).ToArray().Average());
            details.Law = new StableLaw(2, 0);
            details.Notes.Add("The slope is shrunk.");
        }
    }
}
