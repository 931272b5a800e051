using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>Finds the header that stands above a table's first record.</summary>
/// <remarks>
/// A header is known by contrast: it has words where the records have numbers or dates. A row that fits the records is
/// data, whatever it spells, unless <see cref="NumberedHeader"/> finds signs enough.
/// </remarks>
internal sealed class HeadingFinder(RowEvidence evidence)
{
    private const int MostRowsAbove = 4,
        MostRowsBelow = 12,
        RowsSearched = 500;

    private Grid Grid => evidence.Grid;

    /// <summary>The file's first header, or the columns' numbers if it has none.</summary>
    public Heading First()
    {
        (int records, int widest, int asWide) = (0, 0, 0);
        for (int from = 0, record; (record = evidence.NextRecord(from)) < Grid.RowCount; from = record + 1)
        {
            // Titles may have numbers in them, but several records in a row are a table, which then has no header.
            bool followsRecord = from == record && from > 0 && !evidence.IsSetApart(record);
            bool continues = followsRecord && Grid[record].Extent <= Grid[record - 1].Extent;
            int extent = Grid[record].Extent;
            bool afterData = asWide >= 3 && extent <= widest;
            (records, widest, asWide) = (
                records + 1,
                Math.Max(widest, extent),
                extent > widest ? 1 : asWide + (extent == widest ? 1 : 0)
            );
            if (!continues && Above(from, record, sure: afterData) is { } heading)
            {
                if (!afterData || evidence.IsSetApart(heading.First) || heading.Has(evidence.Wanted))
                {
                    return heading;
                }
            }
        }

        return 2 * records < Grid.RowCount ? OfWords() : Absent();
    }

    /// <summary>
    /// The header that the user pointed to. Without a last row, rows of units and the like are found.
    /// </summary>
    public Heading Stated(int first, int? last)
    {
        var profile = Profile.From(evidence, evidence.NextRecord((last ?? first) + 1));
        return new HeaderNames(evidence, profile).Build(first, first, last + 1 ?? EndOfHeader(first, profile));
    }

    public Heading Absent()
    {
        int width = Enumerable.Range(0, Grid.RowCount).Max(row => evidence.IsRecord(row) ? Grid[row].Extent : 1);
        Profile profile = Profile.From(evidence, evidence.NextRecord(0));
        return new Heading(0, 0, 0, [.. Enumerable.Range(0, width).Select(ColumnName.Numbered)], profile);
    }

    /// <summary>The header among some rows and the record that follows them; null if there is none.</summary>
    /// <param name="from">The first of the rows.</param>
    /// <param name="record">The record. It may be the header itself.</param>
    /// <param name="sure">Whether data come before, so that a row with numbers needs plain signs.</param>
    /// <param name="floor">The first row that an upper row of the header may be.</param>
    public Heading? Above(int from, int record, bool sure, int floor = 0)
    {
        var profile = Profile.From(evidence, record);
        Heading? worded = BestRow(from, record, profile) is int row ? Around(row, floor, profile) : null;

        // A data frame of one column has the header ",0", which is too little to be a record.
        int numbered = record > from && Grid[record - 1] is { Numbers: 1, Extent: 2, Filled: 1 } ? record - 1 : record;
        var below = Profile.From(evidence, evidence.NextRecord(numbered + 1));
        if (below.Rows.Count == 0 || !Covers(numbered, below) || HasWordsBelow(numbered, below))
        {
            return worded;
        }

        var signs = NumberedHeader.Weigh(evidence, numbered, below);
        if (signs is { Numbers: 1, Misfits: > 0, NamesWanted: false } && evidence.IsSetApart(numbered + 1))
        {
            // Words with one number among them, and an empty line below, are a title.
            return worded;
        }

        bool isHeader = worded is null ? (sure ? signs.IsPlain : signs.IsLikely) : Outweighs(signs, numbered, worded);
        return isHeader ? Around(numbered, floor, below) : worded;
    }

