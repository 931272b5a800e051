using System.Globalization;
using StableSim.Experiments;

namespace StableSim.Reporting.Tests;

public class FindingsTests
{
    [Test]
    public void TheAdviceDoesNotDependOnTheRegressorsUnits()
    {
        (string[] plain, double[] losses) = Advise(unit: 1);
        Assert.That(
            plain[0],
            Does.Match(@"^Use (lad|one-step wilcoxon) on this data\. .*east squares.* intervals cover 9")
        );
        Assert.That(plain[0], Does.EndWith("independent and of one scale."));

        // Other units are another design with other random numbers, so the two agree within Monte Carlo error only.
        (_, double[] scaled) = Advise(unit: 1e6);
        Assert.That(scaled, Is.EqualTo(losses).Within(400 * Math.Sqrt(2 * 2 * 2.0 / 1000)).Percent);
    }

    [Test]
    public void ARejectionRateIsASizeWhereTheSlopeIsZero()
    {
        ResultView view = View(
            "model: {n: 30, regressors: 2, beta: [0, 1]}\ncoefficients: all\nmeasures: [power, test-rejection, mse]"
        );
        Assert.That(view.Tables[0].Title, Does.StartWith("Size and power"));
        Assert.That(view.Tables[1].Title, Does.StartWith("Rank test's size and power"));
        Assert.That(view.Tables[1].Header, Is.EqualTo(["Estimator", "slope 1 (size)", "slope 2"]));
        Assert.That(
            View("model: {n: 30, regressors: 1, beta: 0}\nmeasures: power").Tables[0].Title,
            Does.StartWith("Size, slope 1")
        );
    }

    [Test]
    public void ATotalBelongsToNoSlope() =>
        Assert.That(
            View("model: {n: [20, 30], regressors: 2}\ncoefficients: all\nmeasures: [total-mse, bias]")
                .Tables.Select(table => table.Title.Split(':')[0]),
            Is.EqualTo(["Total MSE over all slopes", "Bias, slope 1", "Bias, slope 2"])
        );

    [Test]
    public void WhatIsLeftOutIsSaid() =>
        Assert.That(
            Findings.WhatWasFound(
                View(
                    "model: {n: 30, regressors: 1, autocorrelation: [0, 0.5]}\n"
                        + "measures: [bound-efficiency, test-rejection]"
                ).Result
            ),
            Has.Some.StartsWith("The measure bound-efficiency is left out in 1 scenario. It needs independent errors")
                .And.Some.StartsWith("The measure test-rejection is left out for ls.")
                .And.Some.StartsWith("The size of the rank tests was not measured")
        );

    [Test]
    public void AStudyOfCoverageLeadsWithWhereItFails() =>
        Assert.That(
            Findings
                .WhatWasFound(View("model: {n: 99, regressors: 1, leverage: 0.05}\nmeasures: coverage").Result)
                .First(),
            Does.StartWith("95% intervals cover too little in 2 of 2 cases")
        );

    private static ResultView View(string yaml)
    {
        using var folder = new ScratchFolder();
        return new(
            Experiment
                .Parse($"replications: 50\nerrors: normal\nestimators: [ls, one-step wilcoxon]\n{yaml}")
                .Run(folder.Root)
        );
    }

    /// <summary>The findings on made-up data with a few wild residuals, and each estimator's loss.</summary>
    private static (string[], double[]) Advise(double unit)
    {
        using var folder = new ScratchFolder();
        string Lines(Func<int, FormattableString> line) =>
            string.Concat(Enumerable.Range(0, 120).Select(i => line(i).ToString(CultureInfo.InvariantCulture) + "\n"));
        folder.Write("x.csv", "a,b\n" + Lines(i => $"{Math.Sin(i)},{unit * Math.Cos(3 * i)}"));
        folder.Write("e.csv", "e\n" + Lines(i => $"{Math.Tan(Math.PI * (((i + 0.5) / 120) - 0.5))}"));
        string path = folder.Write(
            "mine.yaml",
            """
            model: {design: x.csv}
            errors: {law: resample, file: e.csv, column: e}
            estimators: [ls, lad, one-step wilcoxon]
            measures: [mse, coverage]
            coefficients: all
            """
        );
        ExperimentResult result = Experiment.Load(path).Run(folder.Root);
        Report.Write(result);
        Assert.That(File.Exists(Path.Combine(result.Folder, "worst-ratio.png")));
        foreach (var candidate in result.Advice!.Candidates)
        {
            double expected = result
                .Summary.Where(row => row.Measure == "mse")
                .GroupBy(row => row.Coefficient)
                .Average(slope =>
                    slope.Single(row => row.Estimator == candidate.Estimator.Label).Value / slope.Min(row => row.Value)
                )!
                .Value;
            Assert.That(candidate.Loss, Near(expected, 1e-12));
        }

        return (
            [.. Findings.WhatWasFound(result)],
            [.. result.Advice.Candidates.OrderBy(c => c.Estimator.Label).Select(c => c.Loss)]
        );
    }
}
