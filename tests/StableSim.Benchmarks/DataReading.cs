using System.Globalization;

namespace StableSim.Benchmarks;

/// <summary>How the time to read a clean data file grows with its rows and with its columns.</summary>
internal static class DataReading
{
    /// <summary>Whole processes that fit least squares, the cheapest estimator, to five of the columns.</summary>
    public static IEnumerable<(string Work, Cost Cost)> Measure(Tools tools)
    {
        foreach ((int rows, int columns) in ((int, int)[])[(100_000, 6), (1_000_000, 6), (50, 5_000), (50, 50_000)])
        {
            using var folder = new ScratchFolder();
            string file = folder.PathTo("data.csv");
            Write(file, rows, columns);
            string[] fit = ["fit", file, "--response", "x0", "--predictors", "x1,x2,x3,x4,x5", "--estimator", "ls"];
            (string Name, string Path)[] builds = [($"`fit` of {rows:N0} rows × {columns:N0} columns", tools.Native)];
            if (rows == 1_000_000)
            {
                builds = [.. builds, ("The same on .NET", Tools.Managed), ("The same, version 1.0", tools.Released)];
            }

            Cost[] costs = Timing.InTurn(3, builds, build => Timing.CostOf([build.Path, .. fit]));
            foreach ((int i, Cost cost) in costs.Index())
            {
                yield return (builds[i].Name, cost);
            }
        }
    }

    private static void Write(string file, int rows, int columns)
    {
        var random = new Random(1);
        string Line(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, columns).Select(cell));
        string Number(int _) => ((20 * random.NextDouble()) - 10).ToString("F6", CultureInfo.InvariantCulture);
        File.WriteAllLines(
            file,
            Enumerable.Range(0, rows).Select(_ => Line(Number)).Prepend(Line(k => $"x{k}"))
        );
    }
}
