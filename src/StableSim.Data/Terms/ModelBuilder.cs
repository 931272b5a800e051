using StableSim.Data.Cells;
using StableSim.Data.Columns;
using StableSim.Data.Tables;
using StableSim.Data.Text;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Terms;

/// <summary>Chooses a table's columns, drops incomplete rows and codes factors.</summary>
internal sealed class ModelBuilder(Table table, DataOptions options)
{
    private int RowCount => table.Lines.Count;

    public ModelData Build(string? responseName)
    {
        Column? response = responseName is null ? null : Find(responseName);
        Column[] factors = [.. options.Factors.Select(Find)];
        Column[] predictors = options.Predictors is null
            ?
            [
                .. table
                    .Columns.Where(column => column != response && (factors.Contains(column) || Keep(column)))
                    .Select(column => Find(column.Name)),
            ]
            : [.. options.Predictors.Select(Find).Distinct()];
        Check(response, predictors, factors);

        Dictionary<Column, double[]> numbers = predictors
            .Where(column => column.IsNumeric && !factors.Contains(column))
            .Prepend(response)
            .OfType<Column>()
            .ToDictionary(column => column, column => NumericColumn.Read(table, column, options.DecimalComma));
        int[] rows = CompleteRows([.. predictors.Prepend(response).OfType<Column>()], numbers);
        Term[] terms =
        [
            .. predictors.SelectMany(column =>
                numbers.TryGetValue(column, out double[]? values)
                    ? [new Term(column.Name, column.Name, column, row => values[row])]
                    : Indicators(column, rows)
            ),
        ];
        if (terms.Length > DataLimits.Regressors || (double)terms.Length * rows.Length > DataLimits.DesignValues)
        {
            throw table.Error(
                $"{NumberText.Count(terms.Length, "regressor")} in {NumberText.Count(rows.Length, "row")} are more "
                    + "than can be fitted. Choose fewer with --predictors."
            );
        }

        double[,] regressors = new double[rows.Length, terms.Length];
        for (int i = 0; i < rows.Length; i++)
        {
            for (int k = 0; k < terms.Length; k++)
            {
                regressors[i, k] = terms[k].ValueAt(rows[i]);
            }
        }

        return new ModelData(table.Source)
        {
            Notices = table.Notices,
            Names = Labels.MakeDistinct([.. terms.Select(term => (term.Name, term.Bracketed))], table.Notices),
            Columns = [.. terms.Select(term => term.Column.Name)],
            ResponseName = response?.Name ?? "",
            Response = response is null ? [] : [.. rows.Select(row => numbers[response][row])],
            Regressors = regressors,
            Lines = [.. rows.Select(row => table.Lines[row])],
        };
    }

    private static bool HoldsDates(Column column) => 2 * column.CountOf(CellKind.Date) > column.Words + column.Numbers;

    private Column Find(string name)
    {
        Column[] named = [.. table.Columns.Where(column => column.Name != "")],
            exact = [.. named.Where(column => column.Name == name)];
        return (exact.Length > 0 ? exact : [.. named.Where(column => ColumnNames.Alike(column.Name, name))]) switch
        {
            [Column only] => only,
            [] => throw table.Error(
                $"there is no column '{name}'. {Spelling.Suggest(name, [.. named.Select(column => column.Name)])}"
            ),
            _ => throw table.Error($"more than one column is called '{name}'. Rename one of them."),
        };
    }

    private void Check(Column? response, Column[] predictors, Column[] factors)
    {
        string? problem =
            response is { IsNumeric: false }
                ? $"the response '{response.Name}' holds "
                    + $"{(response.Words == 0 ? "no values" : HoldsDates(response) ? "dates" : "text")}, not numbers. "
                    + "Choose another column."
            : predictors.Contains(response)
                ? $"'{response!.Name}' is the response, so it cannot be a predictor too. Remove it from the predictors."
            : factors.Except(predictors).FirstOrDefault() is { } unused
                ? $"'{unused.Name}' is named as a factor, but is not a predictor. Add it to the predictors, "
                    + "or remove it."
            : predictors.Length == 0
                ? $"no column is left to be a predictor. {string.Join(' ', table.Notices)} Name the predictors with "
                    + "--predictors."
            : predictors.Except(factors).FirstOrDefault(HoldsDates) is { } dates
                ? $"'{dates.Name}' holds dates. Turn them into numbers, such as days since the first."
            : null;
        if (problem is not null)
        {
            throw table.Error(problem.Replace("  ", " "));
        }
    }

