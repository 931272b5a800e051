using StableSim.Data.Cells;

namespace StableSim.Data.Columns;

/// <summary>Settles whether a column's numbers have decimal commas or decimal points.</summary>
internal static class DecimalMark
{
    /// <summary>The user decides, then the column's own numbers, then the other columns', then the separator.</summary>
    public static bool IsComma(ColumnSet columns, Column column)
    {
        if ((columns.Options.DecimalComma ?? Shown([column])) is bool comma)
        {
            return FirstOf(column, comma ? CellKind.Point : CellKind.Comma) is int row
                ? throw columns.Table.Error(
                    row,
                    $"'{column.Text(row)}' does not fit the decimal {(comma ? "commas" : "points")} of the column "
                        + $"'{column.Name}'. Write all its numbers one way."
                )
                : comma;
        }

        if (column.CountOf(CellKind.AmbiguousComma) + column.CountOf(CellKind.AmbiguousPoint) == 0)
        {
            return false;
        }

        // Semicolons separate where commas are the decimal mark, and there 1.234 may well be a thousand and more.
        int? doubt =
            FirstOf(column, CellKind.AmbiguousComma)
            ?? (columns.Table.Grid.Separator == ';' ? FirstOf(column, CellKind.AmbiguousPoint) : null);
        return columns.ShownComma
            ?? (
                doubt is int at
                    ? throw columns.Table.Error(
                        at,
                        $"'{column.Text(at)}' in the column '{column.Name}' could have a decimal mark or a thousands "
                            + "separator, and no other number shows which. Say so with --decimal comma or "
                            + "--decimal point."
                    )
                    : false
            );
    }

    /// <summary>Whether more numbers of some columns show a comma than a point; null if none shows either.</summary>
    public static bool? Shown(IReadOnlyList<Column> columns)
    {
        long commas = columns.Sum(column => (long)column.CountOf(CellKind.Comma)),
            points = columns.Sum(column => (long)column.CountOf(CellKind.Point));
        return commas + points == 0 ? null : commas > points;
    }

    private static int? FirstOf(Column column, CellKind kind) =>
        column.CountOf(kind) == 0 ? null : column.FirstRow(cell => cell.Kind == kind);
}
