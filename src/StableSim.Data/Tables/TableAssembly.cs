using StableSim.Data.Cells;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>Makes one <see cref="Table"/> of the chosen segments, and says what was passed over on the way.</summary>
internal sealed class TableAssembly(
    RowEvidence evidence,
    List<Segment> segments,
    DataOptions options,
    List<string> notices
)
{
    private Grid Grid => evidence.Grid;

    private Heading Heading => segments[0].Heading;

    public Table Build()
    {
        TellOfHeader();
        List<int> rows = new(segments.Sum(segment => segment.Rows.Count)),
            totals = [];
        Dictionary<int, int[]> reordered = [];
        foreach (Segment segment in segments)
        {
            if (options.KeepTotals != true && !Grid.HasSchema)
            {
                var finder = new Totals(evidence, segment.Heading.Profile, drop: options.KeepTotals == false);
                totals.AddRange(finder.Remove(segment.Rows, ReferenceEquals(segment, segments[^1]) ? rows : []));
            }

            CheckWidths(segment);
            int[] order = segment.Heading.Names == Heading.Names ? [] : Joining.Order(segments[0], segment)!;
            if (order.Where((place, column) => place != column).Any())
            {
                segment.Rows.ForEach(row => reordered[row] = order);
            }

            rows.AddRange(segment.Rows);
        }

        if (rows.Count == 0)
        {
            throw Grid.Error(Heading.Key, "there are no rows below the header. Add the data.");
        }

        TellOfRows(totals);
        int[] positions = UsedColumns(rows);
        ColumnName[] names =
        [
            .. positions.Select(column => Heading.Names.ElementAtOrDefault(column) ?? ColumnName.None),
        ];
        return new Table(Grid, names, positions, rows, notices)
        {
            HeaderLines = Heading.IsAbsent ? null : (Grid[Heading.First].Line, Grid[Heading.BodyStart - 1].Line),
            HasNames = Heading.BodyStart > 0,
            Reordered = reordered,
        };
    }

    /// <summary>
    /// A row longer than the header has a separator too many, which moves its values to wrong columns.
    /// </summary>
    private void CheckWidths(Segment segment)
    {
        int width = segment.Heading.Names.Length;
        if (Grid.Separator is null || segment.Rows.FindIndex(row => Grid[row].Extent > width) is not (>= 0 and int at))
        {
            return;
        }

        string cause = Grid.Separator switch
        {
            ',' => "a comma in it, a decimal comma too,",
            ' ' => "a space in it",
            _ => "the separator in it",
        };
        throw Grid.Error(
            segment.Rows[at],
            $"the row has {Grid[segment.Rows[at]].Extent} cells, but the header on line "
                + $"{Grid[segment.Heading.Key].Line} "
                + $"has {width}. A cell with {cause} must be in double quotes."
                + (
                    at == 0
                        ? " If that line is not the header, use --header-row; for another separator, --separator."
                        : ""
                )
        );
    }

    private int[] UsedColumns(List<int> rows)
    {
        bool[] used = new bool[Math.Max(Heading.Names.Length, rows.Max(row => Grid[row].Extent))];
        for (int column = 0; column < Heading.Names.Length; column++)
        {
            used[column] = Heading.Names[column].Text != "";
        }

        int firstUnnamed = Array.IndexOf(used, false);
        for (int i = 0; firstUnnamed >= 0 && i < rows.Count; i++)
        {
            for (int column = firstUnnamed; column < Grid[rows[i]].Extent; column++)
            {
                used[column] = used[column] || Grid[rows[i], column].Kind != CellKind.Empty;
            }
        }

        return [.. Enumerable.Range(0, used.Length).Where(column => used[column])];
    }

    /// <summary>A single row of words that has the wanted name is no guess. Every other header is told of.</summary>
    private void TellOfHeader()
    {
        if (Heading.IsAbsent || Grid.HasSchema || options.LastHeaderRow is not null)
        {
            return;
        }

        (int first, int last) = (Grid[Heading.First].Line, Grid[Heading.BodyStart - 1].Line);
        bool isGuess =
            Grid[Heading.Key].Numbers > 0
            || (segments[0].Title.Count > 0 && !evidence.NamesWanted(Heading.Key))
            || segments[0].Title.Any(row => Grid[row].Numbers > 1);
        if (last > first)
        {
            notices.Add(
                $"The header is {LineList.Range(first, last)}, and its parts are joined to names such as "
                    + $"'{Heading.Names.MaxBy(name => name.Text.Length - name.Key.Length)?.Text}'. Name other lines "
                    + "with --header-row N-M."
            );
        }
        else if (isGuess && options.HeaderRow is null)
        {
            notices.Add(
                $"Line {first} is taken for the header. Name another with --header-row, or 0 if there is none."
            );
        }
    }

    private void TellOfRows(List<int> totals)
    {
        IEnumerable<int> headers = segments
            .Skip(1)
            .SelectMany(next => Enumerable.Range(next.Heading.First, next.Heading.BodyStart - next.Heading.First));
        Tell(
            segments.SelectMany(segment => segment.Remarks),
            (rows, lines) => $"Passed over {rows} of remarks ({lines})."
        );
        bool canPart = !options.JoinTables && segments.Skip(1).All(next => evidence.IsSetApart(next.Heading.First));
        string remedy = canPart ? " To read one alone, use --table N." : "";
        Tell(
            headers,
            (rows, lines) => $"Passed over {rows} of repeated headers ({lines}): the parts are one table.{remedy}"
        );
        Tell(totals, (rows, lines) => $"Passed over {rows} of totals ({lines}). To keep them, use --totals keep.");
        Tell(
            Grid.Separator is null ? [] : segments.SelectMany(ShortRows),
            (rows, lines) => $"Took the last cells as missing in {rows} shorter than the header ({lines})."
        );
    }

    private IEnumerable<int> ShortRows(Segment segment)
    {
        int named = Array.FindLastIndex(segment.Heading.Names, name => name.Text != "") + 1;
        return segment.Rows.Where(row => Grid[row].Width < named);
    }

    private void Tell(IEnumerable<int> rows, Func<string, string, string> notice)
    {
        int[] lines = [.. rows.Order().Select(row => Grid[row].Line)];
        if (lines.Length > 0)
        {
            notices.Add(notice(NumberText.Count(lines.Length, "row"), LineList.Cite(lines)));
        }
    }
}
