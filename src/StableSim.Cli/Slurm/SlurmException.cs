using StableSim.Cli.Streams;

namespace StableSim.Cli.Slurm;

/// <summary>Slurm is missing or refused a request.</summary>
internal sealed class SlurmException(string message) : FailureException(message);
