using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;

namespace StableSim.Experiments.Tests;

public class StoppingRuleTests
{
    /// <summary>The table of docs/measures.md comes from these cases.</summary>
    [Test]
    [TestCase("t4.2", 0.025)]
    public void TheRuleFlattersByUnderThreePerCent(
        [Values("normal", "t4.2", "lognormal", "contaminated")] string kind,
        [Values(0.2, 0.1)] double precision
    )
    {
        var rule = new StoppingRule(new MeanSquaredError(), precision, 20_000);
        (Measured before, Measured after) = (OverSeeds(rule with { Confirms = false }, kind), OverSeeds(rule, kind));
        TestContext.Out.WriteLine(
            $"{kind}, {precision}: {before.Value:F3} ({before.Mcse:F3}), then {after.Value:F3} ({after.Mcse:F3})"
        );
        Assert.That(Math.Abs(after.Value - 1) + (2 * after.Mcse), Is.LessThan(0.03));
        if (kind is "lognormal" or "contaminated" && precision == 0.2)
        {
            Assert.That(before.Value, Is.LessThan(0.92), "These cases must be hard enough to show the fault.");
        }
    }

    [Test]
    public void ATightPrecisionOrAShareNeedsNoConfirming()
    {
        Assert.That(
            new StoppingRule(new MeanSquaredError(), 0.025, 99_999).Next(new(4000), 0.02).Reached,
            Is.EqualTo(0.02)
        );
        Assert.That(new StoppingRule(new Coverage(), 0.1, 99_999).Next(new(100), 0.02).Reached, Is.EqualTo(0.02));
    }

    [Test]
    public void AFolderOfTheFirstVersionStaysFinished()
    {
        using var folder = new ScratchFolder();
        string copy = folder.CopySample("format-1-precision");
        ExperimentResult result = ExperimentResult.Load(copy);
        CsvRow[] stored = CsvRow.Read(Path.Combine(copy, "summary.csv"));
        Assert.That(
            result.Summary.Select(row => (double)row.Replications),
            Is.EqualTo(stored.Select(row => row.Number("replications")))
        );
        Assert.That(
            result.Summary.Select(row => row.Value!.Value),
            Is.EqualTo(stored.Select(row => row.Number("value"))).Within(1e-11)
        );
        Assert.That(result.Notes.Single(), Does.Contain("Running the experiment again"));

        ExperimentResult again = Experiment.Load(Path.Combine(copy, "experiment.yaml")).Run(folder.Root);
        Assert.That(again.Summary[0].Replications, Is.GreaterThanOrEqualTo(8 * result.Summary[0].Replications));
        Assert.That(ExperimentResult.Load(copy).Rows(), Is.EqualTo(again.Rows()));
    }

    /// <summary>The mean of the reported MSE, whose true value is 1, from a first batch of 100.</summary>
    private static Measured OverSeeds(StoppingRule rule, string kind) =>
        Series.MeanOf(
            Enumerable
                .Range(0, 400)
                .Select(seed =>
                {
                    (var random, List<double> losses, Measured mse) = (new Random(seed), [], default);
                    for (
                        var stage = new StoppingRule.Stage(100);
                        stage.Reached is null;
                        stage = rule.Next(stage, mse.Mcse / mse.Value)
                    )
                    {
                        losses.AddRange(Losses.Draw(kind, random, (int)stage.Replications - losses.Count));
                        mse = Series.MeanOf(losses);
                    }

                    return mse.Value;
                })
        );
}
