using System.Globalization;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Tests;

/// <summary>Folders that the first release wrote open whole, grow, and hold what their seeds give today.</summary>
[TestFixture("uniform")]
[TestFixture("uniform-redraw")]
[TestFixture("normal")]
[TestFixture("normal-redraw")]
[TestFixture("file")]
[TestFixture("file-redraw")]
public class FormatOneTests(string sample)
{
    private const int Replications = 4;

    [Test]
    public void OpensWithTheStoredResults()
    {
        using var scratch = new ScratchFolder();
        string folder = scratch.CopySample("format-1-full", sample);
        Assert.That(
            ExperimentResult
                .Load(folder)
                .Summary.Select(row =>
                    (row.Estimator, row.Measure, Rounded(row.Value), Rounded(row.Mcse), row.Failures)
                ),
            Is.EqualTo(
                CsvRow
                    .Read(Path.Combine(folder, "summary.csv"))
                    .Select(row =>
                        (
                            row["estimator"],
                            row["measure"],
                            Number(row["value"]),
                            Number(row["mcse"]),
                            (long)row.Number("failures")
                        )
                    )
            )
        );
        Assert.That(
            Fits(folder).Select(fit => (fit.Estimate, fit.Error, fit.Status)),
            Is.EqualTo(
                CsvRow
                    .Read(Path.Combine(folder, "export.csv"))
                    .Select(row => (Number(row["estimate"]), Number(row["std_error"]), row["status"]))
            )
        );
    }

    [Test]
    public void IsRecomputedWhereTheIdentityIsUnchanged()
    {
        using ScratchFolder scratch = new(),
            fresh = new();
        string folder = scratch.CopySample("format-1-full", sample);
        Fit[] stored = Fits(folder),
            today = Fits(Experiment.Load(Path.Combine(folder, "experiment.yaml")).Run(fresh.Root).Folder);
        Assert.That(today, Has.Length.EqualTo(stored.Length));
        (Fit Then, Fit Now)[] unchanged =
        [
            .. stored.Zip(today).Where(pair => pair.First.Identity == pair.Second.Identity),
        ];
        Assert.That(unchanged, Is.Not.Empty);

        // The system's mathematical functions may differ in their last bits from those that wrote the sample.
        double tolerance = OperatingSystem.IsLinux() && System.Runtime.Intrinsics.X86.Avx2.IsSupported ? 0 : 1e-7;
        foreach ((Fit then, Fit now) in unchanged)
        {
            Assert.That(now.Status, Is.EqualTo(then.Status), then.Identity);
            Assert.That(
                (double[])[now.Estimate, now.Error],
                Is.EqualTo([then.Estimate, then.Error]).Within(tolerance).Percent,
                then.Identity
            );
        }
    }

    [Test]
    public void GrowsIntoAStraightRun()
    {
        using ScratchFolder scratch = new(),
            fresh = new();
        string folder = scratch.CopySample("format-1-full", sample),
            file = Path.Combine(folder, "more.yaml");
        File.WriteAllText(
            file,
            File.ReadAllText(Path.Combine(folder, "experiment.yaml")).Replace("replications: 4", "replications: 6")
        );
        long Stored() => PartIndex.Scan(Path.Combine(folder, "parts"), 0).Parts.Sum(part => part.Rows);
        (Fit[] before, long rows) = (Fits(folder), Stored());
        List<string> warnings = [];
        Assert.That(
            Experiment.Load(file).Run(scratch.Root, new RunOptions { Warning = warnings.Add }).Rows(),
            Is.EqualTo(Experiment.Load(file).Run(fresh.Root).Rows())
        );
        Assert.That(warnings, Has.None.Contains("damaged"));
        int revised = Fits(folder).Zip(before).Count(pair => pair.First.Identity != pair.Second.Identity);
        Assert.That(Stored(), Is.EqualTo((rows * 6 / Replications) + revised));
    }

    private static double Number(string text) =>
        text == "" ? double.NaN : double.Parse(text, CultureInfo.InvariantCulture);

    private static double Rounded(double? value) => Number(value?.ToString("G12", CultureInfo.InvariantCulture) ?? "");

    /// <summary>The first replications of every series, in the order of an export.</summary>
    private static Fit[] Fits(string path)
    {
        var folder = new ResultFolder(path);
        var simulation = (Simulation)folder.ReadStudy();
        using var reader = new PartReader(PartIndex.Scan(folder.PartsPath, simulation.Seed), CancellationToken.None);
        return
        [
            .. from scenario in simulation.Scenarios
            from estimator in simulation.Estimators
            let key = new SeriesKey(simulation, scenario, estimator)
            from slope in Enumerable.Range(0, key.Coefficients)
            from stretch in reader.Read(key, slope, new Interval(0, Replications))
            from row in Enumerable.Range(stretch.Start, (int)stretch.Replications.Count)
            select new Fit(
                key.Estimator,
                stretch.Group.Estimates[row],
                stretch.Group.StandardErrors[row],
                $"{(Estimation.FitStatus)stretch.Group.Statuses[row]}".ToLowerInvariant()
            ),
        ];
    }

    private sealed record Fit(string Identity, double Estimate, double Error, string Status);
}
