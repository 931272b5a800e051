using System.Text.RegularExpressions;

namespace StableSim.Data.Cells;

/// <summary>Compares the names that users type with those in a file's header.</summary>
internal static partial class ColumnNames
{
    /// <summary>The tool runs without the system's Unicode tables, so it folds Latin accents itself.</summary>
    private const string Accented = "àáâãäåçèéêëìíîïñòóôõöùúûüýÿāăąćĉċčďēĕėęěĝğġģĥĩīĭįĵķĺļľńņňōŏőŕŗřśŝşšţťũūŭůűųŵŷźżž";
    private const string Unaccented =
        "aaaaaaceeeeiiiinooooouuuuyyaaaccccdeeeeegggghiiiijklllnnnooorrrssssttuuuuuuwyzzz";

    /// <summary>A header cell as a name, on one line and with single spaces.</summary>
    public static string Clean(string text) => Spaces().Replace(text, " ").Trim();

    /// <summary>The same name, but for letter case, punctuation and accents.</summary>
    public static bool Alike(string a, string b) =>
        Skeleton(a) is { Length: > 0 } skeleton ? skeleton == Skeleton(b) : a == b;

    /// <summary>Whether a name says that the column labels the rows.</summary>
    public static bool IsLabel(string name) => Label().IsMatch(name);

    /// <summary>Whether a name says that the column holds dates.</summary>
    public static bool IsDate(string name) => DateWord().IsMatch(name);

    /// <summary>Whether a row's first word says that it sums up the others.</summary>
    public static bool IsTotal(ReadOnlySpan<char> word) => Total().IsMatch(word);

    private static string Skeleton(string name) =>
        string.Concat(
            name.ToLowerInvariant()
                .Replace("ß", "ss")
                .Where(char.IsLetterOrDigit)
                .Select(c => Accented.IndexOf(c) is >= 0 and int at ? Unaccented[at] : c)
        );

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();

    [GeneratedRegex(
        @"^(?i:id|index|key|row|rows?[ _.]?(names?|id|number)|obs|observation|no\.?|nr\.?|#|unnamed: ?\d+|\.\.\.\d+|.*[ _.-]id|id[ _.-].*)$|[a-z]I[Dd]$",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex Label();

    [GeneratedRegex(
        @"(^|[ _.-])(date|datum|datetime|timestamp)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateWord();

    [GeneratedRegex(
        @"^((grand )?totals?|sum|summe|gesamt|mean|average|avg|mittelwert|median|min|max|minimum|maximum|sd|se|std|st\.? ?dev\.?|count|n):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Total();
}
