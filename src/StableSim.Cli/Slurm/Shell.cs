using StableSim.Experiments.Files;

namespace StableSim.Cli.Slurm;

/// <summary>Words for a POSIX shell.</summary>
internal static class Shell
{
    /// <inheritdoc cref="ShellWord.Quote"/>
    public static string Quote(string text) => ShellWord.Quote(text);

    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
