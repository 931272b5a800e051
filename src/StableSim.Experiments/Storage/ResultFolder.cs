using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Storage;

/// <summary>One experiment's folder: where its files are, and whose it is.</summary>
internal sealed class ResultFolder(string path)
{
    public const string ExperimentName = "experiment.yaml";

    /// <summary>The files that hold results, which go when another experiment takes the folder.</summary>
    private static readonly string[] Outputs =
    [
        "summary.csv",
        "are.csv",
        "best-score.csv",
        "table.md",
        "table.tex",
        "report.html",
    ];

    public string Path => path;

    public string PartsPath => PathTo("parts");

    private string ManifestPath => PathTo("manifest.json");

    public string PathTo(string name) => System.IO.Path.Combine(path, name);

    public Study ReadStudy() => ReadManifest().Study;

    public Manifest ReadManifest() =>
        TryRead(Catalog.Standard)
        ?? throw InputException.In(
            path,
            !Directory.Exists(path) ? "there is no such folder. Name an experiment's folder, such as results/NAME."
                : Directory
                    .EnumerateDirectories(path)
                    .FirstOrDefault(inner => File.Exists(System.IO.Path.Combine(inner, ExperimentName)))
                    is { } example
                    ? $"this folder holds experiments but is not one. Name one of them, such as {example}."
                : "this is not an experiment's folder: it has no manifest.json. 'stablesim run' makes one."
        );

    /// <summary>
    /// Refuses a folder that holds anything but this experiment, or a smaller form of it. Writes nothing.
    /// </summary>
    /// <returns>
    /// Whether the folder holds something else, which <paramref name="force"/> allows to be replaced.
    /// </returns>
    public bool Inspect(Study experiment, bool force)
    {
        string? difference;
        try
        {
            difference =
                TryRead(experiment.Catalog) is { } stored ? experiment.DifferenceFrom(stored.Study)
                : Outputs.Select(PathTo).Any(File.Exists) || Directory.Exists(PartsPath)
                    ? "it has results but no manifest.json"
                : null;
        }
        catch (InputException) when (force)
        {
            return true;
        }

        return difference is null || force
            ? difference is not null
            : throw InputException.In(
                path,
                $"this folder holds a different experiment: {difference}. Choose another name or --out, "
                    + "or replace it with --force."
            );
    }

    /// <summary>Makes the folder this experiment's.</summary>
    public void Claim(Study experiment, RunOptions options, int? shards = null)
    {
        if (Inspect(experiment, options.Force))
        {
            Clear(experiment as Simulation);
        }

        Directory.CreateDirectory(path);
        if (experiment is Simulation { DesignFile: { } design })
        {
            AtomicFile.WriteText(PathTo(design.Name), design.Text);
        }

        // The file may be the very one that is being run, with its author's comments.
        if (
            !File.Exists(PathTo(ExperimentName))
            || experiment.Source != System.IO.Path.GetFullPath(PathTo(ExperimentName))
        )
        {
            AtomicFile.WriteText(PathTo(ExperimentName), YamlText.Of(experiment.Resolved));
        }

        AtomicFile.WriteText(ManifestPath, new Manifest(experiment, shards).Text());

        // Only a killed process leaves a temporary file for an hour.
        foreach (
            string leftover in Directory.GetFiles(path, $".*{AtomicFile.TemporarySuffix}", SearchOption.AllDirectories)
        )
        {
            if (File.GetLastWriteTimeUtc(leftover) < DateTime.UtcNow.AddHours(-1))
            {
                File.Delete(leftover);
            }
        }
    }

    /// <summary>
    /// Moves a damaged part out of the way, so that readers of the whole folder of parts do not meet it.
    /// </summary>
    public void SetAside(string part)
    {
        try
        {
            File.Move(
                part,
                System.IO.Path.Combine(
                    Directory.CreateDirectory(PathTo("damaged")).FullName,
                    System.IO.Path.GetFileName(part)
                ),
                overwrite: true
            );
        }
        catch (FileNotFoundException)
        {
            // Another process was first.
        }
    }

    /// <summary>The manifest or, in a folder kept under version control without one, the resolved experiment.</summary>
    private Manifest? TryRead(Catalog catalog) =>
        File.Exists(ManifestPath) ? Manifest.Read(ManifestPath)
        : File.Exists(PathTo(ExperimentName)) ? new(new ExperimentReader(catalog).Load(PathTo(ExperimentName)), null)
        : null;

    /// <summary>Removes another experiment's results. Parts that also serve the new one are kept.</summary>
    private void Clear(Simulation? simulation)
    {
        HashSet<string> scenarios = [.. simulation?.Scenarios.Select(s => s.Key) ?? []],
            estimators = [.. simulation?.Estimators.Select(e => e.Identity) ?? []];
        IEnumerable<string> useless = PartIndex
            .Scan(PartsPath, 0)
            .Parts.Where(part =>
                part.Seed != simulation?.Seed
                || !part.Blocks.Any(b => scenarios.Contains(b.Key.Scenario) && estimators.Contains(b.Key.Estimator))
            )
            .Select(part => part.Path);
        foreach (string file in useless.Concat(Outputs.Select(PathTo)))
        {
            File.Delete(file);
        }
    }
}
