using System.Runtime.InteropServices;
using System.Runtime.Intrinsics.X86;
using StableSim.Reporting;

namespace StableSim.Benchmarks;

/// <summary>How docs/performance.md spells its figures, and where each table stands in it.</summary>
internal static class Page
{
    public static string Machine
    {
        get
        {
            string? model = File.Exists("/proc/cpuinfo")
                ? File.ReadLines("/proc/cpuinfo")
                    .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
                : null;
            return $"Measured on {model?.Split(':')[1].Trim() ?? $"{RuntimeInformation.ProcessArchitecture}"}"
                + $"{(Avx512F.IsSupported ? " with AVX-512" : "")}, {Environment.ProcessorCount} cores, "
                + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}.";
        }
    }

    /// <summary>Replaces what stands between the comments <c>name</c> and <c>end</c>.</summary>
    public static void Replace(string name, IEnumerable<string> lines)
    {
        string path = Repository.PathTo("docs", "performance.md");
        List<string> page = [.. File.ReadLines(path)];
        int first = page.IndexOf($"<!-- {name} -->") + 1;
        if (first == 0)
        {
            throw new InvalidOperationException($"{path} has no place for the table '{name}'.");
        }

        page.RemoveRange(first, page.IndexOf("<!-- end -->", first) - first);
        page.InsertRange(first, lines);
        File.WriteAllText(path, string.Join('\n', page) + '\n');
    }

    public static string Row(params string[] cells) => $"| {string.Join(" | ", cells)} |";

    public static string Time(double seconds) =>
        seconds switch
        {
            < 1e-6 => $"{Display.Number(seconds * 1e9, 3)} ns",
            < 1e-3 => $"{Display.Number(seconds * 1e6, 3)} µs",
            < 1 => $"{Display.Number(seconds * 1e3, 3)} ms",
            _ => $"{Display.Number(seconds, 3)} s",
        };

    public static string Memory(double megabytes) => $"{megabytes:F0} MB";

    public static string Times(double ratio) =>
        ratio switch
        {
            < 3 => $"{ratio:F2}×",
            < 30 => $"{ratio:F1}×",
            _ => $"{ratio:N0}×",
        };
}
