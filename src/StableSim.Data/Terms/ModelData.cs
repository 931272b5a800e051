using StableSim.Data.Bytes;
using StableSim.Data.Tables;
using StableSim.Data.Terms;
using StableSim.Estimation;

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

    /// <summary>Reads a seekable stream. With no response, it is a design.</summary>
    internal static ModelData Read(Stream stream, string source, string? response, DataOptions options) =>
        new ModelBuilder(TableReader.Read(stream, source, response, options), options).Build(response);

    internal static ModelData ReadRegressors(string path, IReadOnlyList<string>? columns)
    {
        using Stream stream = UserFile.Open(path);
        return Read(stream, path, null, new DataOptions { Predictors = columns });
    }
}
