using StableSim.Data.Text;
using StableSim.Distributions;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;

namespace StableSim.Benchmarks;

/// <summary>What each model setting, design and law adds to a replication with a redrawn normal design.</summary>
internal static class ModelSettings
{
    private const int Replications = 500;
    private const string Normal = "design: normal",
        Stable = "alpha: 1.5";

    private static readonly string[] Settings =
    [
        "correlation: 0.5, correlation_pattern: ar1",
        "cluster_size: 5",
        "autocorrelation: 0.5",
        "volatility: 0.5",
        "heteroscedasticity: 0.4",
        "leverage: 0.05",
        "rounding: 1",
        "zeros: 0.3",
    ];

    private static readonly string[] Designs = ["student-t", "stable", "lognormal", "binary"];

    private static readonly string[] Laws =
    [
        "law: exponential",
        "law: lognormal",
        "law: pareto, tail: 2",
        "law: skew-t, df: 4, skew: 3",
        "law: contaminated-normal, outlier_shift: 5",
    ];

    /// <summary>
    /// For each, the seconds that it takes to draw a sample and fit LAD and <c>one-step wilcoxon</c>, and what
    /// <see cref="Replications"/> of those allocate. The first has no setting.
    /// </summary>
    public static (string Setting, double Seconds, long Bytes)[] Measure()
    {
        using var folder = new ScratchFolder();
        double[] pool = new double[500];
        new StableLaw(1.5).Sample(new RandomStream(1), pool);
        string file = folder.Write("pool.csv", string.Join('\n', pool.Select(NumberText.Exact).Prepend("e")));
        (string Name, Action Work)[] cases =
        [
            ("None", Loop(Normal, Stable)),
            .. Settings.Select(setting => ($"`{setting}`", Loop($"{Normal}, {setting}", Stable))),
            ("`rounding: 1`, fitted with `ties: keep`", Loop($"{Normal}, rounding: 1", Stable, ties: "keep")),
            .. Designs.Select(design => ($"`design: {design}`", Loop($"design: {design}", Stable))),
            .. Laws.Select(law => ($"`{law}`", Loop(Normal, law))),
            ("`law: resample`", Loop(Normal, $"law: resample, file: '{file}', column: e")),
        ];

        // The first runs let the runtime optimize.
        Timing.InTurn(10, cases, one => new(Timing.Median(1, one.Work), 0));
        Cost[] costs = Timing.InTurn(21, cases, one => new(Timing.Median(1, one.Work), 0));
        return [.. cases.Select((one, i) => (one.Name, costs[i].Seconds / Replications, Allocated(one.Work)))];
    }

    private static long Allocated(Action work)
    {
        long before = GC.GetAllocatedBytesForCurrentThread();
        work();
        return GC.GetAllocatedBytesForCurrentThread() - before;
    }

    private static Action Loop(string model, string errors, string ties = "spread")
    {
        var simulation = (Simulation)
            Experiment
                .Parse(
                    $$"""
                    model: {n: 100, regressors: 4, redraw: true, {{model}} }
                    errors: { {{errors}} }
                    estimators: [lad, {use: one-step wilcoxon, ties: {{ties}} }]
                    """
                )
                .Study;
        var data = new DataGenerator(simulation.Scenarios[0], simulation.Seed);
        Estimation.Estimator[] estimators = [.. simulation.Estimators.Select(labelled => labelled.Estimator)];
        double[] slopes = new double[4];
        return () =>
        {
            for (int replication = 0; replication < Replications; replication++)
            {
                bool usable = data.Generate(replication);
                for (int e = 0; usable && e < estimators.Length; e++)
                {
                    estimators[e].Fit(data.SampleFor(estimators[e]), slopes, []);
                }
            }
        };
    }
}
