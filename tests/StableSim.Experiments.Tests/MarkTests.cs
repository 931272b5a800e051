using StableSim.Estimation;
using StableSim.Experiments.Summaries;

namespace StableSim.Experiments.Tests;

/// <summary>Marks are seldom given by chance, and are given where they are due.</summary>
public class MarkTests
{
    [TestCase(100, "normal normal normal normal normal normal")]
    [TestCase(1000, "normal normal normal normal normal normal")]
    [TestCase(300, "t5 t5 t5 t5 t5 t5")]
    [TestCase(300, "normal normal normal t4.2 t4.2 t4.2")]
    [TestCase(1000, "normal normal t5 t4.2 lognormal lognormal")]
    public void SixEqualEstimatorsAreSeldomToldApart(int replications, string kinds)
    {
        const int Columns = 600;
        var random = new Random(1);
        int marked = Enumerable
            .Range(0, Columns)
            .Count(_ =>
            {
                double[][] column = [.. kinds.Split(' ').Select(kind => Losses.Draw(kind, random, replications))];
                double[] leader = column.MinBy(losses => losses.Average())!;
                return column.Any(own => Evidence.IsWorse(own.Zip(leader), bounded: false, column.Length));
            });
        TestContext.Out.WriteLine($"{kinds}, {replications}: {marked} of {Columns}");
        Assert.That(marked, Is.LessThanOrEqualTo(0.06 * Columns));
    }

    [Test]
    public void OneHugeLossDoesNotHideItself()
    {
        var random = new Random(1);
        double[] leader = Losses.Draw("normal", random, 500),
            own = [.. Losses.Draw("normal", random, 499).Select(loss => 3 * loss), 1e12];
        Assert.That(Evidence.IsWorse(own.Zip(leader), bounded: false, 6));
    }

    /// <summary>Each intercept is a scenario with random numbers of its own.</summary>
    [Test]
    public void EveryMeasureHoldsItsErrorOverAColumn()
    {
        const int Columns = 300;
        IReadOnlyList<SummaryRow> rows = Run(
            $"replications: 200\n"
                + $"model: {{n: 200, regressors: 1, beta: 2, intercept: {{from: 1, to: {Columns}, step: 1}}}}",
            "[mse, empirical-se, median-abs-error, coverage, power, bias, median-bias]"
        );
        foreach (IGrouping<string, SummaryRow> measure in rows.GroupBy(row => row.Measure))
        {
            bool ranks = !measure.Key.EndsWith("bias", StringComparison.Ordinal);
            int marked = measure
                .GroupBy(row => row.Scenario)
                .Count(column =>
                    column.Any(row =>
                        ranks ? row is { Standing: Standing.Behind, Flaw: Flaw.None } : row.Flaw != Flaw.None
                    )
                );
            TestContext.Out.WriteLine($"{measure.Key}: {marked} of {Columns}");
            Assert.That(
                marked,
                Is.LessThanOrEqualTo((0.05 * Columns) + (2 * Math.Sqrt(0.05 * 0.95 * Columns))),
                measure.Key
            );
            Assert.That(
                measure.Count(row => row.Standing == Standing.Best),
                Is.EqualTo(ranks ? Columns : 0),
                measure.Key
            );
        }
    }

    [Test]
    public void AnEstimatorThatIsATenthBetterIsFound()
    {
        IReadOnlyList<SummaryRow> rows = Run(
            "replications: 40000\nmodel: {n: 14, regressors: 1}",
            "[mse, median-abs-error]",
            new Made(0) { Spread = Math.Sqrt(0.9) }
        );
        Assert.That(
            rows.Select(row => row.Standing),
            Is.EqualTo(rows.Select(row => row.Estimator == "e0" ? Standing.Best : Standing.Behind))
        );
    }

    [Test]
    public void ABiasIsMarkedAndTheLeastIsNotRewarded()
    {
        IReadOnlyList<SummaryRow> rows = Run(
            "replications: 1000\nmodel: {n: 14, regressors: 1}",
            "[bias, median-bias]",
            new Made(0) { Bias = 0.3 }
        );
        Assert.That(rows.Where(row => row.Flaw == Flaw.Biased).Select(row => row.Estimator), Is.EqualTo(["e0", "e0"]));
        Assert.That(rows.Select(row => row.Standing), Is.All.EqualTo(Standing.Behind));
    }

