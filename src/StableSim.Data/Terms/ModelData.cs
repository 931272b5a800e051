using System.Text.RegularExpressions;
using StableSim.Data.Bytes;
using StableSim.Data.Tables;
using StableSim.Data.Terms;
using StableSim.Estimation;

namespace StableSim.Experiments;

/// <summary>A user's data file, read into the response and regressors of a linear model.</summary>
/// <remarks>
/// It reads delimited text, Excel workbooks and Parquet files as people save them, packed or not. Rows with missing
/// values are dropped, and text columns become factors with their first level as the baseline.
/// <see cref="Notices"/> tells of every such step.
/// </remarks>
/// <example><code>RegressionFit fit = ModelData.Read("returns.csv", "stock").ToRegression().Fit();</code></example>
public sealed partial class ModelData
{
    private readonly Coding coding;
    private readonly DataOptions options;

    internal ModelData(string source, Coding coding, DataOptions options) =>
        (Source, this.coding, this.options) = (source, coding, options);

    /// <summary>What was dropped, left out or assumed. Show it to the user.</summary>
    public IReadOnlyList<string> Notices { get; internal init; } = [];

    /// <summary>
    /// The regressors' names. A factor has one for each level but its first, named as in R: the column, then the level.
    /// No two are the same: where they would be, the level is set in brackets.
    /// </summary>
    public IReadOnlyList<string> Names => coding.Names;

    /// <summary>
    /// For each row that was kept, the number from 0 of its group in <see cref="DataOptions.Cluster"/>; null if no
    /// such column was named.
    /// </summary>
    public IReadOnlyList<int>? Clusters { get; internal init; }

    internal string Source { get; }

    internal string ResponseName { get; init; } = "";

    internal double[] Response { get; init; } = [];

    internal double[,] Regressors { get; init; } = new double[0, 0];

    /// <summary>For each column's name, its part in the main row of a header of several rows.</summary>
    internal IReadOnlyDictionary<string, string> ShortNames { get; init; } = new Dictionary<string, string>();

    /// <summary>For each row that was kept, its line in the file.</summary>
    internal IReadOnlyList<int> Lines { get; init; } = [];

    /// <summary>Reads a file.</summary>
    /// <param name="path">Delimited text, an Excel workbook or a Parquet file, or one of them in .gz or .zip.</param>
    /// <param name="response">The response's column.</param>
    /// <param name="options">The predictors, and more.</param>
    /// <exception cref="InputException">The file cannot be read as a table, or a column cannot be used.</exception>
    public static ModelData Read(string path, string response, DataOptions? options = null)
    {
        using Stream stream = UserFile.Open(path);
        return Read(stream, path, response, options ?? new());
    }

    /// <summary>
    /// Reads a file into the model that a formula describes, with the terms and labels that R gives it.
    /// </summary>
    /// <param name="path">The file.</param>
    /// <param name="formula">Such as <c>log(y) ~ a + I(a^2) + a:g</c>. It is parsed, and never run as code.</param>
    /// <param name="options">What the file leaves open. The formula names the predictors.</param>
    /// <exception cref="InputException">The formula or the file cannot be read, or they do not fit.</exception>
    public static ModelData ReadFormula(string path, string formula, DataOptions? options = null)
    {
        ArgumentNullException.ThrowIfNull(formula);
        using Stream stream = UserFile.Open(path);
        return new ModelBuilder(stream, path, null, formula, options ?? new()).Build();
    }

    /// <summary>The model, ready to be fitted.</summary>
    /// <exception cref="InputException">There are too few rows, or columns are constant or collinear.</exception>
    public Regression ToRegression()
    {
        try
        {
            var regression = new Regression(Response, Regressors, Names) { Lines = Lines };
            if (Clusters is not null)
            {
                regression.SetClusters(Clusters);
            }

            return regression;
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
    internal int[] TermsOf(string name) => TermNames.Find(coding, name, Source, column => ShortNames[column]);

    /// <summary>Reads a second, seekable file into the same regressors.</summary>
    /// <exception cref="InputException">
    /// It lacks a column, has a new level, or a value outside a function's domain.
    /// </exception>
    internal NewRows ReadNew(Stream stream, string source) =>
        NewRows.Read(stream, source, coding, options, column => ShortNames[column]);

    /// <summary>Reads a seekable stream. With no response, it is a design.</summary>
    internal static ModelData Read(Stream stream, string source, string? response, DataOptions options) =>
        new ModelBuilder(stream, source, response, null, options).Build();

    internal static ModelData ReadRegressors(string path, IReadOnlyList<string>? columns, DataOptions? options = null)
    {
        using Stream stream = UserFile.Open(path);
        if (StoredDesign().IsMatch(Path.GetFileName(path)))
        {
            // A result folder's copy holds the regressors and nothing else, so nothing about it is left to be judged.
            options = new()
            {
                Separator = ',',
                HeaderRow = 1,
                LastHeaderRow = 1,
                KeepTotals = true,
            };
            columns ??= [.. TableReader.Read(stream, path, null, options).Names.Select(name => name.Text)];
        }

        return Read(stream, path, null, (options ?? new()) with { Predictors = columns });
    }

    [GeneratedRegex(@"^design-[0-9a-f]{12}\.csv$")]
    private static partial Regex StoredDesign();
}
