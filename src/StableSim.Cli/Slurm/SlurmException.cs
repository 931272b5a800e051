namespace StableSim.Cli.Slurm;

/// <summary>Slurm is missing or refused a request. The message is ready to show.</summary>
internal sealed class SlurmException(string message) : Exception(message);
