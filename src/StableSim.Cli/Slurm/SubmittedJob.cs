using StableSim.Experiments;
using StableSim.Experiments.Storage;

namespace StableSim.Cli.Slurm;

/// <summary>A line of <c>slurm/jobs.txt</c>, which lists every job submitted for a folder.</summary>
/// <param name="Number">Slurm's number for it.</param>
/// <param name="Shards">Into how many shards it splits the experiment.</param>
/// <param name="Offset">What a task adds to its index to get its shard; null for a merge.</param>
/// <param name="Snapshot">The experiment that it runs; null in the two-word lines of version 1.0.</param>
/// <param name="Cluster">Where it is queued.</param>
internal sealed record SubmittedJob(string Number, int Shards, int? Offset, string? Snapshot, Cluster Cluster)
{
    private const string Merge = "merge";

    public bool IsMerge => Offset is null;

    public static SubmittedJob[] Read(ResultFolder folder)
    {
        string[] lines = File.Exists(PathIn(folder)) ? File.ReadAllLines(PathIn(folder)) : [];
        SubmittedJob[] jobs = [.. lines.Select(Parse).OfType<SubmittedJob>()];
        return jobs.Length == 0 && lines.Length > 0
            ? throw InputException.In(
                PathIn(folder),
                "submit keeps its list of jobs under this name, but this file is no such list. Move it away."
            )
            : jobs;
    }

    public void Record(ResultFolder folder)
    {
        // A full disk may have cut the last line short.
        string path = PathIn(folder);
        string start = File.Exists(path) && File.ReadAllText(path) is [.., not '\n'] ? "\n" : "";
        string line = $"{Number} {Shards} {(IsMerge ? Merge : $"{Offset}")} {Snapshot} {Cluster.Name}";
        File.AppendAllText(path, $"{start}{line.TrimEnd()}\n");
    }

    private static string PathIn(ResultFolder folder) => folder.PathTo(Path.Combine("slurm", "jobs.txt"));

    private static SubmittedJob? Parse(string line)
    {
        string[] words = line.Split(' ');
        if (words.Length < 2 || !uint.TryParse(words[0], out _) || !int.TryParse(words[1], out int shards))
        {
            return null;
        }

        var cluster = new Cluster(words.ElementAtOrDefault(4));
        return words switch
        {
            [string number, _] => new(number, shards, 0, null, cluster),
            [string number, _, Merge, string snapshot, ..] => new(number, shards, null, snapshot, cluster),
            [string number, _, string shift, string snapshot, ..] when int.TryParse(shift, out int offset) => new(
                number,
                shards,
                offset,
                snapshot,
                cluster
            ),
            _ => null,
        };
    }
}
