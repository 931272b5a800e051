using StableSim.Data.Cells;
using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>Walks down a grid, sorts its rows into data and remarks, and begins a segment at each header.</summary>
internal sealed class Segmenter
{
    private readonly RowEvidence evidence;
    private readonly HeadingFinder finder;
    private readonly DataOptions options;

    /// <summary>
    /// The first word and the size of each row above the first header. Joined files repeat such rows.
    /// </summary>
    private readonly HashSet<(Cell, int)> preamble;
    private Segment current;

    private Segmenter(RowEvidence evidence, DataOptions options, Heading first)
    {
        (this.evidence, this.options, finder) = (evidence, options, new HeadingFinder(evidence));
        current = new Segment(first, [.. Enumerable.Range(0, first.First)]);
        preamble = [.. current.Title.Select(row => (Grid[row, 0], Grid[row].Filled))];
    }

    private Grid Grid => evidence.Grid;

    private Heading Heading => current.Heading;

    private Profile Profile => current.Heading.Profile;

    public static List<Segment> Cut(RowEvidence evidence, DataOptions options, Heading first) =>
        new Segmenter(evidence, options, first).Cut();

    private List<Segment> Cut()
    {
        List<Segment> segments = [current];
        for (int row = Heading.BodyStart; row < Grid.RowCount;)
        {
            int record = row;
            while (record < Grid.RowCount && !MayBeData(record))
            {
                record++;
            }

            Heading? next = record < Grid.RowCount && IsBreak(row, record) ? NextHeading(row, record) : null;
            Sort(row, next?.First ?? record, beforeHeader: next is not null);
            if (next is not null)
            {
                segments.Add(current = new Segment(next, [.. current.Footer]));
            }
            else if (record < Grid.RowCount)
            {
                current.Rows.Add(record);
            }

            row = next?.BodyStart ?? record + 1;
        }

        return segments;
    }

    private bool MayBeData(int row) => evidence.IsRecord(row) && !RepeatsHeader(row) && !IsProse(row);

    /// <summary>Whether anything suggests that a record does not simply continue the table.</summary>
    private bool IsBreak(int from, int record) =>
        current.Rows.Count > 0
        && (from < record || evidence.IsSetApart(record) || (Grid[record].Texts > 1 && Profile.Misfits(record) > 1));

    /// <summary>A header of nothing but numbers can be told from an equal row of data only above fractions.</summary>
    private bool RepeatsHeader(int row)
    {
        for (int own = Heading.First; own < Heading.BodyStart; own++)
        {
            if (Grid[own].Numbers == Grid[row].Numbers && evidence.AreEqual(row, own))
            {
                return Grid[row].Numbers < Grid[row].Extent || Profile.Numeric.Any(Profile.HasFractions);
            }
        }

        return false;
    }

    /// <summary>Whether a row with a number in it is a title or a note, such as "Copyright, 2004".</summary>
    private bool IsProse(int row)
    {
        if (Grid[row].Texts == 0 || Grid[row, 0].Kind != CellKind.Text)
        {
            return false;
        }

        bool hasOtherSize = Grid[row].Filled != Profile.UsualFilled;
        if (preamble.Count > 0 && preamble.Contains((Grid[row, 0], Grid[row].Filled)))
        {
            return hasOtherSize || Profile.Misfits(row) > 0;
        }

        // Prose stands away from the data and has no row of its own shape beside it.
        bool standsAway = evidence.IsSetApart(row) || (row > Heading.BodyStart && Grid[row - 1].Numbers == 0);
        if (!standsAway || Grid[row].Texts < Grid[row].Numbers || HasTwinBelow(row))
        {
            return false;
        }

        int misfits = Profile.Misfits(row);
        // Spaces cut a sentence into cells, which may by chance be as many as the columns.
        bool isSentence = Grid.Separator == ' ' && (misfits > Grid[row].Numbers || row == Grid.RowCount - 1);
        return misfits > 0 && (hasOtherSize || isSentence);
    }

    private bool HasTwinBelow(int row) =>
        row + 1 < Grid.RowCount
        && !evidence.IsSetApart(row + 1)
        && Grid[row + 1].Filled == Grid[row].Filled
        && Grid[row + 1].Numbers > 0;

