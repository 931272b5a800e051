using StableSim.Data.Bytes;
using StableSim.Data.Cells;
using StableSim.Data.Tables;
using StableSim.Data.Terms;
using StableSim.Estimation;
using StableSim.Estimation.Options;

namespace StableSim.Experiments;

/// <summary>A user's data file, read into the response and regressors of a linear model.</summary>
/// <remarks>
/// It reads delimited text and Excel workbooks as people save them. Rows with missing values are dropped, and text
/// columns become factors with their first level as the baseline. <see cref="Notices"/> tells of every such step.
/// </remarks>
/// <example><code>RegressionFit fit = ModelData.Read("returns.csv", "stock").ToRegression().Fit();</code></example>
public sealed class ModelData
{
    internal ModelData(string source) => Source = source;

    /// <summary>What was dropped, left out or assumed. Show it to the user.</summary>
    public IReadOnlyList<string> Notices { get; internal init; } = [];

    /// <summary>
    /// The regressors' names. A factor has one for each level but its first, named as in R: the column, then the level.
    /// No two are the same: where they would be, the level is set in brackets.
    /// </summary>
    public IReadOnlyList<string> Names { get; internal init; } = [];

    internal string Source { get; }

    internal string ResponseName { get; init; } = "";

    internal double[] Response { get; init; } = [];

    internal double[,] Regressors { get; init; } = new double[0, 0];

    /// <summary>For each regressor, the file's column that it comes from.</summary>
    internal IReadOnlyList<string> Columns { get; init; } = [];

    /// <summary>For each row that was kept, its line in the file.</summary>
    internal IReadOnlyList<int> Lines { get; init; } = [];

    /// <summary>Reads a file.</summary>
    /// <param name="path">Delimited text or an Excel workbook.</param>
    /// <param name="response">The response's column.</param>
    /// <param name="options">The predictors, and more.</param>
    /// <exception cref="InputException">The file cannot be read as a table, or a column cannot be used.</exception>
    public static ModelData Read(string path, string response, DataOptions? options = null)
    {
        using Stream stream = UserFile.Open(path);
        return Read(stream, path, response, options ?? new());
    }

    /// <summary>The model, ready to be fitted.</summary>
    /// <exception cref="InputException">There are too few rows, or columns are constant or collinear.</exception>
    public Regression ToRegression()
    {
        try
        {
            return new Regression(Response, Regressors, Names);
        }
        catch (ArgumentException error)
        {
            throw InputException.In(Source, error.Message);
        }
    }

    /// <summary>
    /// The positions of the regressors that a name stands for: all of a column's or a term's, or one by its label.
    /// </summary>
    /// <exception cref="InputException">The name stands for nothing, or for more than one thing.</exception>
    internal int[] TermsOf(string name)
    {
        int[] Where(Func<int, bool> matches) => [.. Enumerable.Range(0, Names.Count).Where(matches)];
        int[] ofTerm = Where(k => Columns[k] == name);
        int[] exact = ofTerm.Length > 0 ? ofTerm : Where(k => Names[k] == name);
        if (exact.Length > 0)
        {
            return exact;
        }

        int[] alike = Where(k => ColumnNames.Alike(Columns[k], name));
        string[] meant = [.. alike.Select(k => Columns[k]).Distinct()];
        return meant.Length == 1
            ? alike
            : throw InputException.In(
                Source,
                meant.Length == 0
                    ? $"'{name}' is not a predictor. {Spelling.Suggest(name, [.. Columns.Distinct()])}"
                    : $"'{name}' could mean any of {Spelling.List(meant)}. Write the name exactly."
            );
    }

    /// <summary>Reads a seekable stream. With no response, it is a design.</summary>
    internal static ModelData Read(Stream stream, string source, string? response, DataOptions options) =>
        new ModelBuilder(TableReader.Read(stream, source, response, options), options).Build(response);

    internal static ModelData ReadRegressors(string path, IReadOnlyList<string>? columns, DataOptions? options = null)
    {
        using Stream stream = UserFile.Open(path);
        return Read(stream, path, null, (options ?? new()) with { Predictors = columns });
    }
}
