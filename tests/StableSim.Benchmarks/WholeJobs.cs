using StableSim.Estimation;
using StableSim.Estimation.Samples;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Benchmarks;

/// <summary>Whole processes of the tool, and fits to large data.</summary>
internal static class WholeJobs
{
    /// <summary>
    /// The argument with which this program runs one large fit, so that its memory can be measured alone.
    /// </summary>
    public const string LargeFitArgument = "--large-fit";

    private static readonly string[] Study =
    [
        .. Enumerable.Range(2, 3).Select(table => Repository.PathTo("experiments", $"table{table}.yaml")),
    ];

    /// <summary>Tables 2–4 from a cold start to the last figure.</summary>
    public static (double Seconds, double Megabytes) PaperStudy()
    {
        double peak = 0;
        return (Timing.Median(7, () => peak = Math.Max(peak, Run(Study))), peak);
    }

    /// <summary>The same process with two replications: start-up, compiling, storing and drawing.</summary>
    public static double FixedCost() => Timing.Median(5, () => Run([.. Study, "--replications", "2"]));

    public static long RankingsInPaperStudy() =>
        Study
            .Select(file => (Simulation)Experiment.Load(file).Study)
            .Sum(simulation =>
                simulation.Scenarios.Sum(scenario =>
                {
                    var data = new DataGenerator(scenario, simulation.Seed);
                    double[] slopes = new double[scenario.Design.Regressors];
                    for (long replication = 0; replication < simulation.Replications; replication++)
                    {
                        data.Generate(replication);
                        simulation.Estimators.ToList().ForEach(e => e.Estimator.Fit(data.Sample, slopes, []));
                    }

                    return data.Sample.Scratch<RankStatistic>().Ranker.Rankings;
                })
            );

    /// <summary>
    /// How many times the work of one thread two threads do, and two separate processes. The three take turns.
    /// </summary>
    public static (double Threads, double Processes) TwoCores()
    {
        static void Job(int threads) => Run([Study[1], "--replications", "30000", "--threads", $"{threads}"]);
        (double One, double Two, double Pair)[] rounds =
        [
            .. Enumerable
                .Range(0, 3)
                .Select(_ =>
                    (
                        Timing.Median(1, () => Job(1)),
                        Timing.Median(1, () => Job(2)),
                        Timing.Median(1, () => Parallel.Invoke(() => Job(1), () => Job(1)))
                    )
                ),
        ];
        return (rounds.Sum(r => r.One) / rounds.Sum(r => r.Two), 2 * rounds.Sum(r => r.One) / rounds.Sum(r => r.Pair));
    }

    public static double Sweep() =>
        Timing.Median(
            5,
            () =>
                Tool(
                    "are",
                    "--score",
                    "wilcoxon,van-der-waerden,cauchy,1.8/0,1.4/0,1.2/0.5",
                    "--alpha",
                    "0.5:2:0.05",
                    "--b",
                    "-1:1:0.1"
                )
        );

    /// <summary>From the matrix of regressors to the slopes, as the peer goes.</summary>
    public static double LargeLad(int n)
    {
        var problem = new Problem(n, 10, 1);
        return Timing.Median(5, () => problem.FitAll(new Sample(new Design(problem.X)), Estimator.Lad, new double[10]));
    }

    /// <summary>A full <see cref="Regression"/> with standard errors, in seconds.</summary>
    public static double LargeFit(int runs)
    {
        var problem = new Problem(1_000_000, 10, 1);
        return Timing.Median(
            runs,
            () => new Regression(problem.Responses[0], problem.X).Fit(Estimator.OneStep(Score.Wilcoxon))
        );
    }

    public static double LargeFitMegabytes() => Timing.Run(Environment.ProcessPath!, LargeFitArgument).Megabytes;

    /// <summary>Seconds for one replication of LAD and a one-step estimator.</summary>
    public static double Replication(int n, int k)
    {
        var problem = new Problem(n, k, Math.Max(5, 2_000_000 / (n * k)));
        var sample = new Sample(new Design(problem.X));
        return Timing.Median(7, () => problem.FitAll(sample, Estimator.OneStep(Score.Wilcoxon), new double[k]))
            / problem.Responses.Length;
    }

    private static double Run(string[] arguments)
    {
        using var folder = new ScratchFolder();
        return Tool(["run", .. arguments, "--out", folder.Root, "--quiet"]);
    }

    private static double Tool(params string[] arguments) =>
        Timing
            .Run(
                Path.Combine(AppContext.BaseDirectory, OperatingSystem.IsWindows() ? "stablesim.exe" : "stablesim"),
                arguments
            )
            .Megabytes;
}
