using StableSim.Data.Text;

namespace StableSim.Benchmarks;

/// <summary>Runs the peers' scripts. docs/performance.md lists the packages that they need.</summary>
internal static class Peers
{
    /// <summary>Debian's SciPy belongs to Debian's Python, which need not be the first on the path.</summary>
    public static string Python => File.Exists("/usr/bin/python3") ? "/usr/bin/python3" : "python3";

    /// <summary>Seconds for one operation, by the names that the scripts print.</summary>
    public static Dictionary<string, double> Kernels() =>
        (Timing.Run("Rscript", Script("kernels.R")) + Timing.Run(Python, Script("kernels.py")))
            .Split('\n', StringSplitOptions.RemoveEmptyEntries)
            .Select(line => line.Split(' '))
            .ToDictionary(words => words[0], words => NumberText.Parse(words[1]));

    /// <summary>Seconds for Tables 2–4 in R on all cores, by the given script or else by ours.</summary>
    public static double Study(string? script) =>
        Timing.Median(
            1,
            () =>
                Timing.Run(
                    "Rscript",
                    script is null
                        ? [Script("tables.R"), Repository.PathTo("tests", "reference", "scores-n100.csv")]
                        : [script]
                )
        );

    public static string Script(string name) => Repository.PathTo("tests", "StableSim.Benchmarks", "peers", name);
}