    /// <summary>Whether a row has a word that the records have in the same column: a level, or a code.</summary>
    public bool HasValuesOf(Profile profile, int row) =>
        Enumerable
            .Range(0, Grid[row].Extent)
            .Any(column => Grid[row, column].Kind == CellKind.Text && profile.Has(column, Grid[row, column]));

    /// <summary>Whether a row with numbers is a header although a row of words above it could be one.</summary>
    private bool Outweighs(NumberedHeader signs, int row, Heading worded)
    {
        // The words are then a title, or they head groups of columns which the numbers tell apart.
        bool isTitle = signs.NamesWanted && !worded.Has(evidence.Wanted);
        bool headsGroups = new HeaderNames(evidence, worded.Profile).Unclear(worded.Names, from: 1) > 0;
        bool isAdjacent =
            worded.BodyStart == row && !evidence.IsSetApart(row) && !(isTitle && evidence.IsComment(worded.Key));
        return (isTitle && (signs.IsPlain || signs.Misfits > 0 || (signs.IsLikely && !isAdjacent)))
            || (headsGroups && isAdjacent && signs is { AreCounted: true, StandOut: true })
            || (!isAdjacent && signs.IsPlain && !worded.Has(evidence.Wanted));
    }

    /// <summary>Whether a row is followed by one that is more like a header, and so is only a title.</summary>
    private bool HasWordsBelow(int row, Profile below) =>
        BestRow(row + 1, below.Rows[0], below) is not null
        || (below.Misfits(below.Rows[0]) > 0 && evidence.NamesWanted(below.Rows[0]) && !evidence.NamesWanted(row));

    private bool Covers(int row, Profile profile) => 2 * Coverage(row, 0, profile) >= profile.Used.Length;

    private int Coverage(int row, int shift, Profile profile, int from = 0) =>
        profile.Used.Count(column => column >= from && Grid[row, column - shift].Kind != CellKind.Empty);

    /// <summary>
    /// Of the rows that contrast with the records, the one that has the wanted name, then the one that names the most
    /// columns, then the first of the last group. The first column does not count, as it often has no name.
    /// </summary>
    private int? BestRow(int from, int record, Profile profile)
    {
        var names = new HeaderNames(evidence, profile);
        (int? best, (bool, int, bool, int) bestRank, int group) = (null, default, 0);
        // So many rows without a number are a long preamble, or data whose numbers begin late.
        foreach (
            int row in Enumerable
                .Range(from, record - from)
                .Where(row => Math.Min(row - from, record - row) < RowsSearched)
        )
        {
            group += evidence.IsSetApart(row) ? 1 : 0;
            int shift = names.Shift(row),
                covered = Coverage(row, shift, profile);
            bool isWanted = covered >= Math.Min(2, profile.Used.Length) && evidence.NamesWanted(row);
            int named = Coverage(row, shift, profile, from: profile.Used.Length > 1 ? profile.Used[1] : 0);
            bool isWide = isWanted || (named > 0 && 2 * covered >= profile.Used.Length);
            if (!isWide || profile.Misfits(row, shift) == 0 || evidence.IsRule(row))
            {
                continue;
            }

            int overhang = Grid.Separator is not null && Grid[row].Extent + shift > profile.Width ? 1 : 0;
            (bool, int, bool, int) rank = (isWanted, named - overhang, !evidence.IsComment(row), group);
            (best, bestRank) = best is null || rank.CompareTo(bestRank) > 0 ? (row, rank) : (best, bestRank);
        }

        return best;
    }

    /// <summary>The header that a row is part of.</summary>
    private Heading Around(int row, int floor, Profile profile)
    {
        int top = row;
        while (top > Math.Max(floor, row - MostRowsAbove) && !evidence.IsSetApart(top) && HeadsGroups(top - 1, row))
        {
            top--;
        }

        int key = Enumerable.Range(top, row - top + 1).LastOrDefault(evidence.NamesWanted, row);
        return new HeaderNames(evidence, profile).Build(top, key, EndOfHeader(row, profile));
    }