    private Heading? NextHeading(int from, int record)
    {
        int[] between = [.. Enumerable.Range(from, record - from)];
        if (Repeated(between) is { } repeated)
        {
            return repeated;
        }

        bool isSetApart = between.Append(record).Any(evidence.IsSetApart);
        if (!isSetApart && between.Append(record).All(row => Profile.Misfits(row) == 0))
        {
            return null;
        }

        // Most gaps are only gaps: nothing stands in them, and a record follows that no header looks like.
        bool mayHead =
            from < record || Profile.Misfits(record) > 0 || Grid[record, 0].Kind is CellKind.Empty or CellKind.Text;
        if (
            mayHead
            && finder.Above(from, record, sure: true, floor: from) is { } heading
            && IsBelievable(heading, from)
        )
        {
            return heading;
        }

        // Years after months are another table, even under no header of their own.
        bool changesForm =
            RowLabels.Form(Grid, current.Rows) is int before
            && RowLabels.Form(Grid, record) != before
            && RowLabels.Form(Grid, Profile.From(evidence, record).Rows) is not null;
        return changesForm ? Heading with { First = record, Key = record, BodyStart = record } : null;
    }

    /// <summary>The present header, where some rows spell it again.</summary>
    private Heading? Repeated(int[] rows)
    {
        int height = Heading.BodyStart - Heading.First;
        for (int i = 0; height > 0 && i + height <= rows.Length; i++)
        {
            int start = rows[i];
            if (Enumerable.Range(0, height).All(down => evidence.AreEqual(start + down, Heading.First + down)))
            {
                return Heading with
                {
                    First = start,
                    Key = start + Heading.Key - Heading.First,
                    BodyStart = start + height,
                };
            }
        }

        return null;
    }

    /// <summary>
    /// A row of words amid the data may be a remark or a row of codes. It is a header if it names every column, and
    /// one more thing speaks for it. Otherwise it stays in the data, where it is refused by its line.
    /// </summary>
    private bool IsBelievable(Heading heading, int from)
    {
        Profile below = heading.Profile;
        bool namesAll =
            new HeaderNames(evidence, below).Unclear(heading.Names, from: below.Used.Length > 1 ? 1 : 0) == 0;
        bool isSetApart = heading.First > from || evidence.IsSetApart(heading.First);
        int shared = heading
            .Names.Select(name => name.Key)
            .Intersect(Heading.Names.Select(name => name.Key))
            .Count(key => key != "");
        bool changesShape =
            below.Width != Profile.Width
            || below
                .Used.Intersect(Profile.Used)
                .Any(column => below.HoldsValues(column) != Profile.HoldsValues(column));
        bool isExpected = options.Table is not null || options.JoinTables || heading.Has(evidence.Wanted);
        return (namesAll || shared > 1)
            && !finder.HasValuesOf(below, heading.Key)
            && (isSetApart || shared > 0 || changesShape || isExpected);
    }

    private void Sort(int from, int end, bool beforeHeader)
    {
        bool pastGap = false;
        for (int row = from; row < end; row++)
        {
            pastGap |= evidence.IsSetApart(row);
            ((pastGap && beforeHeader) || IsRemark(row, pastGap) ? current.Remarks : current.Rows).Add(row);
        }
    }

    /// <summary>For a row that is not plainly data: whether it is a remark, or data with its numbers missing.</summary>
    private bool IsRemark(int row, bool pastGap)
    {
        if (evidence.IsRecord(row) || evidence.IsComment(row) || evidence.IsRule(row) || RepeatsHeader(row))
        {
            return true;
        }

        if (Grid[row] is not { Filled: 1, Texts: 1 })
        {
            // Words as many as the columns are data with a mistake in it, unless they show that they are a note.
            bool isNote =
                Grid.Text(row, 0).EndsWith(':')
                || preamble.Contains((Grid[row, 0], Grid[row].Filled))
                || (Grid.Separator == ' ' && row == Grid.RowCount - 1);
            return Profile.Misfits(row) > 0 && (pastGap || isNote || Grid[row].Filled != Profile.UsualFilled);
        }

        // One word where a number belongs may be a mistyped value, which must be refused and not passed over.
        string text = Grid.Text(row, Grid.FirstFilled(row));
        bool mayBeValue = Heading.Names.Length == 1 || char.IsAsciiDigit(text[0]);
        return !mayBeValue
            || (Profile.Misfits(row) > 0 && (pastGap || text.Count(' '.Equals) > 1 || text.Contains(':')));
    }
}
