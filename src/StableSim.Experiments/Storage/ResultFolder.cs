using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Reading;
using StableSim.Experiments.Yaml;

namespace StableSim.Experiments.Storage;

/// <summary>One experiment's folder: where its files are, and whose it is.</summary>
internal sealed class ResultFolder(string path)
{
    public const string ExperimentName = "experiment.yaml";

    public string Path => path;

    public string PartsPath => PathTo("parts");

    /// <summary>How parts are opened for reading. Tests put a failing disk here.</summary>
    public Func<string, Stream> OpenPart { get; init; } = PartFile.Open;

    private string ManifestPath => PathTo("manifest.json");

    private string ExperimentPath => PathTo(ExperimentName);

    private bool HasParts => Directory.Exists(PartsPath) && Directory.EnumerateFiles(PartsPath).Any(PartFormat.IsOurs);

    public string PathTo(string name) => System.IO.Path.Combine(path, name);

    /// <summary>The summaries, tables, figures and page, which go when another experiment takes the folder.</summary>
    public OutputFolder Reports(Study experiment) => new(path, "report", InputsOf(experiment));

    /// <summary>The path of a log to append to. A user's file of that name is refused.</summary>
    public string LogPath(string name)
    {
        string log = PathTo(name);
        NamedOutput.Check(log, []);
        return OutputFolder.IsFree(log) || FolderRecords.IsLog(log) ? log : throw OutputFolder.NotOurs(log);
    }

    public Study ReadStudy() => ReadManifest().Study;

    public Manifest ReadManifest()
    {
        // A process that is claiming the folder writes the experiment a moment before the manifest.
        for (int attempt = 0; ; attempt++)
        {
            Manifest manifest = TryRead(Catalog.Standard) ?? throw NoExperiment();
            if (!IsContradicted(manifest))
            {
                return manifest;
            }

            Thread.Sleep(attempt < 2 ? 20 : throw Contradiction());
        }
    }

    /// <summary>
    /// Refuses a folder that holds anything but this experiment, or a smaller form of it, and one in which a user's
    /// file has a name that <see cref="Claim"/> needs. Writes nothing.
    /// </summary>
    /// <returns>
    /// Whether the folder holds something else, which <paramref name="force"/> allows to be replaced.
    /// </returns>
    public bool Inspect(Study experiment, bool force)
    {
        CheckNames(experiment);
        Manifest? stored = null;
        InputException? unreadable = null;
        try
        {
            stored = TryRead(experiment.Catalog);
        }
        catch (InputException error)
        {
            unreadable = error;
        }

        if (!MayReplaceExperiment(experiment, stored) && FolderRecords.Describes(ExperimentPath, experiment) != true)
        {
            throw stored is not null && IsContradicted(stored) ? Contradiction() : OutputFolder.NotOurs(ExperimentPath);
        }

        if (unreadable is not null)
        {
            return force ? true : throw unreadable;
        }

        string? difference =
            stored is not null ? experiment.DifferenceFrom(stored.Study)
            : HasParts || Reports(experiment).Names.Select(PathTo).Any(File.Exists)
                ? "it has results but no manifest.json"
            : null;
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
            Clear(experiment);
        }

        Directory.CreateDirectory(path);
        if (experiment is Simulation { DesignFile: { } design })
        {
            Store(PathTo(design.Name), design.Text);
        }

        Copies(experiment).Write(NewCopies(experiment));

        // The file may be the very one that is being run, with its author's comments.
        string yaml = YamlText.Of(experiment.Resolved);
        if (
            OutputFolder.IsFree(ExperimentPath)
            || (
                FolderRecords.Text(ExperimentPath) != yaml
                && FolderRecords.Describes(ExperimentPath, experiment) != true
            )
        )
        {
            Store(ExperimentPath, yaml);
        }

