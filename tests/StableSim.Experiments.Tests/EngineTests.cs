using CsCheck;
using MathNet.Numerics.Statistics;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Options;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Summaries;

namespace StableSim.Experiments.Tests;

public class EngineTests
{
    [Test]
    public void TheReplicationLoopAllocatesNothing(
        [Values("uniform", "normal, correlation: 0.5, redraw: true")] string design
    )
    {
        var simulation = (Simulation)Experiment.Parse(
                Study
                    .With("n: 30", $"n: 100, design: {design}")
                    .Replace(
                        "ls, lad",
                        "ls, lad, one-step adaptive, hodges-lehmann wilcoxon, {use: hodges-lehmann cauchy, start: "
                            + "zero, max_evaluations: 99}"
                    )
            ).Study;
        var replicator = new Replicator(
            simulation,
            choice => DataGenerator.NewDesign(choice, 1),
            (_, error) => throw error
        );
        foreach (
            Job job in simulation.Scenarios.Select(scenario => new Job(
                scenario,
                simulation.Estimators,
                new Interval(0, 100)
            ))
        )
        {
            // The first pass makes the scratch space, and the tables of the laws that the adaptive estimator visits.
            replicator.Run(job, replicator.Prepare(job), CancellationToken.None);
            Batch[] batches = replicator.Prepare(job);
            long before = GC.GetAllocatedBytesForCurrentThread();
            replicator.Run(job, batches, CancellationToken.None);
            Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.Zero);
        }
    }

    [Test]
    public void LeastSquaresUnderNormalErrorsHasItsExactMeasures()
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = folder.Run(
            """
            replications: 20000
            model: {n: 12, regressors: 2, correlation: 0.6, beta: [0, 2], intercept: 5}
            errors: {law: normal, scale: 3}
            estimators: ls
            measures: [bias, mse, rmse, empirical-se, median-bias, median-abs-error, model-se, coverage, power]
            level: 0.9
            """
        );
        Design design = DataGenerator.NewDesign(result.Summary[0].Scenario.Design, 1);
        (double[] x, double[] z) = (design.Column(0).ToArray(), design.Column(1).ToArray());
        double sd = 3 / Math.Sqrt(x.Sum(v => v * v) * (1 - Math.Pow(Correlation.Pearson(x, z), 2))),
            m = 20_000,
            quartile = 0.6744897501960817;
        (double Value, double Mcse)[] exact =
        [
            (0, sd / Math.Sqrt(m)),
            (sd * sd, sd * sd * Math.Sqrt(2 / m)),
            (sd, sd / Math.Sqrt(2 * m)),
            (sd, sd / Math.Sqrt(2 * m)),
            (0, sd * Math.Sqrt(Math.PI / 2 / m)),
            (quartile * sd, sd / (4 * new NormalLaw().Density(quartile) * Math.Sqrt(m))),
            (sd, sd / Math.Sqrt(18 * m)),
            (0.9, Math.Sqrt(0.09 / m)),
            (0.1, Math.Sqrt(0.09 / m)),
        ];
        foreach ((SummaryRow row, (double value, double mcse)) in result.Summary.Zip(exact))
        {
            // A median's MCSE rests on about 280 spacings, so it is itself uncertain by 6%.
            Assert.That(row.Value, Is.EqualTo(value).Within(4 * mcse), row.Measure);
            Assert.That(row.Mcse, Near(mcse, 4 * 0.06), row.Measure);
        }
    }

    [Test]
    public void TheMcseOfARelativeEfficiencyIsItsSpreadOverSeeds()
    {
        using var folder = new ScratchFolder();

        // Each intercept is a scenario with random numbers of its own.
        SummaryRow[] rows =
        [
            .. folder
                .Run(
                    """
                    replications: 400
                    model: {n: 30, regressors: 1, intercept: {from: 1, to: 200, step: 1}}
                    errors: normal
                    estimators: [lad, ls]
                    measures: relative-efficiency
                    """
                )
                .Summary.Where(row => row.Estimator == "ls"),
        ];
        Assert.That(
            rows.Average(row => row.Mcse),
            Near(rows.Select(row => row.Value).StandardDeviation(), 4 / Math.Sqrt(2 * 199))
        );
        Assert.That(rows[0].Are, Near(Math.PI / 2, 1e-9));
    }

    [Test]
    public void TheLargestSizeIsNotCalledTheBestPower()
    {
        using var folder = new ScratchFolder();
        IReadOnlyList<SummaryRow> rows = folder
            .Run(Study.With("n: 30", "n: 30, beta: [[0], [1]]").Replace("coverage", "power"))
            .Summary;
        Assert.That(
            rows.Where(row => row is { Measure: "power", Standing: Standing.Best }).Select(row => row.Settings["beta"]),
            Is.EqualTo(["1", "1", "1"])
        );
    }

    [Test]
    public void MeasuresWithoutAPopulationValueAreMarked()
    {
        using var folder = new ScratchFolder();
        Assert.That(
            folder
                .Run(Study.With("[1.1, 1.7]", "[1, 1.7, 2]"))
                .Summary.Where(row => !row.Exists)
                .Select(row => $"{row.Estimator} {row.Settings["alpha"]} {row.Measure}"),
            Is.EqualTo([
                "ls 1 bias",
                "ls 1 mse",
                "ls 1 relative-efficiency",
                "ls 1.7 mse",
                "ls 1.7 relative-efficiency",
            ])
        );
    }

    [Test]
    public void TheStoppingRuleReachesItsPrecisionOrSaysSo()
    {
        using var folder = new ScratchFolder();
        SummaryRow[] rows =
        [
            .. folder
                .Run("precision: {relative_mcse: 0.04, max_replications: 1e5}\n" + Study.Yaml)
                .Summary.Where(row => row is { Measure: "mse", Exists: true }),
        ];
        Assert.That(rows.Select(row => row.Mcse / row.Value), Is.All.LessThanOrEqualTo(0.04));
        Assert.That(rows.Select(row => row.Replications), Is.All.InRange(1000, 99_999));

        ExperimentResult capped = folder.Run("precision: {relative_mcse: 0.001, max_replications: 777}\n" + Study.Yaml);
        Assert.That(capped.Summary.Select(row => row.Replications), Is.All.EqualTo(777));
        Assert.That(capped.Notes, Has.Count.EqualTo(2));
        Assert.That(capped.Notes[0], Does.StartWith("3 scenarios stopped at 777"));
        Assert.That(capped.Notes[1], Does.StartWith("The stopping rule cannot be trusted for 'ls' in 3 scenarios"));
    }

    [Test]
    public void FailuresAreCountedAndSaid()
    {
        using var folder = new ScratchFolder();
        List<string> warnings = [];
        Experiment experiment = Experiment.Parse(
            Study.With("one-step 1.4/0", "moody").Replace("[1.1, 1.7]", "1.7"),
            Catalog.Standard.With(new Moody())
        );
        ExperimentResult result = experiment.Run(folder.Root, new RunOptions { Threads = 1, Warning = warnings.Add });
        SummaryRow row = result.Summary.First(r => r.Estimator == "moody");
        int[] moods =
        [
            .. Enumerable
                .Range(0, 300)
                .Select(r =>
                {
                    var data = new DataGenerator(row.Scenario, 3);
                    data.Generate(r);
                    return Moody.Mood(data.Sample);
                }),
        ];
        Assert.That(
            (row.Value, row.Replications, row.Failures, row.Unconverged),
            Is.EqualTo((1.0, 300, moods.Count(mood => mood < 3), moods.Count(mood => mood == 3)))
        );
        Assert.That(
            warnings,
            Has.Some.Contains("threw InvalidOperationException").And.Some.Contains("'moody' gave no estimate")
        );
        Assert.That(
            ExperimentResult.Load(result.Folder).Rows(),
            Is.EqualTo(result.Rows()),
            "The folder opens without the estimator's code."
        );
    }

    [Test]
    public void NormalRegressorsHaveTheirCorrelation([Values(-0.4, 0.7)] double correlation)
    {
        Design design = DataGenerator.NewDesign(
            new(40_000, 3, DesignFamily.Normal, SettingValues.None.With(DesignCorrelation.Size, correlation), false),
            1
        );
        Assert.That(
            Correlation.Pearson(design.Column(0).ToArray(), design.Column(2).ToArray()),
            Is.EqualTo(correlation).Within(4 / 200.0)
        );
        Assert.That(design.Column(1).ToArray().Variance(), Is.EqualTo(1).Within(4 * Math.Sqrt(2) / 200));
    }

    [Test]
    public void ADesignFileIsUsedAsItIsAndKeptWithTheResults()
    {
        using var folder = new ScratchFolder();
        folder.Write(
            "x.csv",
            "id;a;b\n" + string.Concat(Enumerable.Range(0, 12).Select(i => $"{i};{i * i},5;{i % 3}\n"))
        );
        ExperimentResult result = Experiment
            .Load(folder.Write("e.yaml", Study.With("n: 30, regressors: 2", "design: x.csv")))
            .Run(folder.Root);
        File.Delete(folder.PathTo("x.csv"));
        ExperimentResult again = ExperimentResult.Load(result.Folder);
        Assert.That(again.Summary[0].Scenario.Design.File!.Columns, Is.EqualTo(["a", "b"]));
        Assert.That(again.Rows(), Is.EqualTo(result.Rows()));
        Assert.That(
            DataGenerator.NewDesign(again.Summary[0].Scenario.Design, 3).Column(0).ToArray(),
            Is.EqualTo(Enumerable.Range(0, 12).Select(i => (i * i) + 0.5))
        );
    }

    [Test]
    public void OrderStatisticsInBoundedMemoryEqualSorting() =>
        Gen.OneOf(Gen.Double[-1e9, 1e9], Gen.Int[-2, 2].Select(i => (double)i))
            .Array[1, 300]
            .ForAll(
                60,
                values =>
                {
                    long[] ranks = [0, values.Length / 3, values.Length / 2, values.Length / 2, values.Length - 1];
                    Assert.That(
                        OrderStatistics.Select(values, values.Length, ranks, mostInMemory: 4),
                        Is.EqualTo(ranks.Select(rank => values.Order().ElementAt((int)rank)))
                    );
                }
            );

    /// <summary>Fails in each way that an estimator can, depending on the data.</summary>
    private sealed class Moody : Estimator
    {
        public override string Name => "moody";

        public static int Mood(Sample sample) => (int)(Math.Abs(sample.Response[0]) * 1000 % 6);

        public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
        {
            slopes.Fill(Mood(sample) == 0 ? double.NaN : 2);
            return Mood(sample) switch
            {
                1 => throw new InvalidOperationException("No."),
                2 => FitStatus.Failed,
                3 => FitStatus.Unconverged,
                _ => FitStatus.Converged,
            };
        }
    }
}
