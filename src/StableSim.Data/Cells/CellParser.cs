using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using System.Text.RegularExpressions;
using StableSim.Data.Text;

namespace StableSim.Data.Cells;

/// <summary>
/// Recognizes numbers and dates as spreadsheets and people write them, whatever the system's locale is.
/// </summary>
internal static partial class CellParser
{
    /// <summary>No formatted number or date is longer, and the patterns need not be tried on prose.</summary>
    private const int LongestValue = 100;
    private const string Month = "(jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\\.?";

    /// <summary>
    /// A double holds every whole number of so many digits, and every power of ten up to it, exactly.
    /// </summary>
    public const int ExactDigits = 15;

    private static readonly double[] PowersOfTen =
    [
        .. Enumerable.Range(0, ExactDigits + 1).Select(power => NumberText.Parse($"1e{power}")),
    ];

    public static Cell Parse(ReadOnlySpan<char> text) => ParseBare(text) ?? ParseOther(text);

    /// <summary>
    /// An empty cell, or a number as programs write it. Nearly all cells are, so this is the quick part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static Cell? ParseBare(ReadOnlySpan<char> text)
    {
        if (text.IsEmpty)
        {
            return new(CellKind.Empty);
        }

        // With a sign and a mark, no longer text can have so few digits.
        if (text.Length > ExactDigits + 2)
        {
            return char.IsAsciiDigit(text[^1]) && text[0] <= '9' ? ParseLong(text) : null;
        }

        (long digits, int count, int mark) = (0, 0, -1);
        int start = text[0] is '-' or '+' ? 1 : 0;
        for (int i = start; i < text.Length; i++)
        {
            if (char.IsAsciiDigit(text[i]) && count < ExactDigits)
            {
                (digits, count) = ((10 * digits) + text[i] - '0', count + 1);
            }
            else if (text[i] is '.' or ',' && mark < 0 && i + 1 < text.Length)
            {
                mark = i;
            }
            else
            {
                return count == 0 ? null : ParseLong(text);
            }
        }

        if (count == 0)
        {
            return null;
        }

        double whole = text[0] == '-' ? -(double)digits : digits;
        if (mark < 0)
        {
            return new(CellKind.Plain, whole);
        }

        // Both numbers are exact, so their quotient is the nearest double to what was written.
        int decimals = text.Length - mark - 1;
        bool mayGroup = decimals == 3 && mark - start is >= 1 and <= 3 && text[start] != '0';
        return mayGroup
            ? new(text[mark] == '.' ? CellKind.AmbiguousPoint : CellKind.AmbiguousComma, whole)
            : new(text[mark] == '.' ? CellKind.Point : CellKind.Comma, whole / PowersOfTen[decimals]);
    }

    /// <summary>A cell for which <see cref="ParseBare"/> has no answer.</summary>
    public static Cell ParseOther(ReadOnlySpan<char> text)
    {
        if (MissingMarks.KindOf(text) is CellKind mark)
        {
            return new(mark);
        }

        if (!Ascii.IsValid(text) && ToAscii(text) is var narrow && !text.SequenceEqual(narrow))
        {
            return Parse(narrow.AsSpan().Trim());
        }

        return Infinity().IsMatch(text) ? new(CellKind.Plain, double.PositiveInfinity)
            : text.Length > LongestValue || !text.ContainsAnyInRange('0', '9') ? new(CellKind.Text)
            : ParseFormatted(text) ?? new(Date().IsMatch(text) ? CellKind.Date : CellKind.Text);
    }

    /// <summary>The text with full-width characters, and the digits of other scripts, as their ASCII twins.</summary>
    public static string ToAscii(ReadOnlySpan<char> text) =>
        string.Concat(
            text.ToArray()
                .Select(c =>
                    c switch
                    {
                        >= '！' and <= '～' => (char)(c - '！' + '!'),
                        '\u066B' => '.',
                        _ => char.IsDigit(c) ? (char)('0' + char.GetNumericValue(c)) : c,
                    }
                )
        );

