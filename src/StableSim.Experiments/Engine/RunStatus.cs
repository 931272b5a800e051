using StableSim.Data.Text;

namespace StableSim.Experiments.Engine;

/// <summary>How far a simulation's folder has come.</summary>
/// <param name="Needed">Replications over all scenarios, as far as they are known.</param>
/// <param name="Missing">What is not stored.</param>
/// <param name="Parts">The number of sound parts.</param>
/// <param name="Damaged">The parts that cannot be read.</param>
/// <param name="Shards">Into how many shards it was last split, if it was.</param>
/// <param name="UnfinishedShards">Which of them have work left.</param>
internal sealed record RunStatus(
    long Needed,
    IReadOnlyList<Job> Missing,
    int Parts,
    IReadOnlyList<string> Damaged,
    int? Shards,
    IReadOnlyList<int> UnfinishedShards
)
{
    private const int MostListed = 10;

    /// <summary>A line for each part of another seed, which may be why replications are missing.</summary>
    public IReadOnlyList<string> Strangers { get; init; } = [];

    /// <summary>The replications that every estimator has.</summary>
    public long Done =>
        Needed
        - Missing
            .GroupBy(job => job.Scenario)
            .Sum(jobs =>
                jobs.OrderBy(job => job.Replications.Start)
                    .Aggregate((End: 0L, Count: 0L), (seen, job) =>
                        (
                            Math.Max(seen.End, job.Replications.End),
                            seen.Count + Math.Max(0, job.Replications.End - Math.Max(seen.End, job.Replications.Start))
                        )
                    )
                    .Count
            );

    /// <summary>Numbers as runs, such as 1-3,7: the form that people read and that Slurm takes.</summary>
    public static string Runs(IEnumerable<int> rising) =>
        string.Join(
            ',',
            rising
                .Select((number, i) => (number, Run: number - i))
                .GroupBy(item => item.Run, item => item.number)
                .Select(run => run.Count() == 1 ? $"{run.First()}" : $"{run.First()}-{run.Last()}")
        );

    /// <summary>Lines that name what is missing or damaged.</summary>
    public IEnumerable<string> Gaps()
    {
        foreach (string part in Damaged)
        {
            yield return $"Damaged part: {part}";
        }

        foreach (string stranger in Missing.Count > 0 ? Strangers.Take(MostListed) : [])
        {
            yield return stranger;
        }

        if (UnfinishedShards.Count > 0)
        {
            yield return $"Unfinished shards of {Shards}: {Runs(UnfinishedShards)}";
        }

        IGrouping<string, string>[] scenarios =
        [
            .. Missing.GroupBy(job => job.Scenario.Key, job => $"{job.Replications}"),
        ];
        foreach (IGrouping<string, string> gaps in scenarios.Take(MostListed))
        {
            yield return $"Missing in {gaps.Key}: replications {string.Join(", ", gaps.Take(MostListed))}"
                + (gaps.Count() > MostListed ? ", …" : "");
        }

        if (scenarios.Length > MostListed)
        {
            yield return $"Missing in {NumberText.Count(scenarios.Length - MostListed, "more scenario")} too.";
        }
    }
}
