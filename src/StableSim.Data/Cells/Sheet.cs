using System.Globalization;
using StableSim.Data.Text;

namespace StableSim.Data.Cells;

/// <summary>The cells of a worksheet that hold something, and its merged ranges. All is counted from 0.</summary>
internal sealed class Sheet(string source)
{
    private readonly PagedList<Entry> entries = new();
    private readonly HashSet<int> usedColumns = [];

    public List<Range> Merged { get; } = [];

    public List<string> Notices { get; } = [];

    /// <summary>A date as text that is known for one.</summary>
    public static string Spell(DateTime date) => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    /// <summary>Adds a number, or text if that is not null. Cells come row by row, from left to right.</summary>
    public void Add(int row, int column, double number, string? text)
    {
        if (text is not null && (text = text.Trim()) == "")
        {
            return;
        }

        if (entries.Count > 0 && (row, column).CompareTo((Last.Row, Last.Column)) <= 0)
        {
            throw new InvalidDataException("Its cells are out of order");
        }

        entries.Add(new Entry(row, column, number, text));
        usedColumns.Add(column);
        if (entries.Count > DataLimits.Cells)
        {
            throw DataLimits.Exceeded(source, DataLimits.Cells, "cells");
        }
    }

    /// <summary>The cells, with each merged cell's value in all of its range.</summary>
    /// <remarks>
    /// Rows and columns that hold nothing of their own stay empty: there the merging only makes cells larger.
    /// </remarks>
    public Grid ToGrid()
    {
        var grid = new Grid(source);
        grid.Notices.AddRange(Notices);
        int[] columns = [.. usedColumns.Order()];
        var ranges = Merged.DistinctBy(range => (range.Top, range.Left)).ToDictionary(range => (range.Top, range.Left));
        List<(Range Range, Entry Value)> inForce = [];
        List<Entry> cells = [];
        for (int next = 0, covered = -1; next < entries.Count; cells.Clear())
        {
            int row = entries[next].Row;
            for (; next < entries.Count && entries[next].Row == row; next++)
            {
                cells.Add(entries[next]);
            }

            grid.BeginRow(row + 1, followsGap: row > covered + 1);
            inForce.RemoveAll(merge => merge.Range.Bottom < row);

            // A lone cell merged across from the left edge is a title or a note, and not a value for each column.
            bool isTitle = inForce.Count == 0 && cells is [Entry only] && only.Column == columns[0];
            foreach (Entry cell in cells)
            {
                if (ranges.TryGetValue((row, cell.Column), out Range range))
                {
                    inForce.Add((isTitle ? range with { Right = range.Left } : range, cell));
                }
            }

            covered = inForce.Count == 0 ? row : inForce.Min(merge => merge.Range.Bottom);
            Write(inForce.Count == 0 ? cells : Spread(cells, inForce, columns), grid);
        }

        return grid;
    }

    private Entry Last => entries[entries.Count - 1];

    private static IEnumerable<Entry> Spread(List<Entry> own, List<(Range Range, Entry Value)> merges, int[] columns)
    {
        int IndexFrom(int column) => Array.BinarySearch(columns, column) is int at && at >= 0 ? at : ~at;
        return merges
            .SelectMany(merge =>
                columns
                    .Skip(IndexFrom(merge.Range.Left))
                    .TakeWhile(column => column <= merge.Range.Right)
                    .Select(column => merge.Value with { Column = column })
            )
            .Concat(own)
            .DistinctBy(cell => cell.Column)
            .OrderBy(cell => cell.Column);
    }

    private static void Write(IEnumerable<Entry> cells, Grid grid)
    {
        foreach (Entry cell in cells)
        {
            grid.SkipTo(cell.Column);
            if (cell.Text is null)
            {
                grid.Add(cell.Number);
            }
            else
            {
                grid.Add(cell.Text);
            }
        }

        grid.EndRow();
    }

    public readonly record struct Range(int Top, int Left, int Bottom, int Right);

    private readonly record struct Entry(int Row, int Column, double Number, string? Text);
}