    /// <summary>A number with an exponent or many digits.</summary>
    private static Cell? ParseLong(ReadOnlySpan<char> text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            ? new(text.Contains('.') ? CellKind.Point : CellKind.Plain, value)
            : null;

    /// <summary>
    /// A number with groups of thousands, a currency, a per cent sign, a suffix or an accountant's minus.
    /// </summary>
    private static Cell? ParseFormatted(ReadOnlySpan<char> text)
    {
        if (
            Formatted().Match(text.ToString()) is not { Success: true } match
            || match.Groups["open"].Success != match.Groups["close"].Success
        )
        {
            return null;
        }

        string body = match.Groups["body"].Value,
            exponent = match.Groups["exponent"].Value.Replace('−', '-');
        CellKind? kind =
            exponent == "" && OneGroup().IsMatch(body)
                ? (body.Contains('.') ? CellKind.AmbiguousPoint : CellKind.AmbiguousComma)
            : WithPoint().IsMatch(body) ? (body.AsSpan().ContainsAny('.', ',') ? CellKind.Point : CellKind.Plain)
            : WithComma().IsMatch(body) ? CellKind.Comma
            : null;
        if (kind is null)
        {
            return null;
        }

        char mark = kind switch
        {
            CellKind.Point => '.',
            CellKind.Comma => ',',
            _ => '\0',
        };
        string digits = string.Concat(body.Where(c => char.IsAsciiDigit(c) || c == mark)).Replace(',', '.');
        int power = match.Groups["suffix"].Value switch
        {
            "" => 0,
            "K" or "k" => 3,
            "M" or "Mn" or "mn" or "MM" => 6,
            "B" or "Bn" or "bn" => 9,
            _ => 12,
        };
        if (power > 0 && exponent != "")
        {
            return null;
        }

        exponent = power > 0 ? $"e{power}" : exponent;
        double value = double.Parse(digits + exponent, NumberStyles.Float, CultureInfo.InvariantCulture);
        bool negative = match.Groups["minus"].Success || match.Groups["open"].Success,
            percent = match.Groups["percent"].Success;
        Notation notation =
            percent ? Notation.Percent
            : power > 0 ? Notation.Suffix
            : Notation.None;
        return new(kind.Value, (negative ? -value : value) / (percent ? 100 : 1), notation);
    }

    [GeneratedRegex(
        @"^(?<open>\()?(\+|(?<minus>[-−–ー‐]))?\s?(\p{Sc}\s?(?<minus>[-−–])?)?(?<body>[.,]?[0-9]([0-9.,'’\s]*[0-9])?)"
            + @"(?<exponent>[eE][-−+]?[0-9]+)?(\s?(?<suffix>[KkMBT]|[MmBb]n|MM))?"
            + @"(?<minus>-)?\s?(\p{Sc}|(?<percent>%))?(?<close>\))?$"
    )]
    private static partial Regex Formatted();

    [GeneratedRegex(@"^[-+]?[1-9][0-9]{0,2}[.,][0-9]{3}$")]
    private static partial Regex OneGroup();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([,'’\s][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]+)?$")]
    private static partial Regex WithPoint();

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([.'’\s][0-9]{3})+)(,[0-9]+)?$")]
    private static partial Regex WithComma();

    [GeneratedRegex("^[-+−]?(inf|infinity|∞)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Infinity();

    [GeneratedRegex(
        @"^([a-z]{3,9},? )?(\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4}([ T,].*)?"
            + @"|\d{4}[-/]\d\d|\d\d?/\d{4}|\d{4}[- ]?[qmw]\d\d?|q\d[- /]\d{2,4}|\d\d?:\d\d.*"
            + @"|\d{4}年\d\d?月.*|\d{8}[ T]\d\d:?\d\d.*|(\d\d?(st|nd|rd|th|\.)?[- ]?)?"
            + Month
            + @"[- ]?\d.*|\d\d?[- ]"
            + Month
            + ")$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Date();
}
