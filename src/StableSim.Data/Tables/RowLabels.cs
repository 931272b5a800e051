using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>What the dates in a table's first column show about where one table ends.</summary>
internal static class RowLabels
{
    private const int RowsSampled = 5;

    /// <summary>A number that is the same for dates of one form, such as months; null if rows are not dated.</summary>
    public static int? Form(Grid grid, IReadOnlyList<int> rows) =>
        rows.Count > 1
        && rows.Take(RowsSampled).Select(row => Form(grid, row)).Distinct().ToArray() is [int form and not 0]
            ? form
            : null;

    /// <summary>Whether the second rows begin with a date that the first have had.</summary>
    public static bool Restart(Grid grid, List<int> before, List<int> after) =>
        before.Any(row => Label(grid, row) == Label(grid, after[0]));

    /// <summary>
    /// The digits of a date that is one number; the runs of digits, negated, of one that is spelled out.
    /// </summary>
    public static int Form(Grid grid, int row)
    {
        Cell label = Label(grid, row);
        if (label.Kind != CellKind.Date)
        {
            return label.Kind == CellKind.Plain ? Periods.Digits(label.Value) : 0;
        }

        string text = grid.Text(row, grid.FirstFilled(row));
        return -text.Where((c, i) => char.IsDigit(c) && (i == 0 || !char.IsDigit(text[i - 1]))).Count();
    }

    private static Cell Label(Grid grid, int row) => grid[row, grid.FirstFilled(row)];
}
