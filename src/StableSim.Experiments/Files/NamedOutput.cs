namespace StableSim.Experiments.Files;

/// <summary>
/// An output whose path the user gave. As with a shell's &gt;, it replaces a file, but never an input.
/// </summary>
internal static class NamedOutput
{
    /// <summary>Refuses a path that leads to a folder or to an input, of which "-" is standard input.</summary>
    public static void Check(string path, IEnumerable<string> inputs)
    {
        if (Directory.Exists(path))
        {
            throw InputException.In(path, "this is a folder, but a file is to be written here. Use another name.");
        }

        CheckFolder(Path.GetDirectoryName(FileIdentity.Target(path)));
        if (
            FileIdentity.Of(path) is { IsStream: false } output
            && inputs.FirstOrDefault(input =>
                input != "" && FileIdentity.Of(input == "-" ? "/dev/stdin" : input) == output
            )
                is { } same
        )
        {
            throw InputException.In(
                path,
                $"this is the input itself ({(same == "-" ? "standard input" : same)}), and writing here would "
                    + "destroy it. Send the output elsewhere."
            );
        }
    }

    /// <summary>Refuses a folder that cannot be made, because a file has its name or that of one above it.</summary>
    public static void CheckFolder(string? folder)
    {
        for (; !string.IsNullOrEmpty(folder) && !Directory.Exists(folder); folder = Path.GetDirectoryName(folder))
        {
            if (File.Exists(folder))
            {
                throw InputException.In(
                    folder,
                    "this is a file, but a folder is needed here. Move it, or write elsewhere."
                );
            }
        }
    }

    /// <summary>
    /// Writes to a pipe or a device as it is, and to a file whole or not at all. A link stays a link.
    /// </summary>
    public static void Write(string path, Action<Stream> write, bool durable = false)
    {
        using Stream? stream = OpenStream(path);
        if (stream is not null)
        {
            write(stream);
            return;
        }

        string target = FileIdentity.Target(path);
        Directory.CreateDirectory(Path.GetDirectoryName(target)!);
        AtomicFile.Write(
            target,
            file =>
            {
                // A private file must not become readable to others by being written again.
                if (!OperatingSystem.IsWindows() && File.Exists(target))
                {
                    File.SetUnixFileMode(((FileStream)file).SafeFileHandle, File.GetUnixFileMode(target));
                }

                write(file);
            },
            durable
        );
    }

    /// <summary>A file that our own output is redirected to counts too: replacing it would lose that output.</summary>
    private static Stream? OpenStream(string path) =>
        FileIdentity.Of(path) switch
        {
            null => null,
            var file when file == FileIdentity.Of("/dev/stdout") => Console.OpenStandardOutput(),
            var file when file == FileIdentity.Of("/dev/stderr") => Console.OpenStandardError(),
            { IsStream: true } => new FileStream(path, FileMode.Open, FileAccess.Write, FileShare.ReadWrite),
            _ => null,
        };
}
