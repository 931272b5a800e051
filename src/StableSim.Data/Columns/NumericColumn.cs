using StableSim.Data.Cells;
using StableSim.Data.Tables;
using StableSim.Data.Text;

namespace StableSim.Data.Columns;

/// <summary>Reads a column as numbers, and makes sure that nothing else is in it.</summary>
internal static class NumericColumn
{
    private const int MostCategories = 20;

    /// <summary>A lone 12B among small numbers is a house number or a slip, and not twelve billion.</summary>
    private const double MostJump = 1e5;

    /// <summary>The value of each row, NaN where it is missing.</summary>
    /// <param name="columns">The table.</param>
    /// <param name="column">The column.</param>
    /// <param name="mayBeFactor">Whether the user could have the column read as categories instead.</param>
    public static double[] Read(ColumnSet columns, Column column, bool mayBeFactor)
    {
        Table table = columns.Table;
        if (
            (
                column.CountOf(CellKind.Text) + column.CountOf(CellKind.Date) > 0
                    ? FirstWord(column)
                    : StraySuffix(column)
            )
            is int at
        )
        {
            throw table.Error(
                at,
                $"'{column.Text(at)}' in the column '{column.Name}' is not a number. "
                    + $"{Remedy(columns, column, at, mayBeFactor)}"
            );
        }

        bool comma = DecimalMark.IsComma(columns, column);
        double[] values = new double[column.RowCount];
        for (int row = 0; row < values.Length; row++)
        {
            Cell cell = column[row];
            double value = cell.Number(comma);
            values[row] = cell.IsNumber && !column.IsCode(value, cell) ? value : double.NaN;
            if (double.IsInfinity(values[row]))
            {
                throw table.Error(
                    row,
                    $"the column '{column.Name}' has an infinite value. Correct it, "
                        + "or leave the cell empty to drop the row."
                );
            }
        }

        if (column.Percentages > 0)
        {
            table.Notices.Add($"Percentages in '{column.Name}' are read as fractions: 5% is 0.05.");
        }

        if (column.Suffixes > 0 && column.FirstRow(cell => cell.Notation == Notation.Suffix) is int first)
        {
            table.Notices.Add(
                $"K, M, B and T in '{column.Name}' are read as thousands, millions, billions and trillions: "
                    + $"{column.Text(first)} is {NumberText.Exact(column[first].Number(comma))}."
                    + (mayBeFactor ? " If they are labels, name the column in --factors." : "")
            );
        }

        table.Notices.AddRange(LikelyCodes.Notices(table, column, values));
        return values;
    }

    /// <summary>Refuses a column that is not one of numbers at all, as opposed to one with a mistake in it.</summary>
    public static void Require(ColumnSet columns, Column column, string role)
    {
        if (column.Type != ColumnType.Numbers && 2 * column.Numbers <= column.Filled)
        {
            string content = column.Type switch
            {
                ColumnType.Empty => "no values",
                ColumnType.Dates => "dates",
                _ => $"text such as '{column.Text(FirstWord(column) ?? 0)}'",
            };
            string remedy =
                column.Numbers > 0 && column.Type == ColumnType.Text
                    ? "If such words stand for missing values, name them in --missing."
                    : "Choose another column.";
            throw columns.Table.Error($"{role} '{column.Name}' holds {content}, not numbers. {remedy}");
        }
    }

    private static int? FirstWord(Column column) =>
        column.FirstRow(cell => cell.Kind is CellKind.Text or CellKind.Date);

    private static int? StraySuffix(Column column)
    {
        if (column.Suffixes == 0 || 2 * column.Suffixes >= column.Numbers)
        {
            return null;
        }

        Cell[] cells =
        [
            .. Enumerable.Range(0, column.RowCount).Select(row => column[row]).Where(cell => cell.IsNumber),
        ];
        double largestBare = cells
            .Where(cell => cell.Notation != Notation.Suffix)
            .Max(cell => Math.Abs(cell.Number(false)));
        double smallest = cells
            .Where(cell => cell.Notation == Notation.Suffix)
            .Min(cell => Math.Abs(cell.Number(false)));
        return largestBare > 0 && smallest > MostJump * largestBare
            ? column.FirstRow(cell => cell.Notation == Notation.Suffix)
            : null;
    }

    /// <summary>The advice follows from where the word stands and from what stands beside it.</summary>
    private static string Remedy(ColumnSet columns, Column column, int row, bool mayBeFactor)
    {
        Table table = columns.Table;
        Column[] numeric = [.. columns.All.Where(other => other.Type == ColumnType.Numbers)];
        string word = column.Text(row);
        bool recurs = Enumerable.Range(0, column.RowCount).Any(other => other != row && column[other] == column[row]);
        int words = numeric.Count(other => other[row].Kind is CellKind.Text or CellKind.Date);
        if (
            !recurs
            && row == 0
            && table.HeaderLines is (int first, _)
            && 2 * words >= numeric.Length
            && (words > 1 || !word.Any(char.IsDigit))
        )
        {
            return $"If the line is part of the header, use --header-row {first}-{table.Line(row)}. "
                + "Otherwise correct it, or name it in --missing if it stands for a missing value.";
        }

        if (!recurs && words > 1 && words == numeric.Length)
        {
            return "If another table begins on this line, choose one with --table. Otherwise remove the line.";
        }

        string remedy =
            column[row].Kind == CellKind.Date
                ? "It reads as a date, which a spreadsheet may have made of it. Correct it."
            : word.Any(char.IsDigit) ? "Correct it: a cell holds one number, without a unit or a remark."
            : "Correct it, or name it in --missing if it stands for a missing value.";
        return mayBeFactor && column.Distinct(MostCategories + 1) <= Math.Min(MostCategories, column.RowCount / 2)
            ? $"{remedy} If the column holds categories, name it in --factors."
            : remedy;
    }
}
