using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Engine;

/// <summary>Learns what each scenario costs, and so what share of a run's work is done. Not thread-safe.</summary>
/// <remarks>
/// Scenarios of one size can differ tenfold in cost, and only running them tells. Those not yet timed are taken to cost
/// what the others have, in proportion to <see cref="Job.Weight"/>.
/// </remarks>
internal sealed class Forecast
{
    /// <summary>A trial is one in so many of a job's replications.</summary>
    private const int TrialShare = 25;

    /// <summary>So many jobs even each other out, and trials would set each scenario up twice for little.</summary>
    private const int MostTried = 500;

    private readonly Dictionary<(Scenario, IReadOnlyList<LabelledEstimator>), Cost> costs = [];
    private double shown;

    public Forecast(IEnumerable<Job> jobs)
    {
        foreach (Job job in jobs)
        {
            costs.TryAdd((job.Scenario, job.Estimators), new Cost(job.Weight / job.Replications.Count));
            costs[(job.Scenario, job.Estimators)].Count += job.Replications.Count;
        }
    }

    /// <summary>The same work, beginning with a little of each job, so that all costs are known early.</summary>
    public static IReadOnlyList<Job> WithTrialsFirst(IReadOnlyList<Job> jobs)
    {
        static long TrialEnd(Job job) => job.Replications.Start + (job.Replications.Count / TrialShare);
        IEnumerable<Job> trials = jobs.Select(job =>
                job with
                {
                    Replications = new(job.Replications.Start, TrialEnd(job)),
                }
            ),
            rests = jobs.Select(job => job with { Replications = new Interval(TrialEnd(job), job.Replications.End) });
        return jobs.Count is 1 or > MostTried ? jobs : [.. trials.Where(job => job.Replications.Count > 0), .. rests];
    }

    /// <summary>Notes that so many of a job's replications took one thread so long.</summary>
    public void Record(Job job, long replications, TimeSpan elapsed)
    {
        Cost cost = costs[(job.Scenario, job.Estimators)];
        if (replications > 0)
        {
            // Compiling, filling tables and a busy machine only ever add time, so the fastest slice tells most.
            cost.Seconds = Math.Min(
                cost.Seconds ?? double.MaxValue,
                Math.Max(elapsed.TotalSeconds, 1e-7) / replications
            );
            cost.Done += replications;
        }
    }

    /// <summary>The cost of what is done, over that of all. It never falls.</summary>
    public double Share()
    {
        (double seconds, double weight) = (0, 0);
        foreach (Cost cost in costs.Values.Where(cost => cost.Seconds is not null))
        {
            (seconds, weight) = (seconds + cost.Seconds!.Value, weight + cost.Weight);
        }

        double done = costs.Values.Sum(cost => cost.Done * (cost.Seconds ?? 0)),
            all = costs.Values.Sum(cost => cost.Count * (cost.Seconds ?? (cost.Weight * seconds / weight)));
        return shown = done > 0 ? Math.Max(shown, done / all) : 0;
    }

    /// <summary>What is known of a scenario's replications by some estimators.</summary>
    private sealed class Cost(double weight)
    {
        /// <summary>That of one replication.</summary>
        public double Weight => weight;

        public long Count { get; set; }

        public long Done { get; set; }

        /// <summary>The time of one replication; null until one has been timed.</summary>
        public double? Seconds { get; set; }
    }
}