        Store(ManifestPath, new Manifest(experiment, shards) { Interpreters = KnownInterpreters() }.Text());
        Array.ForEach([path, PartsPath, PathTo(Ledger.FolderName)], AtomicFile.RemoveLeftovers);
    }

    /// <summary>Notes in the manifest what interpreter computes an estimator.</summary>
    /// <returns>Another version that has computed it before, if this one has not.</returns>
    public string? RecordInterpreter(InterpreterRecord record)
    {
        IReadOnlyList<InterpreterRecord> known = Manifest.Read(ManifestPath).Interpreters;
        if (known.Contains(record))
        {
            return null;
        }

        Store(ManifestPath, Manifest.Adding(record, FolderRecords.Text(ManifestPath)));
        return known.FirstOrDefault(other => other.Estimator == record.Estimator)?.Version;
    }

    /// <summary>
    /// Moves a damaged part out of the way, so that readers of the whole folder of parts do not meet it.
    /// </summary>
    /// <returns>
    /// Whether it is gone. A part that the user has renamed stays, as does one in a read-only folder.
    /// </returns>
    public bool SetAside(string part)
    {
        if (!PartFormat.IsOurs(part))
        {
            return false;
        }

        try
        {
            string aside = Directory.CreateDirectory(PathTo("damaged")).FullName;
            AtomicFile.Rename(part, System.IO.Path.Combine(aside, System.IO.Path.GetFileName(part)));
            return true;
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Another process may have been first.
            return error is FileNotFoundException;
        }
    }

    /// <summary>
    /// The parts mean nothing without these records, so they are on the disk before they take a name.
    /// </summary>
    private static void Store(string file, string text)
    {
        if (OutputFolder.IsFree(file) || FolderRecords.Text(file) != text)
        {
            AtomicFile.WriteText(file, text, durable: true);
        }
    }

    private static bool IsLink(string file) => new FileInfo(file).LinkTarget is not null;

    private static string[] InputsOf(Study experiment) => [.. experiment.Inputs, experiment.Source ?? ""];

    /// <summary>
    /// Parts outlast the manifest that they were stored under, so what computed them is carried over.
    /// </summary>
    private IReadOnlyList<InterpreterRecord> KnownInterpreters()
    {
        try
        {
            return File.Exists(ManifestPath) && FolderRecords.Text(ManifestPath).Contains(Manifest.InterpretersKey)
                ? Manifest.Read(ManifestPath).Interpreters
                : [];
        }
        catch (InputException)
        {
            // It is damaged, and --force replaces it.
            return [];
        }
    }

    private OutputFolder Copies(Study experiment) => new(path, "copy", InputsOf(experiment)) { IsDurable = true };

    /// <summary>The attachments that are not there yet. One that is may be the very file that was read.</summary>
    private Output[] NewCopies(Study experiment) =>
        [
            .. from copy in experiment.Attachments
            where copy.Name != (experiment as Simulation)?.DesignFile?.Name
            let file = PathTo(copy.Name)
            where
                !File.Exists(file)
                || OutputFolder.IsFree(file)
                || Ledger.Fingerprint(file) != Ledger.Fingerprint(copy.Content)
            select new Output(copy.Name, copy.Content),
        ];

    private void CheckNames(Study experiment)
    {
        Copies(experiment).Check(NewCopies(experiment).Select(copy => copy.Name));
        NamedOutput.CheckFolder(experiment is Simulation ? PartsPath : path);
        Check(ExperimentPath, () => true);
        Check(ManifestPath, () =>
            FolderRecords.IsManifest(
                ManifestPath,
                HasParts || (File.Exists(ExperimentPath) && FolderRecords.IsResolvedExperiment(ExperimentPath))
            )
        );
        if (experiment is Simulation { DesignFile: { } design })
        {
            Check(PathTo(design.Name), () => FolderRecords.IsCopy(PathTo(design.Name), design));
        }

        // Records are read back, so unlike reports they cannot go to a pipe.
        static void Check(string file, Func<bool> isOurs)
        {
            NamedOutput.Check(file, []);
            bool isFile = FileIdentity.Of(file) is { IsStream: false };
            if (isFile ? !OutputFolder.IsFree(file) && !isOurs() : System.IO.Path.Exists(file))
            {
                throw OutputFolder.NotOurs(file);
            }
        }
    }

    /// <summary>The experiment file is ours if it is what was written with the manifest.</summary>
    private bool MayReplaceExperiment(Study experiment, Manifest? stored)
    {
        if (OutputFolder.IsFree(ExperimentPath))
        {
            return true;
        }

        string text = FolderRecords.Text(ExperimentPath);
        return !IsLink(ExperimentPath)
            && (
                text == YamlText.Of(experiment.Resolved)
                || (stored?.Yaml is { } written ? text == written : FolderRecords.IsResolvedExperiment(ExperimentPath))
            );
    }

    /// <summary>A manifest without a checksum can only be checked against the experiment file beside it.</summary>
    private bool IsContradicted(Manifest manifest) =>
        !manifest.IsSealed
        && !OutputFolder.IsFree(ExperimentPath)
        && File.Exists(ExperimentPath)
        && FolderRecords.Text(ExperimentPath) != manifest.Yaml
        && FolderRecords.Describes(ExperimentPath, manifest.Study) == false;

    private InputException Contradiction() =>
        InputException.In(
            ManifestPath,
            $"it does not agree with {ExperimentPath}, so one of them is changed or damaged. If the manifest is right, "
                + $"move the other file away. If not, run {ExperimentName} into this folder with --force, which keeps "
                + "the parts that belong to it."
        );

    private InputException NoExperiment() =>
        InputException.In(
            path,
            !Directory.Exists(path) ? "there is no such folder. Name an experiment's folder, such as results/NAME."
                : Directory
                    .EnumerateDirectories(path)
                    .FirstOrDefault(inner => File.Exists(System.IO.Path.Combine(inner, ExperimentName)))
                    is { } example
                    ? $"this folder holds experiments but is not one. Name one of them, such as {example}."
                : "this is not an experiment's folder: it has no manifest.json. 'stablesim run' makes one."
        );

    /// <summary>The manifest or, in a folder kept under version control without one, the resolved experiment.</summary>
    private Manifest? TryRead(Catalog catalog) =>
        File.Exists(ManifestPath) ? Manifest.Read(ManifestPath)
        : File.Exists(ExperimentPath) ? new(new ExperimentReader(catalog).Load(ExperimentPath), null)
        : null;

    /// <summary>Removes another experiment's results. Parts that also serve the new one are kept.</summary>
    private void Clear(Study experiment)
    {
        var simulation = experiment as Simulation;
        HashSet<string> scenarios = [.. simulation?.Scenarios.Select(s => s.Key) ?? []],
            estimators = [.. simulation?.Computed.Select(e => e.Identity) ?? []];
        var index = PartIndex.Scan(PartsPath, simulation?.Seed ?? 0, OpenPart);
        foreach (Part useless in index.Parts.Except(index.Holding(scenarios, estimators)))
        {
            if (PartFormat.IsOurs(useless.Path))
            {
                Retry.Do(() => File.Delete(useless.Path));
            }
        }

        Reports(experiment).RemoveAllBut([]);
    }
}
