namespace StableSim.Cli.Slurm;

/// <summary>Words for a POSIX shell.</summary>
internal static class Shell
{
    /// <summary>The text as one word that the shell takes literally.</summary>
    public static string Quote(string text) =>
        text != "" && text.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=:,./%@".Contains(c))
            ? text
            : $"'{text.Replace("'", @"'\''")}'";

    public static string Line(IEnumerable<string> words) => string.Join(' ', words.Select(Quote));
}
