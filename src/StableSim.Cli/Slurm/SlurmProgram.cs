using System.ComponentModel;
using System.Diagnostics;

namespace StableSim.Cli.Slurm;

/// <summary>What one of Slurm's programs answered.</summary>
internal sealed record SlurmProgram(string Name, bool Succeeded, string Output, string Complaint)
{
    /// <summary>
    /// The beginnings of variables that would filter what Slurm lists or cancels, send a request to another cluster,
    /// turn the merge into an array, or count the restarts of the job that submit itself runs in. sbatch's other
    /// variables, such as the account, are the user's choices and stay.
    /// </summary>
    private static readonly string[] Withheld =
    [
        "SQUEUE_",
        "SCANCEL_",
        "SCONTROL_",
        "SLURM_CLUSTERS",
        "SBATCH_CLUSTERS",
        "SBATCH_ARRAY_INX",
        "SLURM_RESTART_COUNT",
    ];

    public SlurmException Failure => new($"{Name} failed: {Complaint}");

    /// <summary>Runs the program to its end. The arguments go to it directly, through no shell.</summary>
    public static SlurmProgram Run(string name, IEnumerable<string> arguments)
    {
        var start = new ProcessStartInfo(name, arguments)
        {
            RedirectStandardOutput = true,
            RedirectStandardError = true,
        };
        foreach (string variable in start.Environment.Keys.Where(IsWithheld).ToArray())
        {
            start.Environment.Remove(variable);
        }

        try
        {
            using Process process = Process.Start(start)!;
            Task<string> complaint = process.StandardError.ReadToEndAsync();
            string output = process.StandardOutput.ReadToEnd();
            process.WaitForExit();
            return new(name, process.ExitCode == 0, output, complaint.Result.Trim().ReplaceLineEndings(" "));
        }
        catch (Win32Exception)
        {
            throw new SlurmException(
                $"{name} was not found. Submit from a machine that has Slurm, or see the scripts with --dry-run. "
                    + "Any other scheduler can run 'stablesim run FILE --shard I/N' for each I, then 'stablesim merge'."
            );
        }
    }

    /// <summary>The folder of PATH that has Slurm's programs, if one does.</summary>
    public static string? Folder() =>
        (Environment.GetEnvironmentVariable("PATH") ?? "")
            .Split(Path.PathSeparator)
            .FirstOrDefault(folder => Path.IsPathRooted(folder) && File.Exists(Path.Combine(folder, "scontrol")));

    public string OutputOrThrow() => Succeeded ? Output : throw Failure;

    // SBATCH_WAIT is withheld too, but SBATCH_WAIT_ALL_NODES is not.
    private static bool IsWithheld(string variable) =>
        variable == SbatchOptions.WaitVariable
        || Withheld.Any(start => variable.StartsWith(start, StringComparison.Ordinal));
}
