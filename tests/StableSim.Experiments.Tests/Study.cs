using System.Globalization;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Tests;

/// <summary>A small simulation, and ways to run it.</summary>
internal static class Study
{
    public const string Yaml = """
        name: study
        seed: 3
        replications: 300
        model: {n: 30, regressors: 2}
        errors:
          - {alpha: [1.1, 1.7], b: 0.5}
          - {law: student-t, df: 3}
        estimators: [ls, lad, one-step 1.4/0]
        measures: [bias, mse, median-bias, relative-efficiency, coverage]
        """;

    public static string With(string old, string replacement) =>
        Yaml.Contains(old) ? Yaml.Replace(old, replacement) : throw new ArgumentException(old);

    /// <summary>Every row with all its digits.</summary>
    public static string[] Rows(this ExperimentResult result) =>
        [
            .. result.Summary.Select(row =>
                string.Create(
                    CultureInfo.InvariantCulture,
                    $"{row.Scenario.Key} {row.Estimator} {row.Coefficient} {row.Measure} {row.Value:R} {row.Mcse:R} "
                        + $"{row.Replications} {row.Failures}"
                )
            ),
        ];

    public static ExperimentResult Run(this ScratchFolder folder, string yaml, RunOptions? options = null) =>
        Experiment.Parse(yaml).Run(folder.Root, options);

    /// <summary>The rows of a run in a folder of its own.</summary>
    public static string[] Straight(string yaml, int threads = 2)
    {
        using var folder = new ScratchFolder();
        return folder.Run(yaml, new RunOptions { Threads = threads }).Rows();
    }

    public static void RunShard(this ScratchFolder scratch, string yaml, int number, int count)
    {
        var simulation = (Simulation)Experiment.Parse(yaml).Study;
        var folder = new ResultFolder(scratch.PathTo(simulation.Name));
        folder.Claim(simulation, new RunOptions(), count);
        new SimulationRun(simulation, folder, new RunOptions()).Compute(
            new Shard(number, count),
            CancellationToken.None
        );
    }

    /// <summary>Copies a committed sample, which is what a user of format 1 has on their disk.</summary>
    /// <returns>The copy's folder.</returns>
    public static string CopySample(this ScratchFolder folder, params string[] sample)
    {
        string source = Repository.PathTo(["tests", "StableSim.Experiments.Tests", "Samples", .. sample]);
        foreach (string file in Directory.GetFiles(source, "*", SearchOption.AllDirectories))
        {
            string copy = folder.PathTo(sample[^1], Path.GetRelativePath(source, file));
            Directory.CreateDirectory(Path.GetDirectoryName(copy)!);
            File.Copy(file, copy);
        }

        return folder.PathTo(sample[^1]);
    }

    public static string[] Parts(this ScratchFolder folder) => Directory.GetFiles(folder.PathTo("study", "parts"));

    /// <summary>How many estimates the parts hold, repeats included.</summary>
    public static long Stored(this ScratchFolder folder) =>
        PartIndex.Scan(folder.PathTo("study", "parts"), 0).Parts.Sum(part => part.Rows);
}
