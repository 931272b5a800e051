using StableSim.Estimation;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Storage;

namespace StableSim.Benchmarks;

/// <summary>What <c>merge</c> costs when a study of Table 2's size comes in very many shards.</summary>
internal static class ManyParts
{
    private const int Replications = 100_000;

    public static IEnumerable<(string Work, Cost Cost)> Measure(Tools tools)
    {
        foreach (int parts in (int[])[10, 2000])
        {
            using var scratch = new ScratchFolder();
            Store(scratch.PathTo("many"), parts);
            Cost cost = Timing.CostOf([tools.Native, "merge", scratch.PathTo("many")]);
            yield return ($"`merge` of 7.8 million estimates in {parts:N0} parts", cost);
        }
    }

    /// <summary>Stores 78 series in equal slices. Random numbers stand for the estimates.</summary>
    private static void Store(string path, int parts)
    {
        string scores = string.Join(", ", Enumerable.Range(0, 11).Select(i => $"one-step 1.8/0.{i:00}"));
        var simulation = (Simulation)
            Experiment
                .Parse(
                    $$"""
                    replications: {{Replications}}
                    model: {n: 100, regressors: 2}
                    errors: {alpha: [1.2, 1.5, 1.8], b: [0, 0.5]}
                    estimators: [ls, lad, {{scores}}]
                    """
                )
                .Study;
        var folder = new ResultFolder(path);
        folder.Claim(simulation, new RunOptions(), parts);
        var writer = new PartWriter(folder.PartsPath, simulation.Seed);
        var random = new Random(1);
        int each = Replications / parts;
        Batch Slice(SeriesKey key, int part)
        {
            var batch = new Batch(key, part * each, each);
            while (batch.Count < each)
            {
                batch.Add(FitStatus.Converged, [random.NextDouble() + 0.5], []);
            }

            return batch;
        }

        SeriesKey[] keys =
        [
            .. from scenario in simulation.Scenarios
            from estimator in simulation.Computed
            select new SeriesKey(simulation, scenario, estimator),
        ];
        for (int part = 0; part < parts; part++)
        {
            writer.Write([.. keys.Select(key => Slice(key, part))]);
        }
    }
}
