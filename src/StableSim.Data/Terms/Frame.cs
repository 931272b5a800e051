using StableSim.Data.Columns;
using StableSim.Data.Formulas;

namespace StableSim.Data.Terms;

/// <summary>The rows of a table that have all of a model's variables, and the variables' values in them.</summary>
internal sealed class Frame
{
    private readonly Func<string, Column> find;
    private readonly Dictionary<Column, double[]> numbers = [];
    private readonly Dictionary<Variable, string?[]> levels = [];
    private readonly int[] rows;

    /// <param name="columns">The table.</param>
    /// <param name="find">Gives the column of a name.</param>
    /// <param name="variables">The variables.</param>
    /// <param name="mayBeFactor">Whether the user could have a variable read as categories instead.</param>
    /// <param name="remedy">What to do if no row is complete.</param>
    public Frame(
        ColumnSet columns,
        Func<string, Column> find,
        IEnumerable<Variable> variables,
        Func<Variable, bool> mayBeFactor,
        string remedy
    )
    {
        (Columns, this.find) = (columns, find);
        var used = new OrderedDictionary<Column, Func<int, bool>>();
        foreach (Variable variable in variables)
        {
            foreach (Column column in variable.Expression.Columns.Select(find))
            {
                if (variable.IsFactor)
                {
                    string?[] all = levels[variable] = [
                        .. Enumerable
                            .Range(0, column.RowCount)
                            .Select(row => column.LevelAt(row, variable.HasNumericLevels)),
                    ];
                    used.TryAdd(column, row => all[row] is null);
                }
                else if (!numbers.ContainsKey(column))
                {
                    double[] values = numbers[column] = NumericColumn.Read(columns, column, mayBeFactor(variable));
                    used[column] = row => double.IsNaN(values[row]);
                }
            }
        }

        rows = columns.CompleteRows(used.Select(entry => (entry.Key, entry.Value)), remedy);
    }

    public ColumnSet Columns { get; }

    public int Count => rows.Length;

    public int[] Lines => [.. rows.Select(Columns.Table.Line)];

    public double[] Numbers(Variable variable) =>
        new Arithmetic(Count, name => Kept(numbers[find(name)]), Error).Of(variable.Expression);

    public string[] Levels(Variable factor) => Kept(levels[factor])!;

    public Exception Error(int row, string problem) => Columns.Table.Error(rows[row], problem);

    private T[] Kept<T>(T[] all) => all.Length == rows.Length ? all : Array.ConvertAll(rows, row => all[row]);
}
