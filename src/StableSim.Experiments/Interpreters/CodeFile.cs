using System.Security.Cryptography;
using System.Text.RegularExpressions;
using StableSim.Data.Bytes;

namespace StableSim.Experiments.Interpreters;

/// <summary>
/// A file that a user's estimator consists of. It is known by its content, as that was when it was read.
/// </summary>
internal sealed partial class CodeFile
{
    private const int MostBytes = 1 << 28;

    private readonly Lazy<byte[]> content;

    private CodeFile(string path, string hash, Func<byte[]> read) => (Path, Hash, content) = (path, hash, new(read));

    /// <summary>Where it was found.</summary>
    public string Path { get; }

    public string Hash { get; }

    public byte[] Content => content.Value;

    /// <summary>Its name, the same for a copy as for the original, in letters that every system takes.</summary>
    public string Name => Stem + Extension;

    /// <summary>The name of the copy that a result folder keeps.</summary>
    public string CopyName => $"{Stem}-{Hash}{Extension}";

    private string Stem => Plain(HashInName().Replace(System.IO.Path.GetFileNameWithoutExtension(Path), ""));

    private string Extension => System.IO.Path.GetExtension(Path) is ['.', .. var rest] ? $".{Plain(rest)}" : "";

    /// <exception cref="InputException">It cannot be read.</exception>
    public static CodeFile Read(string path)
    {
        using Stream stream = UserFile.Open(path, MostBytes);
        byte[] bytes =
            stream.Length <= MostBytes
                ? new byte[stream.Length]
                : throw InputException.In(
                    path,
                    "the file is larger than 256 MiB. Have the code read it by its full path."
                );
        stream.ReadExactly(bytes);
        return new(path, HashOf(bytes), () => bytes);
    }

    /// <summary>
    /// A copy in a result folder. Its name tells its hash, so it is read only to be run, and results open without it.
    /// </summary>
    public static CodeFile Stored(string path)
    {
        string hash = HashInName().Match(System.IO.Path.GetFileNameWithoutExtension(path)).Value.TrimStart('-');
        return new(path, hash, () =>
            File.Exists(path) && Read(path) is var found && found.Hash == hash
                ? found.Content
                : throw InputException.In(
                    path,
                    "this copy of an estimator's code is changed or missing. Move it away if it is there, and run "
                        + "the experiment again, which restores it."
                )
        );
    }

    public static string HashOf(byte[] bytes) => Convert.ToHexStringLower(SHA256.HashData(bytes), 0, 8);

    private static string Plain(string name) =>
        name == "" ? "_" : string.Concat(name.Take(60).Select(c => char.IsAsciiLetterOrDigit(c) ? c : '_'));

    [GeneratedRegex(@"-[0-9a-f]{16}\z")]
    private static partial Regex HashInName();
}
