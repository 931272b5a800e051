using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>The row of a file that names its columns. Titles and comments may stand above it.</summary>
/// <param name="Line">Where it is.</param>
/// <param name="Names">The names, empty for a column that has none.</param>
/// <param name="HasWanted">Whether it names the column that was looked for.</param>
internal sealed record Header(int Line, string[] Names, bool HasWanted)
{
    private const int RowsProbed = 120;

    /// <summary>Finds the header; null if the file has no two cells on a line.</summary>
    /// <param name="rows">The file.</param>
    /// <param name="wanted">A column that the header is known to name, if any is.</param>
    public static Header? Find(RowSource rows, string? wanted)
    {
        var top = new List<Row>();
        for (rows.Restart(); top.Count < RowsProbed && rows.MoveNext();)
        {
            string[] cells =
            [
                .. Enumerable.Range(0, rows.Count).Select(i => ColumnNames.Clean(rows.Text(i).ToString())),
            ];
            if (cells.Any(cell => cell != ""))
            {
                top.Add(
                    new Row(
                        rows.Line,
                        cells,
                        Enumerable.Range(0, rows.Count).Count(i => rows.Read(i).Kind >= CellKind.Plain)
                    )
                );
            }
        }

        if (top.Count == 0)
        {
            return null;
        }

        // A title may be cut into cells too, but into fewer than the header, which is as wide as the data below it.
        int width = top.Skip(top.Count / 2).Max(row => row.Filled);
        int firstData = top.FindIndex(row =>
            row.Numbers > 0 && 2 * row.Filled > width && (row.Filled == width || 2 * row.Numbers > row.Filled)
        );
        Row[] naming =
        [
            .. top.Where(row =>
                row.Filled >= Math.Min(2, width)
                && wanted is not null
                && row.Cells.Any(cell => ColumnNames.Alike(cell, wanted))
            ),
        ];
        Row header = (naming.Length > 0 ? naming : top.Take(firstData > 0 ? firstData : 1)).MaxBy(row =>
            (Math.Min(row.Filled, width), row.Numbers == 0, row.Cells[0] is not ['#', ..])
        )!;

        // NumPy puts a comment sign before the header, and R's write.table gives the row names no name at all.
        string[] names =
        [
            header.Cells[0] is ['#', ' ', .. string first] ? first : header.Cells[0],
            .. header.Cells[1..],
        ];
        names = rows.Separator == ' ' && names[0] == "#" ? names[1..] : names;
        Row[] below = [.. top.Where(row => row.Line > header.Line && row.Filled > 1)];
        bool rowNames =
            below.Length > 0
            && below.All(row => row.Cells.Length == names.Length + 1)
            && below.Any(row => row.Cells[^1] != "")
            && below.DistinctBy(row => row.Cells[0]).Count() == below.Length
            && !below.Any(row => row.Cells[0].AsSpan().ContainsAny('.', ',') && row.Numbers == row.Filled);
        return new Header(header.Line, rowNames ? ["", .. names] : names, naming.Length > 0);
    }

    private sealed record Row(int Line, string[] Cells, int Numbers)
    {
        public int Filled { get; } = Cells.Count(cell => cell != "");
    }
}
