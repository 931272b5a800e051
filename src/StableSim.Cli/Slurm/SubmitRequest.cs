using StableSim.Experiments.Definition;
using StableSim.Experiments.Storage;

namespace StableSim.Cli.Slurm;

/// <summary>What the user asked submit for.</summary>
/// <param name="Simulation">The experiment.</param>
/// <param name="Folder">Its folder, by its full path.</param>
/// <param name="Shards">Into how many shards to split it.</param>
/// <param name="MaxRunning">The most tasks at once, if there is a limit.</param>
/// <param name="MaxRequeues">How often a task may start again.</param>
/// <param name="Sbatch">What followed <c>--</c>.</param>
internal sealed record SubmitRequest(
    Simulation Simulation,
    ResultFolder Folder,
    int Shards,
    int? MaxRunning,
    int MaxRequeues,
    SbatchOptions Sbatch
)
{
    public Snapshot Snapshot { get; } = Snapshot.Of(Simulation, Folder);
}
