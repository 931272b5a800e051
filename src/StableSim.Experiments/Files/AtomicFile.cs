using System.Text;
using System.Text.RegularExpressions;

namespace StableSim.Experiments.Files;

/// <summary>Writes a file whole or not at all: under a temporary name first, then renamed.</summary>
/// <remarks>
/// It replaces whatever has the name. <see cref="OutputFolder"/> and <see cref="NamedOutput"/> ask whose that is.
/// </remarks>
internal static partial class AtomicFile
{
    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    public static void WriteText(string path, string text, bool durable = false) =>
        Write(path, stream => stream.Write(Encoding.UTF8.GetBytes(text)), durable);

    /// <summary>Writes through a callback. A durable file is on the disk before it takes its name.</summary>
    public static void Write(string path, Action<Stream> write, bool durable = false)
    {
        // The name begins with a dot, so Parquet readers pass over it.
        string temporary = Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Guid.NewGuid():N}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                write(stream);
                stream.Flush(durable);
            }

            Rename(temporary, path);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }

    /// <summary>Windows refuses a rename while another process reads either file, so it is tried again.</summary>
    public static void Rename(string from, string to, Action<string, string, bool>? move = null) =>
        Retry.Do(() => (move ?? File.Move)(from, to, true));

    /// <summary>Removes our temporary files of over an hour ago, which only a killed process leaves.</summary>
    public static void RemoveLeftovers(string folder)
    {
        foreach (string file in Directory.Exists(folder) ? Directory.GetFiles(folder, ".*.tmp") : [])
        {
            if (
                TemporaryName().IsMatch(Path.GetFileName(file))
                && File.GetLastWriteTimeUtc(file) < DateTime.UtcNow.AddHours(-1)
            )
            {
                File.Delete(file);
            }
        }
    }

    [GeneratedRegex(@"\A\.[0-9a-f]{12}4[0-9a-f]{19}\.tmp\z")]
    private static partial Regex TemporaryName();
}
