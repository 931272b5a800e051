using StableSim.Experiments;
using StableSim.Reporting.Figures;

namespace StableSim.Reporting.Tests;

public class EdgeReportTests
{
    [TestCase("replications: 2\nmodel: {n: 3, regressors: 1}\nerrors: cauchy\nestimators: ls")]
    [TestCase(
        "replications: 50\nmodel: {n: 5, regressors: [1, 3]}\nerrors: {alpha: 0.1, b: [-1, 0, 1], scale: [1e-100, 1, "
            + "1e100]}\nestimators: [ls, lad, one-step adaptive]\ncoefficients: all\n"
            + "measures: [bias, mse, rmse, empirical-se, median-bias, median-abs-error, relative-efficiency, "
            + "model-se, coverage, power]"
    )]
    [TestCase(
        "replications: 5\nmodel: {n: 9, regressors: 1, intercept: 1e100}\nerrors: [normal, laplace]\nestimators: "
            + "[ls, lad]\nmeasures: [model-se, relative-efficiency, power]"
    )]
    [TestCase(
        "replications: 5\nmodel: {n: 20, regressors: 2, beta: [[0], [0.5], [1], [2], [1, 2]]}\n"
            + "errors: {alpha: [1.2, 1.4, 1.6, 1.8]}\nestimators: [ls, lad]"
    )]
    [TestCase("scores: laplace\nerrors: normal")]
    [TestCase(
        "scores: [cauchy, 0.5/1]\nagainst: cauchy\nerrors: [{alpha: [0.5, 0.6, 1], b: [0.9, -1]}, {law: student-t, "
            + "df: [1, 2, 3, 1000]}]"
    )]
    [TestCase("scores: [wilcoxon, cauchy]\nagainst: ls\nerrors: {alpha: [1.4, 1.6, 1.8, 2], b: [-1, -0.5, 0, 0.5, 1]}")]
    [TestCase("scores: wilcoxon\nagainst: ls\nerrors: {alpha: [1.1, 1.4, 1.7]}")]
    [TestCase("scores: [wilcoxon, van-der-waerden]\nerrors: [exponential, normal]")]
    [TestCase(
        "replications: 20\nmodel: {n: [20, 30, 40], regressors: 1}\nerrors: exponential\n"
            + "estimators: [lad, one-step van-der-waerden]\nmeasures: [relative-efficiency, bound-efficiency]"
    )]
    [TestCase(
        "replications: 20\nmodel: {n: 5, regressors: 2, design: binary, design_share: [0.001, 0.1], redraw: true}\n"
            + "errors: normal\nestimators: [ls, lad]\nmeasures: [total-mse, coverage, power]"
    )]
    public void OddExperimentsGetAReportWithoutANaN(string yaml)
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = Experiment.Parse(yaml).Run(folder.Root);
        Report.Write(result);
        foreach (
            string path in Directory
                .GetFiles(result.Folder)
                .Where(path => Path.GetExtension(path) is ".csv" or ".md" or ".tex" or ".svg")
        )
        {
            Assert.That(File.ReadAllText(path), Does.Not.Contain("NaN").IgnoreCase.And.Not.Contain("∞"), path);
        }
    }

    [Test]
    public void AFigureThatFailsCostsNothingElse()
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = Experiment
            .Parse("replications: 5\nmodel: {n: 9, regressors: 1}\nerrors: normal\nestimators: ls")
            .Run(folder.Root);
        var view = new ResultView(
            result,
            [new("odd", _ => throw new FormatException("No <number>.")), .. ResultView.Plans(result.Study, new())]
        );
        Report.Write(view);
        Assert.That(view.Drawing.Failures.Single(), Does.StartWith("Could not draw odd: No <number>."));
        Assert.That(
            Directory.GetFiles(result.Folder).Select(Path.GetFileName),
            Is.SupersetOf(["summary.csv", "table.md", "table.tex", "errors.png"])
        );
        Assert.That(
            File.ReadAllText(Path.Combine(result.Folder, "report.html")),
            Does.Contain("Could not draw odd: No &lt;number&gt;.").And.Contain("<figure>")
        );
    }

    [Test]
    public void ALargeGridFoldsItsTables()
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = Experiment
            .Parse(
                """
                replications: 5
                model: {n: [10, 20, 30, 40, 50], regressors: 1}
                errors: {alpha: {from: 1.1, to: 2, step: 0.1}, b: {from: 0, to: 0.9, step: 0.1}}
                estimators: [lad, one-step wilcoxon]
                """
            )
            .Run(folder.Root);
        Report.Write(result);
        string page = File.ReadAllText(Path.Combine(result.Folder, "report.html"));
        Assert.That(
            page[..page.IndexOf("<details", StringComparison.Ordinal)].Split("<table").Length - 1,
            Is.InRange(1, 4)
        );
        Assert.That(page.Split("<td").Length - 1, Is.GreaterThanOrEqualTo(500 * 2 * 2));
    }

    [Test]
    public void ANegativeCrossInformationIsNoEfficiency()
    {
        using var folder = new ScratchFolder();
        ExperimentResult result = Experiment
            .Parse("scores: [cauchy, 1.2/0.5]\nerrors: {alpha: [0.5, 1.5], b: [0, -1]}")
            .Run(folder.Root);
        Report.Write(result);
        Assert.That(
            CsvRow
                .Read(Path.Combine(result.Folder, "best-score.csv"))
                .Select(row => (row["alpha"], row["b"], row["inverted"])),
            Is.All.EqualTo(("0.5", "-1", "true"))
        );
    }

    [Test]
    public void EstimatorsThatLeadEquallyAreAllNamed()
    {
        // The stable score 1/0 is Cauchy's.
        using var folder = new ScratchFolder();
        ExperimentResult result = Experiment
            .Parse(
                """
                replications: 100
                model: {n: 50, regressors: 1}
                errors: cauchy
                estimators: [ls, one-step cauchy, one-step 1/0]
                """
            )
            .Run(folder.Root);
        Assert.That(
            Findings.WhatWasFound(result).First(),
            Does.StartWith("On MSE, each of one-step cauchy and one-step 1/0 is the best")
        );
    }

    [TestCase(new[] { 2.0, 4 }, "2 3 4")]
    [TestCase(new[] { 1, 1.5, 2 }, "1 1.2 1.4 1.6 1.8 2")]
    [TestCase(new[] { -1.0, 0, 1 }, "−1 −0.5 0 0.5 1")]
    public void CountsHaveNoTickBetweenThem(double[] values, string ticks) =>
        Assert.That(string.Join(' ', Scale.Fitting(values, 30).Ticks.Select(tick => tick.Label)), Is.EqualTo(ticks));

    [TestCase(0.09564, 0.00431, "0.0956", "0.0043")]
    [TestCase(-0.00001, 0.01, "0.000", "0.010")]
    [TestCase(1234.5, 250, "1234", "250")]
    [TestCase(3.2e14, 2.9e14, "3.2e14", "2.9e14")]
    public void ValuesShowTheDigitsThatTheirErrorSupports(double value, double mcse, string shown, string error) =>
        Assert.That(Display.WithError(value, mcse), Is.EqualTo((shown, error)));
}
