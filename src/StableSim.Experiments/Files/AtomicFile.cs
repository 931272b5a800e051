using System.Text;

namespace StableSim.Experiments.Files;

/// <summary>Writes a file whole or not at all: under a temporary name first, then renamed.</summary>
internal static class AtomicFile
{
    /// <summary>
    /// The ending of files still being written. They begin with a dot, so Parquet readers pass over them.
    /// </summary>
    public const string TemporarySuffix = ".tmp";

    /// <summary>Writes UTF-8 without a byte-order mark.</summary>
    public static void WriteText(string path, string text) => WriteBytes(path, Encoding.UTF8.GetBytes(text));

    public static void WriteBytes(string path, byte[] bytes) => Write(path, stream => stream.Write(bytes));

    /// <summary>Writes through a callback. A durable file is on the disk before it takes its name.</summary>
    public static void Write(string path, Action<Stream> write, bool durable = false)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(path) ?? "", $".{Guid.NewGuid():N}{TemporarySuffix}");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew, FileAccess.ReadWrite))
            {
                write(stream);
                stream.Flush(durable);
            }

            File.Move(temporary, path, overwrite: true);
        }
        catch when (File.Exists(temporary))
        {
            File.Delete(temporary);
            throw;
        }
    }
}
