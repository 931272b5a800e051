using StableSim.Data.Cells;
using StableSim.Data.Tables;

namespace StableSim.Data.Columns;

/// <summary>Settles a numeric column's values: which decimal mark it has, and that nothing else is in it.</summary>
internal static class NumericColumn
{
    /// <summary>The value of each row, NaN where it is missing.</summary>
    public static double[] Read(Table table, Column column, bool? statedComma)
    {
        bool comma = HasDecimalComma(table, column, statedComma);
        double[] values = new double[table.Lines.Count];
        for (int row = 0; row < values.Length; row++)
        {
            values[row] =
                column.KindAt(row) >= CellKind.Plain ? column.NumberAt(row, comma)
                : column.LevelAt(row) is not { } word || CellParser.MeansMissing(word) ? double.NaN
                : throw table.Error(
                    row,
                    $"'{word}' in the column '{column.Name}' is not a number. Correct it, "
                        + "or leave the cell empty if the value "
                        + "is missing. If the column holds categories, name it in --factors."
                );
            if (double.IsInfinity(values[row]))
            {
                throw table.Error(
                    row,
                    $"the column '{column.Name}' has an infinite value. Correct it, "
                        + "or leave the cell empty to drop the row."
                );
            }
        }

        if (column.HasPercent)
        {
            table.Notices.Add($"Percentages in '{column.Name}' are read as fractions: 5% is 0.05.");
        }

        return values;
    }

    /// <summary>The column's own numbers decide, then the other columns', then the separator.</summary>
    private static bool HasDecimalComma(Table table, Column column, bool? stated)
    {
        bool? own = stated ?? Shown(column.CountOf(CellKind.Comma), column.CountOf(CellKind.Point));
        if (own is bool comma)
        {
            return column.Example(comma ? CellKind.Point : CellKind.Comma) is var (row, text)
                ? throw table.Error(
                    row,
                    $"'{text}' does not fit the decimal {(comma ? "commas" : "points")} of the column "
                        + $"'{column.Name}'. Write all its numbers one way."
                )
                : comma;
        }

        Column[] numeric = [.. table.Columns.Where(other => other.IsNumeric)];
        bool? shown = Shown(
            numeric.Sum(other => other.CountOf(CellKind.Comma)),
            numeric.Sum(other => other.CountOf(CellKind.Point))
        );
        (int Row, string Text)? doubt =
            column.Example(CellKind.AmbiguousComma)
            ?? (table.Separator == ';' ? column.Example(CellKind.AmbiguousPoint) : null);
        return shown
            ?? (
                doubt is var (at, example)
                    ? throw table.Error(
                        at,
                        $"'{example}' in the column '{column.Name}' could have a decimal mark or a thousands "
                            + "separator, and no other number "
                            + "shows which. Say so with --decimal comma or --decimal point."
                    )
                    : false
            );

        static bool? Shown(int commas, int points) => commas + points == 0 ? null : commas > points;
    }
}
