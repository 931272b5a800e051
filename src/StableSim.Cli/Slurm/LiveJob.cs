using StableSim.Experiments.Files;
using StableSim.Experiments.Storage;

namespace StableSim.Cli.Slurm;

/// <summary>One of a folder's jobs, with those of its tasks that have not ended.</summary>
internal sealed record LiveJob(SubmittedJob Job, QueueEntry[] Tasks)
{
    /// <summary>The shards that it can still be counted on to compute.</summary>
    public int[] Shards =>
        [.. Tasks.Where(task => !task.IsEnding).Select(task => Job.Offset + task.Index).OfType<int>()];

    /// <summary>Asks each cluster that the folder has used.</summary>
    public static LiveJob[] Of(ResultFolder folder) =>
        [.. SubmittedJob.Read(folder).GroupBy(job => job.Cluster).SelectMany(jobs => On(jobs.Key, [.. jobs], folder))];

    /// <summary>
    /// Slurm uses numbers again, and a copy of a folder has the original's list. So a job is the folder's only if it
    /// also starts there, and the last line with its number is the one that describes it.
    /// </summary>
    private static IEnumerable<LiveJob> On(Cluster cluster, SubmittedJob[] jobs, ResultFolder folder) =>
        from task in cluster.Queue(jobs.Select(job => job.Number).Distinct())
        where !task.HasEnded
        group task by (task.Job, task.Folder) into tasks
        let job = jobs.LastOrDefault(job => job.Number == tasks.Key.Job)
        where job is not null && FileIdentity.Same(tasks.Key.Folder, folder.Path)
        select new LiveJob(job, [.. tasks]);
}
