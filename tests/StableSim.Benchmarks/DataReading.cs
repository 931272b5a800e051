using System.Globalization;
using StableSim.Experiments;

namespace StableSim.Benchmarks;

/// <summary>How the time to read a clean data file grows with its rows and with its columns.</summary>
internal static class DataReading
{
    /// <summary>Seconds for 10⁶ rows of six numbers, and how many times as long that is as 10⁵ rows.</summary>
    public static (double Seconds, double Ratio) Rows()
    {
        double large = Seconds(1_000_000, 6);
        return (large, large / Seconds(100_000, 6));
    }

    /// <summary>How many times as long 50 rows of 50,000 columns take as 50 rows of 5,000.</summary>
    public static double ColumnsRatio() => Seconds(50, 50_000) / Seconds(50, 5_000);

    private static double Seconds(int rows, int columns)
    {
        using var folder = new ScratchFolder();
        var random = new Random(1);
        string Line(Func<int, string> cell) => string.Join(',', Enumerable.Range(0, columns).Select(cell));
        string Number(int _) => ((20 * random.NextDouble()) - 10).ToString("F6", CultureInfo.InvariantCulture);
        File.WriteAllLines(
            folder.PathTo("data.csv"),
            Enumerable.Range(0, rows).Select(_ => Line(Number)).Prepend(Line(k => $"x{k}"))
        );
        var options = new DataOptions { Predictors = ["x1", "x2", "x3", "x4", "x5"] };
        return Timing.Median(5, () => ModelData.Read(folder.PathTo("data.csv"), "x0", options));
    }
}
