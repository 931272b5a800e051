using static StableSim.Benchmarks.Page;

namespace StableSim.Benchmarks;

/// <summary>Whole processes of the tool, from a cold start to the last figure.</summary>
internal static class BuildTables
{
    private static readonly string[] Study =
    [
        .. Enumerable.Range(2, 3).Select(table => Repository.PathTo("experiments", $"table{table}.yaml")),
    ];

    public static IEnumerable<string> Builds(Tools tools)
    {
        (string Name, string[] Command)[] builds =
        [
            ("Native", [tools.Native]),
            ("Native, with AVX-512 off", ["env", "DOTNET_EnableAVX512=0", tools.Native]),
            ("On .NET", [Tools.Managed]),
            ("Version 1.0, on .NET", [tools.Released]),
        ];
        string[] fit = ["fit", Repository.PathTo("examples", "returns.csv"), "--response", "stock", "--quiet"];
        Cost[] studies = Timing.InTurn(7, builds, build => Run(build.Command, Study)),
            fits = Timing.InTurn(11, builds, build => Timing.CostOf([.. build.Command, .. fit]));
        yield return Row("Build", "Tables 2–4", "Speed", "Memory", "A small `fit`", "Speed", "Memory");
        yield return "|:--|--:|--:|--:|--:|--:|--:|";
        for (int i = 0; i < builds.Length; i++)
        {
            yield return Row([builds[i].Name, .. Cells(studies, i), .. Cells(fits, i)]);
        }

        static string[] Cells(Cost[] all, int i) =>
            [Time(all[i].Seconds), Times(all[^1].Seconds / all[i].Seconds), Memory(all[i].Megabytes)];
    }

    /// <summary>How many times the work of one thread two threads do, and two separate processes.</summary>
    public static IEnumerable<string> Threads(Tools tools)
    {
        Cost Job(int threads) => Run([tools.Native], Study[1], "--replications", "5000", "--threads", $"{threads}");
        Func<Cost>[] ways =
        [
            () => Job(1),
            () => Job(2),
            () => Task.WhenAll(Task.Run(() => Job(1)), Task.Run(() => Job(1))).Result.MaxBy(cost => cost.Seconds),
        ];
        Cost[] costs = Timing.InTurn(3, ways, way => way());
        yield return $"Two threads do {costs[0].Seconds / costs[1].Seconds:F2} times the work of one, and two separate "
            + $"processes {2 * costs[0].Seconds / costs[2].Seconds:F2} times.";
    }

    public static IEnumerable<string> AgainstR(Tools tools, string? script)
    {
        double ours = Timing.InTurn(7, [tools.Native], tool => Run([tool], Study))[0].Seconds;
        return PeerTables.Table(new Match("Tables 2–4, whole process", ours, "R, on all cores", Peers.Study(script)));
    }

    public static double EfficiencySweep(Tools tools)
    {
        const string Scores = "wilcoxon,van-der-waerden,cauchy,1.8/0,1.4/0,1.2/0.5";
        string[] arguments = ["are", "--score", Scores, "--alpha", "0.5:2:0.05", "--b", "-1:1:0.1"];
        return Timing.Median(5, () => Timing.Run(tools.Native, arguments));
    }

    private static Cost Run(string[] command, params string[] arguments)
    {
        using var folder = new ScratchFolder();
        return Timing.CostOf([.. command, "run", .. arguments, "--out", folder.Root, "--quiet"]);
    }
}
