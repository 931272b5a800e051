namespace StableSim.Estimation.Options;

/// <summary>Words messages about names: lists them, and suggests what a misspelt one was meant to be.</summary>
internal static class Spelling
{
    private const int MostListed = 20;

    /// <summary>The names in quotes, cut short if there are many.</summary>
    public static string List(IReadOnlyCollection<string> names) =>
        string.Join(", ", names.Take(MostListed).Select(name => $"'{name}'"))
        + (names.Count > MostListed ? $" and {names.Count - MostListed} more" : "");

    /// <summary>A sentence or two: the nearest choice if one is close, then all the choices.</summary>
    public static string Suggest(string word, IReadOnlyCollection<string> choices)
    {
        string all =
            $"Choose from: {string.Join(", ", choices.Take(MostListed))}{(choices.Count > MostListed ? ", …" : ".")}";
        return Nearest(word, choices) is { } nearest ? $"Did you mean '{nearest}'? {all}" : all;
    }

    /// <summary>
    /// The choice nearest to the word, ignoring case, or null if it takes more edits than half its letters.
    /// </summary>
    public static string? Nearest(string word, IEnumerable<string> choices) =>
        choices
            .Where(choice => word.Length <= (2 * choice.Length) + 2)
            .Select(choice => (choice, edits: Edits(word.ToLowerInvariant(), choice.ToLowerInvariant())))
            .Where(c => 2 * c.edits <= Math.Max(word.Length, c.choice.Length) || (c.edits == 1 && word.Length > 1))
            .OrderBy(c => c.edits)
            .Select(c => c.choice)
            .FirstOrDefault();

    /// <summary>
    /// Insertions, deletions, substitutions and swaps of neighbours that turn one word into the other.
    /// </summary>
    private static int Edits(string a, string b)
    {
        int[,] d = new int[a.Length + 1, b.Length + 1];
        for (int i = 0; i <= a.Length; i++)
        {
            for (int j = 0; j <= b.Length; j++)
            {
                d[i, j] =
                    i == 0 || j == 0
                        ? i + j
                        : Math.Min(
                            Math.Min(d[i - 1, j], d[i, j - 1]) + 1,
                            d[i - 1, j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)
                        );
                if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1])
                {
                    d[i, j] = Math.Min(d[i, j], d[i - 2, j - 2] + 1);
                }
            }
        }

        return d[a.Length, b.Length];
    }
}