    [Test]
    public void ATestThatRejectsTooOftenWinsNothing([Values("2", "[[0], [2]]")] string beta)
    {
        SummaryRow[] rows =
        [
            .. Run(
                    $"replications: 1000\nmodel: {{n: 200, regressors: 1, beta: {beta}}}",
                    "power",
                    new Made(0) { Claimed = 0.6 }
                )
                .Where(row => !row.IsUnderNull),
        ];
        Assert.That(rows[0], Is.SameAs(rows.MaxBy(row => row.Value)));
        Assert.That((rows[0].Flaw, rows[0].Standing), Is.EqualTo((Flaw.Liberal, Standing.Behind)));

        // P(|Z| > 0.6 × 1.972).
        Assert.That(rows[0].Size!.Value.Value, Is.EqualTo(0.2367).Within(4 * Math.Sqrt(0.2367 * 0.7633 / 1000)));
        Assert.That(rows.Count(row => row.Standing == Standing.Best), Is.EqualTo(1));
    }

    [Test]
    public void FailingOnTheHardCasesWinsNothing()
    {
        IReadOnlyList<SummaryRow> rows = Run(
            "replications: 300\nmodel: {n: 14, regressors: 1}",
            "mse",
            new Made(0) { FailsBeyond = 1 }
        );
        Assert.That(rows[0], Is.SameAs(rows.MinBy(row => row.Value)));
        Assert.That((rows[0].Flaw, rows[0].Standing), Is.EqualTo((Flaw.Selective, Standing.Behind)));
    }

    /// <summary>Against the exact binomial law of the misses.</summary>
    [Test]
    public void ASoundRateIsSeldomFlagged([Values(20, 100, 1000)] int count, [Values(1, 12)] int tests)
    {
        double chance = Enumerable
            .Range(0, count + 1)
            .Where(misses => Evidence.OfErrorRate((double)misses / count, count, 0.05, tests) != Flaw.None)
            .Sum(misses => MathNet.Numerics.Distributions.Binomial.PMF(0.05, count, misses));
        Assert.That(chance, Is.GreaterThan(0).And.LessThanOrEqualTo(0.05 / tests));
    }

    private static IReadOnlyList<SummaryRow> Run(string head, string measures, Made? first = null)
    {
        using var folder = new ScratchFolder();
        Catalog catalog = Enumerable
            .Range(1, 5)
            .Aggregate(Catalog.Standard.With(first ?? new(0)), (known, i) => known.With(new Made(i)));
        return Experiment
            .Parse(
                $"{head}\nerrors: {{law: normal, scale: 1e-7}}\n"
                    + $"estimators: [e0, e1, e2, e3, e4, e5]\nmeasures: {measures}",
                catalog
            )
            .Run(folder.Root)
            .Summary;
    }

    /// <summary>An estimator whose error is exactly normal. Those of different ones have correlation ½.</summary>
    /// <remarks>
    /// The errors are so small that any two rows give the whole-number slope, and so the errors themselves.
    /// </remarks>
    private sealed class Made(int number) : Estimator
    {
        public override string Name => $"e{number}";

        public override bool HasStandardErrors => true;

        public double Spread { get; init; } = 1;

        public double Bias { get; init; }

        public double Claimed { get; init; } = 1;

        public double FailsBeyond { get; init; } = double.PositiveInfinity;

        public override FitStatus Fit(Sample sample, Span<double> slopes, Span<double> standardErrors)
        {
            ReadOnlySpan<double> y = sample.Response,
                x = sample.Design.Column(0);
            double truth = Math.Round((y[1] - y[0]) / (x[1] - x[0])),
                shared = (y[0] - y[1] - (truth * (x[0] - x[1]))) / 1e-7;
            int row = 2 * (number + 1);
            double own = (y[row] - y[row + 1] - (truth * (x[row] - x[row + 1]))) / 1e-7,
                error = (shared + own) / 2;
            slopes[0] = truth + Bias + (Spread * error);
            standardErrors.Fill(Claimed);
            return Math.Abs(error) > FailsBeyond ? FitStatus.Failed : FitStatus.Converged;
        }
    }
}
