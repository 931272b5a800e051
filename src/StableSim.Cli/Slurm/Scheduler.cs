using System.ComponentModel;
using System.Diagnostics;

namespace StableSim.Cli.Slurm;

/// <summary>Calls Slurm's commands. Arguments go to them directly, through no shell.</summary>
internal static class Scheduler
{
    public static void Require() => Call("sbatch", ["--version"]);

    /// <summary>Submits a job and returns its number.</summary>
    public static string Submit(IEnumerable<string> arguments) =>
        Call("sbatch", arguments).Trim().Split('\n')[^1].Split(';')[0] is [_, ..] job && job.All(char.IsAsciiDigit)
            ? job
            : throw new SlurmException(
                "sbatch gave no job number, so nothing more was submitted. Check the options after --."
            );

    /// <summary>The user's array tasks that may still compute.</summary>
    public static IEnumerable<(string Job, string Task)> Queue() =>
        from line in Call(
                "squeue",
                [
                    "--noheader",
                    "--array",
                    $"--user={Environment.UserName}",
                    "--states=PENDING,CONFIGURING,RUNNING,SUSPENDED",
                    "--format=%F %K",
                ]
            )
            .Split('\n')
        let words = line.Split(' ', StringSplitOptions.RemoveEmptyEntries)
        where words.Length == 2
        select (words[0], words[1]);

    private static string Call(string command, IEnumerable<string> arguments)
    {
        try
        {
            using Process process = Process.Start(
                new ProcessStartInfo(command, arguments) { RedirectStandardOutput = true, RedirectStandardError = true }
            )!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return process.ExitCode == 0
                ? output
                : throw new SlurmException($"{command} failed: {complaint.Result.Trim()}");
        }
        catch (Win32Exception)
        {
            throw new SlurmException(
                $"{command} was not found. Submit from a machine that has Slurm, or see the scripts with --dry-run. "
                    + "Any other scheduler can run 'stablesim run FILE --shard I/N' for each I, then 'stablesim merge'."
            );
        }
    }
}
