using BenchmarkDotNet.Configs;
using BenchmarkDotNet.Jobs;
using BenchmarkDotNet.Loggers;
using BenchmarkDotNet.Running;
using BenchmarkDotNet.Toolchains.InProcess.Emit;
using Perfolizer.Horology;
using static StableSim.Benchmarks.Page;

namespace StableSim.Benchmarks;

/// <summary>The library beside R's packages, SciPy and Math.NET.</summary>
internal static class PeerTables
{
    public static IEnumerable<string> Table(params Match[] matches) =>
        [
            Row("Work", "StableSim", "Peer", "Peer's time", "Speed"),
            "|:--|--:|:--|--:|--:|",
            .. from match in matches
            let bound = match.Stopped ? "at least " : ""
            select Row(
                match.Work,
                Time(match.Ours),
                match.Peer,
                bound + Time(match.Theirs),
                bound + Times(match.Theirs / match.Ours)
            ),
        ];

    public static IEnumerable<string> Kernels(Tools tools)
    {
        const string Density = "stabledist `dstable`",
            LargeLad = "quantreg `rq.fit.pfn`";
        Dictionary<string, double> ours = TimeKernels(),
            peers = Peers.Kernels();
        double density = peers["stabledist"];
        double memory = Timing.CostOf([Environment.ProcessPath!, LargeJobs.FitArgument]).Megabytes;
        string largeFit = $"`one-step wilcoxon` with standard errors, n = 10⁶, K = 10 ({Memory(memory)})";
        return
        [
            .. Table(
                new("Ranking 100 values", ours["Rank"], "`Span.Sort` with indices", ours["ArraySort"]),
                new("A stable draw", ours["Draw"], "Math.NET `Stable.Samples`", ours["DrawWithMathNet"]),
                new("pdf at 1,000 points with set-up, a point", ours["DensityAtAThousand"], Density, density),
                new("The same", ours["DensityAtAThousand"], "SciPy `levy_stable.pdf`", peers["scipy"]),
                new("pdf at 10⁶ points, a point", ours["DensityAtAMillion"], Density, density),
                new("cdf at 10⁶ points, a point", ours["CdfAtAMillion"], Density, density),
                new("quantile at 10⁶ points, a point", ours["QuantileAtAMillion"], Density, density),
                new(
                    "AREs for 31 α × 21 b × 6 scores, whole process",
                    BuildTables.EfficiencySweep(tools),
                    "`dstable` at 4,000 points",
                    4000 * density
                ),
                new("LAD, n = 100, K = 4", ours["Lad"], "quantreg `rq.fit.br`", peers["br"]),
                new("LAD, n = 10⁵, K = 10", LargeJobs.Lad(100_000), LargeLad, peers["pfn5"]),
                new("LAD, n = 10⁶, K = 10", LargeJobs.Lad(1_000_000), LargeLad, peers["pfn6"]),
                new(largeFit, LargeJobs.Fit(runs: 5), "`rq.fit.pfn` alone", peers["pfn6"])
            ),
            "",
            $"At n = 100 and K = 4, with LAD, `one-step wilcoxon` takes {Time(ours["OneStepWilcoxon"])} and "
                + $"`one-step adaptive` {Time(ours["OneStepAdaptive"])}.",
        ];
    }

    public static IEnumerable<string> RobustFits() =>
        [
            .. Table([.. Rivals.Measure()]),
            "",
            $"At n = 10⁶ and K = 10, MM with each row's robust leverage takes {Time(Rivals.LargeLeverage())}.",
        ];

    public static IEnumerable<string> Likelihood(Tools tools)
    {
        const string Peer = "SciPy `levy_stable.fit`";
        (double process, double library, double sciPy, bool stopped) = LikelihoodJobs.SeriesFit(tools.Native);
        Cost large = LikelihoodJobs.LargeSeriesFit(tools.Native);
        (double stableMl, double adaptive) = LikelihoodJobs.RegressionFit();
        return
        [
            .. Table(
                new("`dist fit` of 500 values, whole process", process, Peer, sciPy) { Stopped = stopped },
                new("The same in the library, once its tables exist", library, Peer, sciPy) { Stopped = stopped }
            ),
            "",
            $"`dist fit` of 10⁶ values takes {Time(large.Seconds)} and {Memory(large.Megabytes)}.",
            $"At n = 500 and K = 4, `stable-ml` takes {Time(stableMl)} and `one-step adaptive` {Time(adaptive)}.",
        ];
    }

    /// <summary>Seconds for one operation, by the name of its method in <see cref="Benchmarks.Kernels"/>.</summary>
    private static Dictionary<string, double> TimeKernels()
    {
        Job job = Job
            .Default.WithToolchain(InProcessEmitToolchain.Instance)
            .WithWarmupCount(4)
            .WithIterationCount(9)
            .WithIterationTime(TimeInterval.FromMilliseconds(200));
        return BenchmarkRunner
            .Run<Kernels>(ManualConfig.CreateEmpty().AddLogger(NullLogger.Instance).AddJob(job))
            .Reports.ToDictionary(
                report => report.BenchmarkCase.Descriptor.WorkloadMethod.Name,
                report => report.ResultStatistics!.Median / 1e9
            );
    }
}