    /// <summary>Whether a row above a header is laid out in its columns, which a title is not.</summary>
    private bool HeadsGroups(int row, int header)
    {
        bool isLaidOut = Grid.Separator switch
        {
            null => true,
            ' ' => evidence.Texts(header).Where(text => text != "").Distinct().Count() < Grid[header].Filled,
            _ => Grid[row].Width == Grid[header].Width,
        };
        int first = Grid.FirstFilled(row);
        bool isTitle = Grid[row].Filled == 1 && first <= Grid.FirstFilled(header) && !evidence.NamesWanted(row);
        return isLaidOut && !isTitle && !evidence.IsComment(row);
    }

    private int EndOfHeader(int row, Profile profile)
    {
        int end = row + 1;
        while (end < Math.Min(Grid.RowCount - 1, row + MostRowsBelow) && ContinuesHeader(end, row, profile))
        {
            end++;
        }

        return end;
    }

    /// <summary>Whether a row below a header says more about the columns, such as their units.</summary>
    private bool ContinuesHeader(int row, int header, Profile profile)
    {
        if (evidence.IsRule(row) || evidence.AreEqual(row, header) || NumbersTheColumns(row))
        {
            return true;
        }

        if (evidence.IsComment(row) || Grid[row].Extent > Math.Max(profile.Width, Grid[header].Width))
        {
            return false;
        }

        if (Grid[row].Numbers > 0)
        {
            return DescribesByNumbers(row);
        }

        if (Grid[row].Filled == 1 && Grid[row, 0].Kind == CellKind.Text && profile.Used.Length > 1)
        {
            // The first column's name, as pandas writes it; else a lone word is the heading of a section.
            return row > header + 1 || Grid[header, 0].Kind == CellKind.Empty;
        }

        int shift = new HeaderNames(evidence, profile).Shift(row);
        return profile.Misfits(row, shift) > 0 && !HasValuesOf(profile, row);
    }

    /// <summary>Whether a row is (1), (2), (3) and so on, which otherwise would be negative numbers.</summary>
    private bool NumbersTheColumns(int row) =>
        Grid[row].Filled > 1 && evidence.Texts(row).Where(t => t != "").Index().All(t => t.Item == $"({t.Index + 1})");

    /// <summary>
    /// Whether a row is mostly units, one of which is a number, or has a word where the others have their date and
    /// whole numbers such as codes.
    /// </summary>
    private bool DescribesByNumbers(int row)
    {
        var below = Profile.From(evidence, evidence.NextRecord(row + 1));
        if (below.Misfits(row) > Grid[row].Numbers && !HasValuesOf(below, row))
        {
            return true;
        }

        return Grid[row, 0].Kind == CellKind.Text
            && below.KindOf(0) == CellKind.Date
            && !Grid.Text(row, 0).Any(char.IsDigit)
            && below.Numeric.All(column =>
                !Grid[row, column].IsNumber || double.IsInteger(Grid.LikelyNumber(row, column))
            );
    }

    /// <summary>A table of words has nothing to contrast with: its header is the first of its widest rows.</summary>
    private Heading OfWords()
    {
        int[] top = [.. Enumerable.Range(0, Math.Min(Grid.RowCount, RowsSearched))];
        int width = top.Skip(top.Length / 2).Max(row => Grid[row].Filled);
        int header = top.MaxBy(row =>
            (
                Grid[row].Filled >= Math.Min(2, width) && evidence.NamesWanted(row),
                Math.Min(Grid[row].Filled, Math.Max(2, width - 1)),
                !evidence.IsComment(row)
            )
        );
        var profile = new Profile(Grid, [.. top.Skip(header + 1).Where(row => Grid[row].Filled >= width)]);
        return new HeaderNames(evidence, profile).Build(header, header, header + 1);
    }
}
