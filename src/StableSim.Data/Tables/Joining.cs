using System.Text.RegularExpressions;
using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>
/// Decides whether a segment continues the table before it, as in files joined end to end, or is another.
/// </summary>
internal sealed partial class Joining(RowEvidence evidence, Segment last)
{
    private Grid Grid => evidence.Grid;

    /// <summary>For each of a table's columns, where a segment has it; null if the segment has other columns.</summary>
    public static int[]? Order(Segment first, Segment next)
    {
        (ColumnName[] ours, ColumnName[] theirs) = (first.Heading.Names, next.Heading.Names);
        if (ours == theirs)
        {
            return [.. Enumerable.Range(0, ours.Length)];
        }

        var places = theirs
            .Index()
            .GroupBy(entry => ColumnNames.Skeleton(entry.Item.Text), entry => entry.Index)
            .ToDictionary(group => group.Key, group => new Queue<int>(group));
        int[] order =
        [
            .. ours.Select(name =>
                places.GetValueOrDefault(ColumnNames.Skeleton(name.Text)) is { Count: > 0 } left ? left.Dequeue() : -1
            ),
        ];
        bool allFound = ours.Index().All(entry => entry.Item.Text == "" || order[entry.Index] >= 0);
        bool noneLeft = places.All(place => place.Key == "" || place.Value.Count == 0);
        return allFound && noneLeft && Unnamed(first) == Unnamed(next) ? order : null;
    }

    /// <summary>Whether a segment with the same columns continues a table; null if the evidence is split.</summary>
    public bool? Continues(Segment first, Segment previous, Segment next)
    {
        (int? before, int? after) = (RowLabels.Form(Grid, previous.Rows), RowLabels.Form(Grid, next.Rows));
        bool dated = before is not null && after is not null;
        if ((dated && before != after) || Summarizes(next))
        {
            return false;
        }

        // What every file of a series has above or below its table says nothing.
        string[] common = [.. first.Title.Concat(last.Footer).Select(Line)];
        string[] own = [.. next.Title.Where(row => !IsFurniture(row)).Select(Line).Except(common)];
        bool datesRecur = dated && RowLabels.Restart(Grid, previous.Rows, next.Rows);
        if (own.Length == 0)
        {
            // The same dates again are another measure of the same things, unless a column says whose they are.
            Profile profile = next.Heading.Profile;
            bool hasGroups = profile.Used.Any(column => profile.KindOf(column) == CellKind.Text);
            return !datesRecur || hasGroups || !evidence.IsSetApart(next.Heading.First);
        }

        // Titles that differ only in a number or a date may be those of one export made twice.
        if (own.Any(Caption().IsMatch) || own.Select(Masked).Except(common.Select(Masked)).Any() || datesRecur)
        {
            return false;
        }

        return dated || own.All(Stamp().IsMatch) ? true : null;
    }

    /// <summary>How many columns hold something but have no name, as the row labels of a matrix do.</summary>
    private static int Unnamed(Segment segment) =>
        segment.Heading.Profile.Used.Count(column =>
            segment.Heading.Names.ElementAtOrDefault(column)?.Text is null or ""
        );

    /// <summary>
    /// Whether a segment is a table of statistics: most of its rows have such labels, each a different one.
    /// </summary>
    private bool Summarizes(Segment segment) =>
        segment.Rows.Count > 1
        && 2 * segment.Rows.Take(50).Select(row => Grid.Text(row, 0)).Distinct().Count(Totals.IsLabel)
            > segment.Rows.Count;

    private static string Masked(string line) => Varying().Replace(line, "#");

    private string Line(int row) => string.Join(' ', evidence.Texts(row).Where(text => text != ""));

    /// <summary>Rules, totals, page numbers and the names that head and tail print belong to no table.</summary>
    private bool IsFurniture(int row) =>
        evidence.IsRule(row) || Totals.IsLabel(Grid.Text(row, Grid.FirstFilled(row))) || PageMark().IsMatch(Line(row));

    [GeneratedRegex(
        @"\d+|\b(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?"
            + @"|aug(ust)?|(sep|nov|dec)(t?ember)?|oct(ober)?)\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Varying();

    [GeneratedRegex(@"^\W*(table|panel|tabelle|tableau)\b", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex Caption();

    [GeneratedRegex(
        @"\b(export|download|generat|creat|print)(ed)?\b|\bpart\b",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Stamp();

    [GeneratedRegex(@"^(page \d+( of \d+)?|==> .* <==)$", RegexOptions.IgnoreCase | RegexOptions.CultureInvariant)]
    private static partial Regex PageMark();
}
