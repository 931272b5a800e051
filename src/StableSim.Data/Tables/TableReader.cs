using StableSim.Data.Cells;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>
/// Reads the rows below a file's header into a <see cref="Table"/>, passing over those that hold no data.
/// </summary>
internal static class TableReader
{
    public static Table Read(Stream stream, string source, string? wanted, DataOptions options)
    {
        using RowSource rows = WorkbookRows.Recognizes(stream)
            ? new WorkbookRows(stream, source)
            : new TextRows(stream, source, wanted);
        List<string> notices = [];
        if (rows is WorkbookRows workbook)
        {
            ChooseSheet(workbook, wanted, options.Sheet, notices);
        }
        else if (options.Sheet is not null)
        {
            throw InputException.In(source, "a sheet was named, but this is a text file. Leave the sheet out.");
        }

        if (rows is TextRows { Encoding.CodePage: 1252 })
        {
            notices.Add("The file is not UTF-8, and is read as Windows-1252.");
        }

        Header header =
            Header.Find(rows, wanted)
            ?? throw InputException.In(source, "the file is empty. It needs a header and rows of data.");
        if (!header.HasWanted && header.Names.All(name => CellParser.Parse(name).Kind is not CellKind.Text))
        {
            throw InputException.At(
                source,
                header.Line,
                "the file has no header: it begins with data. Add a first line that names the columns."
            );
        }

        var lines = new List<int>();
        var table = new Table(
            source,
            [.. header.Names.Select(name => new Column(name))],
            lines,
            rows.Separator,
            notices
        );
        ReadBody(rows, header, table, lines);
        return lines.Count > 0
            ? table
            : throw InputException.At(source, header.Line, "there are no rows below the header. Add the data.");
    }

    private static void ChooseSheet(WorkbookRows workbook, string? wanted, string? sheet, List<string> notices)
    {
        Header? HeaderOf(int number)
        {
            workbook.Sheet = number;
            return Header.Find(workbook, wanted);
        }

        workbook.Sheet = sheet is not null
            ? workbook.FindSheet(sheet)
            : Enumerable
                .Range(0, workbook.Sheets.Count)
                .MaxBy(number => HeaderOf(number) is { } header ? (header.HasWanted ? 2 : 1) : 0);
        if (sheet is null && workbook.Sheets.Count > 1)
        {
            notices.Add($"Reading the sheet '{workbook.Sheets[workbook.Sheet]}'. Choose another with --sheet.");
        }
    }

    private static void ReadBody(RowSource rows, Header header, Table table, List<int> lines)
    {
        List<int> skipped = [],
            padded = [];
        int width = header.Names.Length,
            named = Array.FindLastIndex(header.Names, name => name != "") + 1;
        int totalLine = FindTotals(rows, header);
        for (rows.Restart(); rows.MoveNext();)
        {
            (int first, int last) = FilledCells(rows);
            if (rows.Line <= header.Line || last < 0)
            {
                continue;
            }

            if (IsRemark(rows, header, first, last, totalLine))
            {
                skipped.Add(rows.Line);
                continue;
            }

            if (last >= width)
            {
                throw InputException.At(
                    table.Source,
                    rows.Line,
                    $"the row has {last + 1} cells, but the header on line {header.Line} has {width}. "
                        + $"A cell with a {(rows.Separator == ',' ? "comma in it, a decimal comma too," : "separator in it")} must be in double quotes."
                );
            }

            for (int i = 0; i < width; i++)
            {
                table.Columns[i].Add(rows.Read(i), rows.Text(i));
            }

            lines.Add(rows.Line);
            if (rows.Count < named)
            {
                padded.Add(rows.Line);
            }
        }

        if (skipped.Count > 0)
        {
            table.Notices.Add(
                $"Passed over {NumberText.Count(skipped.Count, "line")} of remarks, "
                    + $"totals or repeated headers ({Table.Cite(skipped)})."
            );
        }

        if (padded.Count > 0)
        {
            table.Notices.Add(
                $"Took the last cells as missing in {NumberText.Count(padded.Count, "row")} shorter than the header "
                    + $"({Table.Cite(padded)})."
            );
        }
    }

    private static (int First, int Last) FilledCells(RowSource rows)
    {
        int first = 0,
            last = rows.Count - 1;
        while (last >= 0 && rows.Text(last).IsEmpty)
        {
            last--;
        }

        while (first < last && rows.Text(first).IsEmpty)
        {
            first++;
        }

        return (first, last);
    }

    /// <summary>The line from which all rows begin with a word such as Total or Mean, each a different one.</summary>
    private static int FindTotals(RowSource rows, Header header)
    {
        int from = int.MaxValue;
        HashSet<string> words = [];
        for (rows.Restart(); rows.MoveNext();)
        {
            (int first, int last) = FilledCells(rows);
            if (first < last && rows.Line > header.Line)
            {
                bool total = ColumnNames.IsTotal(rows.Text(first));
                if (total ? !words.Add(rows.Text(first).ToString()) : from < rows.Line)
                {
                    return int.MaxValue;
                }

                from = total ? Math.Min(from, rows.Line) : from;
            }
        }

        return from;
    }

    /// <summary>A row with one cell of text, a comment, a row of totals, or the header again.</summary>
    private static bool IsRemark(RowSource rows, Header header, int first, int last, int totalLine)
    {
        ReadOnlySpan<char> start = rows.Text(first);
        return start is not [>= '0' and <= '9', ..]
            && rows.Read(first).Kind == CellKind.Text
            && (
                (first == last && header.Names.Length > 1)
                || (first == 0 && start is ['#', ' ', ..])
                || rows.Line >= totalLine
                || Enumerable
                    .Range(first, last - first + 1)
                    .All(i => i < header.Names.Length && rows.Text(i).SequenceEqual(header.Names[i]))
            );
    }
}
