using StableSim.Distributions;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Tests;

/// <summary>Whole studies with the model settings, laws and measures that lie beyond the paper's.</summary>
public class WiderStudyTests
{
    private static readonly string Everything = File.ReadAllText(
        Repository.PathTo("tests", "StableSim.Experiments.Tests", "Samples", "all-settings.yaml")
    );

    [Test]
    public void AllSettingsTogetherGiveOneSummaryHoweverTheRunIsSplit()
    {
        string[] straight = Study.Straight(Everything, threads: 1);
        using var folder = new ScratchFolder();
        folder.RunShard(Everything, 2, 3);
        folder.RunShard(Everything, 1, 3);
        Assert.That(folder.Run(Everything, new RunOptions { Threads = 2 }).Rows(), Is.EqualTo(straight));
        Assert.That(ExperimentResult.Load(folder.PathTo("study")).Rows(), Is.EqualTo(straight));
    }

    [TestCase("design: student-t, cluster_size: 4, autocorrelation: 0.5, volatility: 0.5", "{law: skew-t, df: 3}")]
    [TestCase("design: binary, heteroscedasticity: 0.3, leverage: 0.05, rounding: 0.5, zeros: 0.1", "lognormal")]
    [TestCase("correlation: 0.5, correlation_pattern: ar1, autocorrelation: 0.9", "{law: pareto, tail: 2}")]
    public void TheLoopAllocatesNothing(string model, string law)
    {
        var simulation = (Simulation)
            Experiment
                .Parse(
                    $"model: {{n: 100, regressors: 2, redraw: true, {model}}}\nerrors: {law}\n"
                        + "estimators: [lad, one-step wilcoxon]\nmeasures: coverage"
                )
                .Study;
        var replicator = new Replicator(simulation, _ => throw new InvalidOperationException(), (_, _) => { });
        long Allocated(long start)
        {
            var job = new Job(simulation.Scenarios[0], simulation.Estimators, new Interval(start, start + 200));
            Batch[] batches = replicator.Prepare(job);
            long before = GC.GetAllocatedBytesForCurrentThread();
            replicator.Run(job, batches, CancellationToken.None);
            return GC.GetAllocatedBytesForCurrentThread() - before;
        }

        _ = Allocated(0);
        Assert.That(Allocated(200), Is.Zero);
    }

    [Test]
    public void UnderNormalErrorsTheNewMeasuresOfLeastSquaresHaveTheirExactValues()
    {
        using var folder = new ScratchFolder();
        IReadOnlyList<SummaryRow> rows = folder
            .Run(
                """
                replications: 4000
                model: {n: 30, regressors: 2, design: normal, redraw: true, beta: [0, 1]}
                errors: {law: normal, scale: 2}
                estimators: [ls, one-step wilcoxon]
                measures: [total-mse, bound-efficiency, interval-length, test-rejection]
                """
            )
            .Summary;
        void AssertNear(string estimator, string measure, double expected)
        {
            SummaryRow row = rows.Single(r => r.Estimator == estimator && r.Measure == measure);
            Assert.That(row.Value, Is.EqualTo(expected).Within(4 * row.Mcse!.Value), measure);
        }

        // Each slope has variance σ²/(n − K − 2). Its standard error is σ χ₂₇ / (√27 χ₂₈), and E χ₂₇ E 1/χ₂₈ = 1.
        AssertNear("ls", "total-mse", 2 * 4.0 / 26);
        AssertNear("ls", "bound-efficiency", 1);
        AssertNear("ls", "interval-length", 2 * new StudentTLaw(27).Quantile(0.975) * 2 / Math.Sqrt(27));
        AssertNear("one-step wilcoxon", "test-rejection", 0.05);
        Assert.That(rows, Has.Count.EqualTo(7), "Least squares has no rank test, and only one slope is measured.");
    }

    [TestCase("autocorrelation: 0.5", "normal", false)]
    [TestCase("rounding: 1", "normal", false)]
    [TestCase("design: stable", "normal", true)]
    public void NoLimitIsShownWhereItsTheoryFails(string model, string law, bool bound)
    {
        using var folder = new ScratchFolder();
        IReadOnlyList<SummaryRow> rows = folder
            .Run(
                $"replications: 20\nmodel: {{n: 30, regressors: 1, {model}}}\nerrors: {law}\n"
                    + "estimators: [ls, lad]\nmeasures: [relative-efficiency, bound-efficiency]"
            )
            .Summary;
        Assert.That(rows.Select(row => row.Are), Is.All.Null);
        Assert.That(rows.Any(row => row.Measure == "bound-efficiency"), Is.EqualTo(bound));
    }

