using StableSim.Estimation;
using StableSim.Estimation.Estimators;

namespace StableSim.Experiments.Tests;

/// <summary>A summary claims no more than is true.</summary>
public class HonestyTests
{
    [TestCase(10, 0.5, false)]
    [TestCase(100, 0.5, true)]
    [TestCase(30, 1.5, true)]
    public void TheMseOfResistantEstimatorsExistsOnlyWithRowsEnough(int n, double alpha, bool exists)
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = folder.Run(
            FormattableString.Invariant(
                $$"""
                replications: 20
                model: {n: {{n}}, regressors: 2}
                errors: {alpha: {{alpha}}}
                estimators: [lad, one-step wilcoxon, hodges-lehmann wilcoxon]
                measures: mse
                """
            )
        );
        Assert.That(result.Summary.Select(row => row.Exists), Is.All.EqualTo(exists));
    }

    [TestCase("exponential", true)]
    [TestCase("{alpha: 1.5, b: 0.5}", true)]
    [TestCase("{alpha: 1.5, b: 0}", false)]
    public void HeteroscedasticityIsSaidToMakeASlopeOfLopsidedErrors(string law, bool said)
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = folder.Run(
            $"replications: 5\nmodel: {{n: 20, regressors: 1, heteroscedasticity: 1}}\nerrors: {law}\nestimators: ls"
        );
        Assert.That(result.Notes.Any(note => note.Contains("counts as bias")), Is.EqualTo(said));
    }

    [Test]
    public void NelderMeadThatCannotLeaveItsStartIsUnconverged()
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = folder.Run(
            """
            replications: 20
            model: {n: 30, regressors: 2, beta: 1e9}
            errors: {law: normal, scale: 1e8}
            estimators: [{use: hodges-lehmann wilcoxon, start: zero}]
            """
        );
        Assert.That(result.Summary.Select(row => row.Unconverged), Is.All.EqualTo(20));
    }

    [Test]
    public void AFaultInABuiltInEstimatorStopsTheRun()
    {
        using var folder = new ScratchFolder();
        Experiment experiment = Experiment.Parse(Study.With("ls, ", "faulty, "), Catalog.Standard.With(new Faulty()));
        Assert.That(
            () => experiment.Run(folder.Root, new RunOptions { Threads = 1 }),
            Throws.InvalidOperationException.With.Message.Contains("'faulty' broke down in replication 1 of n=30")
        );
    }

    private sealed class Faulty : BuiltInEstimator
    {
        public override string Name => "faulty";

        public override Solution Solve(Sample sample, Span<double> fit, bool withScale) => new(0, fit[fit.Length]);
    }
}
