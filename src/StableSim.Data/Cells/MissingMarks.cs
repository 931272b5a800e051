using System.Text.RegularExpressions;

namespace StableSim.Data.Cells;

/// <summary>What programs and people write for a missing value.</summary>
internal static partial class MissingMarks
{
    /// <summary>The kind of a word that is such a mark; null for any other.</summary>
    public static CellKind? KindOf(ReadOnlySpan<char> word) =>
        Always().IsMatch(word) ? CellKind.Missing
        : AmongNumbers().IsMatch(word) ? CellKind.Placeholder
        : null;

    /// <summary>
    /// R's NA, NaN, and the errors of spreadsheets in any language: #DIV/0!, #NAME?, SPSS's #NULL!, LibreOffice's
    /// Err:502, and #N/A with the reason that market-data services add.
    /// </summary>
    [GeneratedRegex(@"^(NA|(?i:nan)|#N/A( .*)?|#(NV|N/D|N/B|Н/Д|GETTING_DATA)|#[¡¿]?[\p{Lu}/0_]{3,12}[!?]|Err:\d{3})$")]
    private static partial Regex Always();

    /// <summary>Words that could be levels too. Stata and SAS write a point, with or without a letter.</summary>
    [GeneratedRegex(
        @"^(na|n/a|n\.a\.?|<na>|#na|#nv|nat|null|\\n|none|nil|missing|-nan|\.[a-z_]?|\.\.\.?|…|--?|[–—－?])$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex AmongNumbers();
}
