using System.Globalization;
using StableSim.Estimation;

namespace StableSim.Benchmarks;

/// <summary>What robust standard errors and the diagnoses add to the default fit at n = 10⁶ and K = 10.</summary>
internal static class LargeInference
{
    /// <summary>The fit alone in seconds, and the peak memory of the whole <c>fit</c> command.</summary>
    public static IEnumerable<(string Work, double Seconds, double Megabytes)> Measure(string tool)
    {
        var problem = new Problem(1_000_000, 10, 1);
        using var folder = new ScratchFolder();
        string path = folder.PathTo("large.csv");
        File.WriteAllLines(path, Lines(problem));
        foreach (
            (string se, bool diagnoses) in ((string, bool)[])
                [("iid", false), ("robust", false), ("iid", true), ("robust", true)]
        )
        {
            Estimator estimator = Estimator.Adaptive.WithOption("se", se);
            double seconds = Timing.Median(
                3,
                () => new Regression(problem.Responses[0], problem.X) { Diagnoses = diagnoses }.Fit(estimator)
            );
            string[] options = diagnoses ? ["--se", se] : ["--se", se, "--no-diagnosis"];
            yield return (
                $"`{string.Join(' ', options)}`",
                seconds,
                Timing.CostOf([tool, "fit", path, "--response", "y", .. options]).Megabytes
            );
        }
    }

    private static IEnumerable<string> Lines(Problem problem)
    {
        int[] columns = [.. Enumerable.Range(0, problem.X.GetLength(1))];
        return problem
            .Responses[0]
            .Select((y, i) => string.Join(',', columns.Select(k => problem.X[i, k]).Prepend(y).Select(Text)))
            .Prepend($"y,{string.Join(',', columns.Select(k => $"x{k + 1}"))}");

        static string Text(double value) => value.ToString("G9", CultureInfo.InvariantCulture);
    }
}
