using static StableSim.Benchmarks.Page;

namespace StableSim.Benchmarks;

/// <summary>How the cost grows with the size of the data, the model's settings and the number of files.</summary>
internal static class GrowthTables
{
    public static IEnumerable<string> Sizes()
    {
        int[] rows = [100, 128, 129, 400, 1024, 1025, 2048, 2049, 10_000, 100_000];
        yield return Row("n", "K", "Time", "Time ÷ n log₂ n");
        yield return "|--:|--:|--:|--:|";
        foreach ((int n, int k) in rows.Select(n => (n, 4)).Concat([(100, 50), (10_000, 50)]))
        {
            double seconds = LargeJobs.Replication(n, k);
            yield return Row($"{n:N0}", $"{k}", Time(seconds), Time(seconds / (n * Math.Log2(n))));
        }
    }

    public static IEnumerable<string> Settings()
    {
        (string Setting, double Seconds, long Bytes)[] all = ModelSettings.Measure();
        yield return Row("Setting", "Time", "Against the first", "Bytes allocated");
        yield return "|:--|--:|--:|--:|";
        foreach ((string setting, double seconds, long bytes) in all)
        {
            yield return Row(setting, Time(seconds), Times(seconds / all[0].Seconds), $"{bytes:N0}");
        }
    }

    public static IEnumerable<string> Inference(Tools tools) =>
        [
            Row("Options", "The fit alone", "The command's memory"),
            "|:--|--:|--:|",
            .. from fit in LargeInference.Measure(tools.Native)
            select Row(fit.Work, Time(fit.Seconds), Memory(fit.Megabytes)),
        ];

    public static IEnumerable<string> Files(Tools tools)
    {
        yield return Row("Work", "Time", "Memory");
        yield return "|:--|--:|--:|";
        foreach ((string work, Cost cost) in DataReading.Measure(tools).Concat(ManyParts.Measure(tools)))
        {
            yield return Row(work, Time(cost.Seconds), Memory(cost.Megabytes));
        }
    }
}