    /// <summary>Whether a column that the user did not ask for belongs in the model. Says why if it does not.</summary>
    private bool Keep(Column column)
    {
        int filled =
            column.Words > 0 && !column.IsNumeric
                ? RowCount - column.CountOf(CellKind.Missing)
                : column.Words + column.Numbers;
        string? reason =
            filled == 0 ? "it is empty"
            : column.Name == "" ? "it has no name, as row names do"
            : HoldsDates(column) || ColumnNames.IsDate(column.Name) ? "it holds dates"
            : column.Name is "X" or "X.1"
            && table.Columns.Count(other => other.Name != "") > 2
            && NumbersTheRows(column)
                ? "it numbers the rows, as row names saved again by R do"
            : column.IsNumeric && !ColumnNames.IsLabel(column.Name) ? null
            : !column.IsNumeric && (2 * filled < RowCount || Distinct(column) == 1)
                ? "its text is mostly empty or never changes"
            : Distinct(column) > (column.IsNumeric ? 0.9 : 0.5) * filled && !HasFractions(column)
                ? "it looks like an identifier"
                    + (
                        column.Example(CellKind.Text)?.Text is [>= '0' and <= '9', ..]
                            ? ", or like numbers whose unit must be removed"
                            : ""
                    )
            : null;
        if (reason is not null && (filled > 0 || column.Name != ""))
        {
            string name =
                column.Name == "" ? $"column {table.Columns.ToList().IndexOf(column) + 1}" : $"'{column.Name}'";
            table.Notices.Add(
                $"Left out {name}: {reason}.{(filled == 0 || column.Name == "" || HoldsDates(column) ? "" : " To use it, list it in --predictors.")}"
            );
        }

        if (reason is null && column.IsNumeric && (NumbersTheRows(column) || ColumnNames.IsLabel(column.Name)))
        {
            table.Notices.Add(
                $"'{column.Name}' may only label rows or groups, but gets a slope. Leave it out with --predictors, "
                    + "or name it in --factors."
            );
        }

        return reason is null;

        static bool HasFractions(Column c) => c.IsNumeric && c.CountOf(CellKind.Plain) < c.Numbers;
    }

    private bool NumbersTheRows(Column column) =>
        Enumerable
            .Range(0, RowCount)
            .All(row => column.KindAt(row) == CellKind.Plain && column.NumberAt(row, false) == row + 1);

    private int Distinct(Column column) =>
        Enumerable.Range(0, RowCount).Select(column.LevelAt).OfType<string>().Distinct().Count();

    private int[] CompleteRows(Column[] used, Dictionary<Column, double[]> numbers)
    {
        bool[] incomplete = new bool[RowCount];
        var culprits = new List<string>();
        foreach (Column column in used)
        {
            double[]? values = numbers.GetValueOrDefault(column);
            int[] missing =
            [
                .. Enumerable
                    .Range(0, RowCount)
                    .Where(row => values is null ? column.KindAt(row) == CellKind.Missing : double.IsNaN(values[row])),
            ];
            Array.ForEach(missing, row => incomplete[row] = true);
            culprits.AddRange(missing.Length > 0 ? [$"'{column.Name}' ({NumberText.Count(missing.Length)})"] : []);
        }

        int[] dropped = [.. table.Lines.Where((_, row) => incomplete[row])];
        if (dropped.Length == RowCount)
        {
            throw table.Error(
                $"every row has a missing value, in {string.Join(", ", culprits)}. "
                    + "Leave such columns out with --predictors."
            );
        }

        if (dropped.Length > 0)
        {
            table.Notices.Add(
                $"Dropped {NumberText.Count(dropped.Length)} of {NumberText.Count(RowCount)} rows for missing values "
                    + $"in {string.Join(", ", culprits)}: {Table.Cite(dropped)}."
            );
        }

        return [.. Enumerable.Range(0, RowCount).Where(row => !incomplete[row])];
    }

    /// <summary>
    /// Treatment contrasts: levels are sorted, and each but the first gets a column of zeros and ones.
    /// </summary>
    private IEnumerable<Term> Indicators(Column column, int[] rows)
    {
        string[] levels =
        [
            .. rows.Select(row => column.LevelAt(row)!)
                .Distinct()
                .OrderBy(level => NumberText.TryParse(level, out double number) ? number : double.MaxValue)
                .ThenBy(level => level, StringComparer.OrdinalIgnoreCase)
                .ThenByDescending(level => level, StringComparer.Ordinal),
        ];
        if (levels.Length == 1 || levels.Length >= rows.Length - 1)
        {
            throw table.Error(
                levels.Length == 1
                    ? $"'{column.Name}' is constant, so its effect cannot be told from the intercept. Leave it out."
                    : $"'{column.Name}' has {levels.Length} levels in {rows.Length} rows, too many for a factor. "
                        + "Leave it out."
            );
        }

        string? twin = levels
            .Skip(1)
            .Where((level, i) => level.Equals(levels[i], StringComparison.OrdinalIgnoreCase))
            .FirstOrDefault();
        table.Notices.Add(
            $"'{column.Name}' is a factor with {levels.Length} levels; the baseline is '{levels[0]}'."
                + (twin is null ? "" : $" Levels that differ only in letter case, as '{twin}' does, are kept apart.")
        );
        return levels
            .Skip(1)
            .Select(level => new Term(
                column.Name + level,
                $"{column.Name}[{level}]",
                column,
                row => column.LevelAt(row) == level ? 1 : 0
            ));
    }

    private sealed record Term(string Name, string Bracketed, Column Column, Func<int, double> ValueAt);
}
