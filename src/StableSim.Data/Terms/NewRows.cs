using StableSim.Data.Columns;
using StableSim.Experiments;

namespace StableSim.Data.Terms;

/// <summary>The rows of a second file, coded into the regressors of a fitted model, to predict from.</summary>
/// <param name="Source">What messages call the file.</param>
/// <param name="Regressors">A row for each complete row of the file, and the model's columns. At least one row.</param>
/// <param name="Lines">The line of each of those rows.</param>
/// <param name="DroppedLines">The lines of the rows that lack a value, and so get no prediction.</param>
/// <param name="Notices">What was dropped or assumed. Show it to the user.</param>
internal sealed record NewRows(
    string Source,
    double[,] Regressors,
    IReadOnlyList<int> Lines,
    IReadOnlyList<int> DroppedLines,
    IReadOnlyList<string> Notices
)
{
    /// <param name="stream">The file. It needs the model's columns, in any order, but not the response.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="coding">The model's terms.</param>
    /// <param name="options">The options that the fitted file was read with.</param>
    /// <param name="shortName">A column's name in the main row of a header of several.</param>
    public static NewRows Read(
        Stream stream,
        string source,
        Coding coding,
        DataOptions options,
        Func<string, string> shortName
    )
    {
        string[] needed = [.. coding.Variables.SelectMany(variable => variable.Expression.Columns).Distinct()];
        Column Find(ColumnSet set, string name) =>
            set.Find(set.Has(name) || !set.Has(shortName(name)) ? name : shortName(name), "The model needs it.");
        ColumnSet Open(DataOptions given)
        {
            var set = ColumnSet.Read(stream, source, shortName(needed[0]) is [_, ..] key ? key : needed[0], given);
            set.RequireHeader();
            Array.ForEach(needed, name => Find(set, name));
            return set;
        }

        // The file may be laid out like the fitted one, or be a plain list that was typed for the purpose.
        DataOptions values = new()
        {
            Missing = options.Missing,
            DecimalComma = options.DecimalComma,
            Encoding = options.Encoding,
        };
        DataOptions layout = options with { Predictors = null, Factors = values.Factors, Cluster = null };
        ColumnSet columns;
        try
        {
            columns = Open(layout);
        }
        catch (InputException) when (layout != values)
        {
            columns = Open(values);
            columns.Notices.Add(
                "The options that find the fitted table do not fit this file, so it is read without them."
            );
        }

        var frame = new Frame(columns, name => Find(columns, name), coding.Variables, _ => false, "Fill them in.");
        int[] lines = frame.Lines;
        int[] dropped = [.. Enumerable.Range(0, columns.Table.Rows.Count).Select(columns.Table.Line).Except(lines)];
        return new NewRows(source, coding.Matrix(frame), lines, dropped, columns.Notices);
    }
}
