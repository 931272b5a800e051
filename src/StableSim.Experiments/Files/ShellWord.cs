namespace StableSim.Experiments.Files;

/// <summary>Paths and other text in commands for a POSIX shell.</summary>
internal static class ShellWord
{
    /// <summary>The text as one word that the shell takes literally.</summary>
    public static string Quote(string text) =>
        text != "" && text.All(c => char.IsAsciiLetterOrDigit(c) || "_-+=:,./%@".Contains(c))
            ? text
            : $"'{text.Replace("'", @"'\''")}'";
}
