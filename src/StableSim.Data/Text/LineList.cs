namespace StableSim.Data.Text;

/// <summary>Line numbers in messages.</summary>
internal static class LineList
{
    private const int MostListed = 8;

    /// <summary>The first few, such as "lines 7, 8, 10".</summary>
    public static string Cite(IReadOnlyCollection<int> lines) =>
        $"line{(lines.Count == 1 ? "" : "s")} {string.Join(", ", lines.Take(MostListed))}"
        + (lines.Count > MostListed ? ", …" : "");

    /// <summary>A stretch, such as "lines 3-40".</summary>
    public static string Range(int first, int last) => first == last ? $"line {first}" : $"lines {first}-{last}";
}