    [Test]
    public void ResampledErrorsComeFromTheFileAndTheFolderKeepsThem()
    {
        using var folder = new ScratchFolder();
        string values = folder.Write("values.csv", "id;e\na;-1,5\nb;NA\nc;4\nd;4\n");
        Experiment experiment = Experiment.Load(
            folder.Write(
                "study.yaml",
                "replications: 10\nmodel: {n: 9000, regressors: 1, beta: 0}\n"
                    + "errors: {law: resample, file: values.csv, column: e, scale: 2}\nestimators: ls"
            )
        );
        var data = new Models.DataGenerator(((Simulation)experiment.Study).Scenarios[0], seed: 1);
        Assert.That(data.Generate(0));
        Assert.That(data.Response.ToArray().Distinct(), Is.EquivalentTo([-3.0, 8.0]));
        Assert.That(data.Response.Count(8), Is.EqualTo(6000).Within(4 * Math.Sqrt(2000)));

        ExperimentResult result = experiment.Run(folder.Root);
        File.Delete(values);
        Assert.That(ExperimentResult.Load(result.Folder).Rows(), Is.EqualTo(result.Rows()));
    }

    [TestCase("wilcoxon", "ls", "normal", 3 / Math.PI)]
    [TestCase("laplace", "ls", "laplace", 2)]
    [TestCase("wilcoxon", "ls", "exponential", 3)]
    [TestCase("wilcoxon", "ls", "{law: student-t, df: 3}", 75 / (4 * Math.PI * Math.PI))]
    [TestCase("wilcoxon", "ls", "{alpha: 1.5}", double.PositiveInfinity)]
    [TestCase("wilcoxon", "optimal", "logistic", 1)]
    [TestCase("laplace", "optimal", "cauchy", 8 / (Math.PI * Math.PI))]
    [TestCase("wilcoxon", "optimal", "{law: skew-t, df: 1, skew: 0}", 6 / (Math.PI * Math.PI))]
    [TestCase("wilcoxon", "lad", "{law: skew-t, df: 1, skew: 1}", double.NaN)]
    [TestCase("wilcoxon", "lad", "{law: pareto, tail: 1}", 16.0 / 3)]
    [TestCase("van-der-waerden", "lad", "exponential", double.PositiveInfinity)]
    public void EfficienciesHaveTheirClosedForms(string score, string against, string law, double expected)
    {
        var study = (EfficiencyStudy)Experiment.Parse($"scores: {score}\nagainst: {against}\nerrors: {law}").Study;
        if (double.IsNaN(expected))
        {
            // Against LAD, Wilcoxon's ARE is 3 (∫f²)² / f(median)².
            var errors = (ContinuousLaw)study.Laws[0].Create();
            double squares = MathNet.Numerics.Integrate.GaussKronrod(
                angle => Math.Pow(errors.Density(Math.Tan(angle)) / Math.Cos(angle), 2),
                -Math.PI / 2,
                Math.PI / 2
            );
            expected = 3 * Math.Pow(squares / errors.Density(errors.Quantile(0.5)), 2);
        }

        double are = study.Compute(new RunOptions(), CancellationToken.None)[0].Are;
        Assert.That(are, double.IsFinite(expected) ? Near(expected, 1e-6) : Is.EqualTo(expected));
    }

    [Test]
    public void AProgramsOwnLawTakesThePlaceOfANewerBuiltInOne()
    {
        Catalog catalog = Catalog.Standard.With("pareto", ["shape"], values => new NormalLaw(values[0]));
        const string Yaml = "model: {n: 9, regressors: 1}\nerrors: {law: pareto, shape: 2}\nestimators: ls";
        var simulation = (Simulation)Experiment.Parse(Yaml, catalog).Study;
        Assert.That(simulation.Scenarios[0].Law.Create(), Is.TypeOf<NormalLaw>());
    }
}
