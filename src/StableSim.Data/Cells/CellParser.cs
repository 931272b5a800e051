using System.Globalization;
using System.Text.RegularExpressions;

namespace StableSim.Data.Cells;

/// <summary>
/// Recognizes numbers and dates as spreadsheets and people write them, whatever the system's locale is.
/// </summary>
internal static partial class CellParser
{
    private const string Month = "(jan|feb|m[aä]r|apr|ma[iy]|jun|jul|aug|sep|o[ck]t|nov|de[cz])[a-z]*\\.?";

    public static Cell Parse(ReadOnlySpan<char> text)
    {
        if (text is "" or "NA" or "#N/A" || text.Equals("nan", StringComparison.OrdinalIgnoreCase))
        {
            return new(CellKind.Missing);
        }

        if (
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            && !double.IsNaN(value)
        )
        {
            int point = text.IndexOf('.');
            return point < 0 ? new(CellKind.Plain, value)
                : text.Length - point == 4 && OneGroup().IsMatch(text)
                    ? new(CellKind.AmbiguousPoint, Math.Round(value * 1000))
                : new(CellKind.Point, value);
        }

        return Infinity().IsMatch(text) ? new(CellKind.Plain, double.PositiveInfinity)
            : !text.ContainsAnyInRange('0', '9') ? new(CellKind.Text)
            : ParseFormatted(text) ?? new(Date().IsMatch(text) ? CellKind.Date : CellKind.Text);
    }

    /// <summary>
    /// Whether a word stands for a missing value in a column of numbers. Among words it may be a level.
    /// </summary>
    public static bool MeansMissing(string word) =>
        word.ToLowerInvariant()
            is "na"
                or "n/a"
                or "n.a."
                or "n.a"
                or "<na>"
                or "#na"
                or "#nv"
                or "null"
                or "\\n"
                or "none"
                or "nil"
                or "missing"
                or "-nan"
                or "."
                or ".."
                or "-"
                or "--"
                or "–"
                or "—"
                or "?";

    /// <summary>
    /// A number with a decimal comma, groups of thousands, a currency, a per cent sign or an accountant's minus.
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
        double value = double.Parse(digits + exponent, NumberStyles.Float, CultureInfo.InvariantCulture);
        bool negative = match.Groups["minus"].Success || match.Groups["open"].Success,
            percent = match.Groups["percent"].Success;
        return new(kind.Value, (negative ? -value : value) / (percent ? 100 : 1), percent);
    }

    [GeneratedRegex(
        @"^(?<open>\()?(\+|(?<minus>[-−–]))?\s?(\p{Sc}\s?(?<minus>[-−–])?)?(?<body>[.,]?[0-9]([0-9.,'’\s]*[0-9])?)(?<exponent>[eE][-−+]?[0-9]+)?(?<minus>-)?\s?(\p{Sc}|(?<percent>%))?(?<close>\))?$"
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
        @"^([a-z]{3,9},? )?(\d{1,4}[-/.] ?\d{1,2}[-/.] ?\d{1,4}([ T,].*)?|\d{4}[-/]\d\d|\d\d?/\d{4}|\d{4}[- ]?[qmw]\d\d?|q\d[- /]\d{2,4}|\d\d?:\d\d.*"
            + @"|(\d\d?(st|nd|rd|th|\.)?[- ]?)?"
            + Month
            + @"[- ]?\d.*|\d\d?[- ]"
            + Month
            + ")$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Date();
}
