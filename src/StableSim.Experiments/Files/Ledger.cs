namespace StableSim.Experiments.Files;

/// <summary>A folder's record of the files that StableSim wrote there, and of what it wrote in them.</summary>
/// <remarks>
/// It depends on those files alone, so processes that write the same files need no lock, and it can be kept under
/// version control with them.
/// </remarks>
internal static class Ledger
{
    /// <summary>A hidden folder, so that a listing of the files shows the outputs alone.</summary>
    public const string FolderName = ".stablesim";

    private const string FileName = "files";

    private const string Heading =
        "# StableSim replaces or removes only these files, and only while they are unchanged.";

    public static string Fingerprint(byte[] bytes) => $"{Crc.Of(bytes):x8}-{bytes.Length}";

    /// <summary>Null if there is no such file.</summary>
    public static string? Fingerprint(string path) =>
        Retry.Get(() =>
        {
            try
            {
                using var file = new FileStream(
                    path,
                    FileMode.Open,
                    FileAccess.Read,
                    FileShare.ReadWrite | FileShare.Delete
                );
                return $"{Crc.Of(file, file.Length):x8}-{file.Length}";
            }
            catch (IOException error) when (error is FileNotFoundException or DirectoryNotFoundException)
            {
                return null;
            }
        });

    public static Entry[] Read(string folder)
    {
        string path = Path.Combine(folder, FolderName, FileName);
        return !File.Exists(path)
            ? [.. UnrecordedFiles.Recognize(folder)]
            :
            [
                .. from line in Retry.Get(() => File.ReadAllLines(path))
                let fields = line.Split('\t', 3)
                where fields.Length == 3 && fields[2] == Path.GetFileName(fields[2])
                select new Entry(fields[0], fields[1], fields[2]),
            ];
    }

    /// <summary>Reads the record afresh, so as to keep what another process has added, and stores it changed.</summary>
    public static void Update(string folder, Func<IEnumerable<Entry>, IEnumerable<Entry>> change)
    {
        string path = Path.Combine(folder, FolderName, FileName);
        Entry[] before = Read(folder);
        HashSet<Entry> after = [.. change(before)];
        if (File.Exists(path) ? after.SetEquals(before) : after.Count == 0)
        {
            return;
        }

        IEnumerable<string> lines = after
            .OrderBy(entry => entry.Name, StringComparer.Ordinal)
            .Select(entry => $"{entry.Fingerprint}\t{entry.Purpose}\t{entry.Name}\n");
        Directory.CreateDirectory(Path.Combine(folder, FolderName));
        AtomicFile.WriteText(path, $"{Heading}\n{string.Concat(lines)}", durable: true);
    }

    /// <summary>A file as it was written.</summary>
    internal sealed record Entry(string Fingerprint, string Purpose, string Name);
}
