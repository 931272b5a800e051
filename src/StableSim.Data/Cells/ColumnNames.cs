using System.Text.RegularExpressions;
using StableSim.Data.Text;

namespace StableSim.Data.Cells;

/// <summary>Compares the names that users type with those in a file's header.</summary>
internal static partial class ColumnNames
{
    /// <summary>A header cell as a name, on one line and with single spaces.</summary>
    public static string Clean(string text) => Spaces().Replace(text, " ").Trim();

    /// <summary>The same name, but for letter case, punctuation and accents.</summary>
    public static bool Alike(string a, string b) => Skeleton(a) == Skeleton(b);

    /// <summary>What alike names have in common. In a number the sign and the point matter.</summary>
    public static string Skeleton(string name)
    {
        if (NumberText.TryParse(name, out double number))
        {
            return NumberText.Exact(number);
        }

        string plain = CellParser.ToAscii(Accents.Decompose(Accents.Compose(name)));
        string letters = string.Concat(plain.ToLowerInvariant().Replace("ß", "ss").Where(char.IsLetterOrDigit));
        return letters == "" ? name : letters;
    }

    [GeneratedRegex(@"\s+")]
    private static partial Regex Spaces();
}
