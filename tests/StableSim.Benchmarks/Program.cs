// Measures StableSim beside its peers and prints the tables of docs/performance.md.
//   --write          puts them into that page
//   --kernels        runs BenchmarkDotNet alone, which needs no peers
//   --study SCRIPT   times another R script for Tables 2-4
using System.Runtime.InteropServices;
using System.Text.RegularExpressions;
using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Reports;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using StableSim.Benchmarks;
using StableSim.Reporting;

if (args is [WholeJobs.LargeFitArgument])
{
    WholeJobs.LargeFit(runs: 1);
    return;
}

Summary summary = BenchmarkRunner.Run<Kernels>(
    DefaultConfig.Instance.AddJob(
        Job.Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(4)
            .WithIterationCount(9)
            .WithIterationTime(TimeInterval.FromMilliseconds(200))
    )
);
if (args.Contains("--kernels"))
{
    return;
}

Dictionary<string, double> ours = summary.Reports.ToDictionary(
    report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
    report => report.ResultStatistics!.Median / 1e9
);
Dictionary<string, double> peers = Peers.Kernels();
(double study, double studyMegabytes) = WholeJobs.PaperStudy();
long rankings = WholeJobs.RankingsInPaperStudy();
double floor = rankings * ours[nameof(Kernels.Rank)] / Environment.ProcessorCount,
    density = peers["stabledist"];
(double threads, double processes) = WholeJobs.TwoCores();
double adaptive = ours[nameof(Kernels.OneStepAdaptive)] / ours[nameof(Kernels.OneStepWilcoxon)];
string[] lines =
[
    $"Measured on {summary.HostEnvironmentInfo.Cpu.Value.ProcessorName}, {Environment.ProcessorCount} cores, "
        + $"{RuntimeInformation.OSDescription}, {RuntimeInformation.FrameworkDescription}"
        + $"{(System.Runtime.Intrinsics.X86.Avx512F.IsSupported ? ", with AVX-512" : "")}.",
    "",
    "| Work | StableSim | Peer | Peer's time | Ratio | Aim | Met |",
    "|:--|--:|:--|--:|--:|--:|:--|",
    Faster(
        $"Tables 2–4, whole process ({studyMegabytes:F0} MB)",
        study,
        "R, all cores",
        Peers.Study(args.SkipWhile(word => word != "--study").ElementAtOrDefault(1)),
        60
    ),
    Row(
        "The same",
        Time(study),
        $"the floor: {rankings / 1e6:F1} million rankings",
        Time(floor),
        $"{study / floor:F1}× its time",
        "≤ 2×",
        study <= 2 * floor
    ),
    Row(
        "Two threads against one",
        $"{threads:F2}×",
        "two processes",
        $"{processes:F2}×",
        Display.Percent(threads / processes),
        "≥ 90%",
        threads >= 0.9 * processes
    ),
    Faster(
        "Ranking 100 values",
        ours[nameof(Kernels.Rank)],
        "`Span.Sort` with indices",
        ours[nameof(Kernels.ArraySort)],
        null
    ),
    Faster(
        "A stable draw",
        ours[nameof(Kernels.Draw)],
        "MathNet `Stable.Samples`",
        ours[nameof(Kernels.DrawWithMathNet)],
        8
    ),
    Faster(
        "pdf at 1,000 points with set-up, a point",
        ours[nameof(Kernels.DensityAtAThousand)],
        "stabledist `dstable`",
        density,
        150
    ),
    Faster("The same", ours[nameof(Kernels.DensityAtAThousand)], "SciPy `levy_stable.pdf`", peers["scipy"], null),
    Faster(
        "pdf at 10⁶ points, a point",
        ours[nameof(Kernels.DensityAtAMillion)],
        "stabledist `dstable`",
        density,
        3000
    ),
    Faster("cdf at 10⁶ points, a point", ours[nameof(Kernels.CdfAtAMillion)], "stabledist `dstable`", density, 3000),
    Faster(
        "quantile at 10⁶ points, a point",
        ours[nameof(Kernels.QuantileAtAMillion)],
        "stabledist `dstable`",
        density,
        3000
    ),
    Faster(
        "AREs for 31 α × 21 b × 6 scores, whole process",
        WholeJobs.Sweep(),
        "`dstable` at 4,000 points",
        4000 * density,
        1
    ),
    Faster("LAD, n = 100, K = 4", ours[nameof(Kernels.Lad)], "quantreg `rq.fit.br`", peers["br"], 10),
    Faster("LAD, n = 10⁵, K = 10", WholeJobs.LargeLad(100_000), "quantreg `rq.fit.pfn`", peers["pfn5"], 2),
    Faster("LAD, n = 10⁶, K = 10", WholeJobs.LargeLad(1_000_000), "quantreg `rq.fit.pfn`", peers["pfn6"], 2),
    Faster(
        $"`one-step wilcoxon` with standard errors, n = 10⁶, K = 10 ({WholeJobs.LargeFitMegabytes():F0} MB)",
        WholeJobs.LargeFit(runs: 5),
        "`rq.fit.pfn` alone",
        peers["pfn6"],
        1
    ),
    Row(
        "`one-step adaptive`, n = 100, K = 4",
        Time(ours[nameof(Kernels.OneStepAdaptive)]),
        "our `one-step wilcoxon` with LAD",
        Time(ours[nameof(Kernels.OneStepWilcoxon)]),
        $"{adaptive:F1}× its time",
        "≤ 20×",
        adaptive <= 20
    ),
    "",
    $"With two replications in place of 1,000, the process for Tables 2–4 takes {Time(WholeJobs.FixedCost())}.",
    "",
    "One replication of LAD and `one-step wilcoxon`:",
    "",
    "| n | K | Time | Time ÷ n log₂ n |",
    "|--:|--:|--:|--:|",
    .. from size in ((int[])[100, 128, 129, 400, 1024, 1025, 2048, 2049, 10_000, 100_000])
        .Select(n => (n, k: 4))
        .Concat([(100, 50), (10_000, 50)])
    let seconds = WholeJobs.Replication(size.Item1, size.Item2)
    select $"| {size.Item1:N0} | {size.Item2} | {Time(seconds)} | {Time(seconds / (size.Item1 * Math.Log2(size.Item1)))} |",
];

string text = string.Join('\n', lines);
Console.WriteLine(text);
if (args.Contains("--write"))
{
    string page = Repository.PathTo("docs", "performance.md");
    File.WriteAllText(
        page,
        Regex.Replace(
            File.ReadAllText(page),
            "(?<=<!-- measured -->\n).*(?=<!-- end -->)",
            _ => text + "\n",
            RegexOptions.Singleline
        )
    );
}

static string Time(double seconds) =>
    seconds switch
    {
        < 1e-6 => $"{Display.Number(seconds * 1e9, 3)} ns",
        < 1e-3 => $"{Display.Number(seconds * 1e6, 3)} µs",
        < 1 => $"{Display.Number(seconds * 1e3, 3)} ms",
        _ => $"{Display.Number(seconds, 3)} s",
    };

static string Row(string work, string own, string peer, string theirs, string ratio, string aim, bool? met) =>
    $"| {work} | {own} | {peer} | {theirs} | {ratio} | {aim} | {met switch { true => "yes", false => "**no**", null => "" }} |";

static string Faster(string work, double own, string peer, double theirs, double? aim) =>
    Row(
        work,
        Time(own),
        peer,
        Time(theirs),
        $"{Display.Number(theirs / own, 2)}× faster",
        aim is null ? "" : $"≥ {aim}×",
        aim is null ? null : theirs / own >= aim
    );
