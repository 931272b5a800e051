using System.Globalization;
using System.Text.RegularExpressions;

namespace StableSim.Cli.Slurm;

/// <summary>The requests that go to one cluster's controller.</summary>
/// <param name="Name">What --clusters calls it; null for the cluster of this machine.</param>
internal sealed partial record Cluster(string? Name)
{
    /// <summary>The longest array under Slurm's default, MaxArraySize=1001.</summary>
    public const int UsualArraySize = 1000;

    private const int Attempts = 3;

    public static Cluster Local { get; } = new(Name: null);

    /// <summary>The option that addresses this cluster, if it needs one.</summary>
    public string[] Address => Name is null ? [] : [$"--clusters={Name}"];

    /// <summary>What Slurm still knows of these jobs, whoever owns them, in any state and any partition.</summary>
    public QueueEntry[] Queue(IEnumerable<string> jobs)
    {
        SlurmProgram squeue = Run(
            "squeue",
            "--noheader",
            "--all",
            "--array",
            "--states=all",
            $"--jobs={string.Join(',', jobs)}",
            $"--format={QueueEntry.Format}"
        );

        // Asked for a single job that it has forgotten, squeue fails. No other failure may pass for an empty queue.
        return !squeue.Succeeded && squeue.Complaint.Contains("Invalid job id", StringComparison.Ordinal)
            ? []
            : [.. squeue.OutputOrThrow().Split('\n').Select(QueueEntry.Parse).OfType<QueueEntry>()];
    }

    /// <summary>The most tasks of an array whose indices start at 1; null if the cluster does not tell.</summary>
    public int? ArraySize()
    {
        string settings = Run("scontrol", "show", "config").Output;
        int? highestIndex = Number(MaxArraySize().Match(settings)) - 1;
        int? mostTasks = Number(MaxArrayTasks().Match(settings));
        return mostTasks < highestIndex ? mostTasks : highestIndex;

        static int? Number(Match setting) =>
            setting.Success ? int.Parse(setting.Groups[1].Value, CultureInfo.InvariantCulture) : null;
    }

    public SlurmProgram Release(IEnumerable<string> jobs) => Run("scontrol", "release", string.Join(',', jobs));

    public SlurmProgram Requeue(string task) => Run("scontrol", "requeue", task);

    public SlurmProgram Cancel(IEnumerable<string> jobs) => Run("scancel", [.. jobs]);

    /// <summary>A command for the user to type.</summary>
    public string Spell(string program, params string[] arguments) => Shell.Line([program, .. Address, .. arguments]);

    [GeneratedRegex(@"^MaxArraySize\s*=\s*(\d+)", RegexOptions.Multiline)]
    private static partial Regex MaxArraySize();

    [GeneratedRegex(@"\bmax_array_tasks=(\d{1,9})", RegexOptions.IgnoreCase)]
    private static partial Regex MaxArrayTasks();

    /// <summary>
    /// A busy controller lets requests time out, as when a whole array reaches its time limit at once. Unlike sbatch,
    /// these requests do no harm if they arrive twice, so they are repeated.
    /// </summary>
    private SlurmProgram Run(string program, params string[] arguments)
    {
        for (int attempt = 1; ; attempt++)
        {
            SlurmProgram answer = SlurmProgram.Run(program, [.. Address, .. arguments]);
            bool timedOut = !answer.Succeeded && answer.Complaint.Contains("timed out", StringComparison.Ordinal);
            if (!timedOut || attempt == Attempts)
            {
                return answer;
            }
        }
    }
}
