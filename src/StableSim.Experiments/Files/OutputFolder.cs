namespace StableSim.Experiments.Files;

/// <summary>Writes files whose names StableSim chooses, so that none of the user's is ever lost.</summary>
/// <param name="folder">Where they go. It is made when the first is written.</param>
/// <param name="purpose">A word for the set that they belong to, such as "report". A folder can hold several.</param>
/// <param name="inputs">The files that the command reads, of which "-" is standard input.</param>
/// <remarks>
/// A name can be written if it is free, or its file is ours and unchanged, as the folder's <see cref="Ledger"/> tells.
/// A pipe or a device is written to.
/// </remarks>
internal sealed class OutputFolder(string folder, string purpose, params IReadOnlyList<string> inputs)
{
    /// <summary>Whether each file is on the disk before it takes its name.</summary>
    public bool IsDurable { get; init; }

    /// <summary>The names of this set's files, as recorded.</summary>
    public IEnumerable<string> Names => Ledger.Read(folder).Where(e => e.Purpose == purpose).Select(e => e.Name);

    public static InputException NotOurs(string path) =>
        InputException.In(
            path,
            "StableSim needs this name, but did not write this file, or it has been changed since. "
                + "It is left as it is. Move or delete it, or write to another folder."
        );

    /// <summary>Whether nothing would be lost by writing here: there is no file, an empty one, or a stream.</summary>
    public static bool IsFree(string path) =>
        FileIdentity.Of(path) is { IsStream: true }
        || new FileInfo(path) is { LinkTarget: null } and ({ Exists: false } or { Length: 0 });

    /// <summary>Refuses a name that cannot be written. Call it before long work; it writes nothing.</summary>
    public void Check(IEnumerable<string> names) => Check(names.Select(name => (name, (string?)null)));

    /// <summary>Writes all of the files, or refuses before it writes any.</summary>
    public void Write(IReadOnlyList<Output> files)
    {
        if (files.Count == 0)
        {
            return;
        }

        Ledger.Entry[] entries =
        [
            .. files.Select(file => new Ledger.Entry(Ledger.Fingerprint(file.Bytes), purpose, file.Name)),
        ];
        Check(entries.Select(entry => (entry.Name, (string?)entry.Fingerprint)));
        Directory.CreateDirectory(folder);

        // Meanwhile the old and the new content are both on record, so an interruption leaves no file unknown.
        Ledger.Update(folder, recorded => recorded.Concat(entries));
        foreach ((Output file, Ledger.Entry entry) in files.Zip(entries))
        {
            if (IsFree(PathTo(file.Name)) || Ledger.Fingerprint(PathTo(file.Name)) != entry.Fingerprint)
            {
                NamedOutput.Write(PathTo(file.Name), stream => stream.Write(file.Bytes), IsDurable);
            }
        }

        Ledger.Update(folder, recorded => recorded.ExceptBy(files.Select(f => f.Name), e => e.Name).Concat(entries));
    }

    /// <summary>Removes the rest of this set, which would pass for current. A changed file or an input stays.</summary>
    public void RemoveAllBut(IEnumerable<string> names)
    {
        HashSet<string> kept = [.. names];
        Ledger.Entry[] stale = [.. Ledger.Read(folder).Where(e => e.Purpose == purpose && !kept.Contains(e.Name))];
        foreach (Ledger.Entry entry in stale)
        {
            string path = PathTo(entry.Name);
            if (
                File.Exists(path)
                && !IsFree(path)
                && PlainFingerprint(path) == entry.Fingerprint
                && !inputs.Any(input => input != "" && FileIdentity.Same(input, path))
            )
            {
                Retry.Do(() => File.Delete(path));
            }
        }

        if (stale.Length > 0)
        {
            Ledger.Update(folder, recorded => recorded.Except(stale));
        }
    }

    /// <summary>StableSim makes no links, so one is the user's whatever it leads to.</summary>
    private static string? PlainFingerprint(string path) =>
        new FileInfo(path).LinkTarget is null ? Ledger.Fingerprint(path) : null;

    private void Check(IEnumerable<(string Name, string? Fingerprint)> wanted)
    {
        NamedOutput.CheckFolder(PathTo(Ledger.FolderName));
        Ledger.Entry[]? recorded = null;
        foreach ((string name, string? fingerprint) in wanted)
        {
            string path = PathTo(name);
            NamedOutput.Check(path, inputs);
            bool MayWrite(Ledger.Entry[] ledger) =>
                IsFree(path)
                || (
                    PlainFingerprint(path) is { } present
                    && (present == fingerprint || ledger.Any(e => e.Name == name && e.Fingerprint == present))
                );

            // Another process may have replaced the file since the record was read.
            if (!MayWrite(recorded ??= Ledger.Read(folder)) && !MayWrite(recorded = Ledger.Read(folder)))
            {
                throw NotOurs(path);
            }
        }
    }

    private string PathTo(string name) => Path.Combine(folder, name);
}
