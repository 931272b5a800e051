namespace StableSim.Experiments;

/// <summary>What to take from a data file, and how to settle what the file leaves open.</summary>
public sealed record DataOptions
{
    /// <summary>The predictors. If omitted: all other columns, except dates, identifiers and empty ones.</summary>
    public IReadOnlyList<string>? Predictors { get; init; }

    /// <summary>Columns to treat as factors although they hold numbers.</summary>
    public IReadOnlyList<string> Factors { get; init; } = [];

    /// <summary>
    /// True for decimal commas and false for decimal points. If omitted, the file must show which it has.
    /// </summary>
    public bool? DecimalComma { get; init; }

    /// <summary>A workbook's sheet. If omitted, the first visible one that has the response.</summary>
    public string? Sheet { get; init; }

    /// <summary>
    /// Numbers or words that stand for a missing value, such as <c>-99.99</c>. <c>age=99</c> holds for one column.
    /// </summary>
    public IReadOnlyList<string> Missing { get; init; } = [];

    /// <summary>Which of several tables to read, counted from 1. If omitted, the first that has the response.</summary>
    public int? Table { get; init; }

    /// <summary>Whether to read all the tables that have the same columns as one.</summary>
    public bool JoinTables { get; init; }

    /// <summary>
    /// The line on which the header begins, counted from 1. With 0 there is none, and the columns are called
    /// <c>column 1</c>, <c>column 2</c> and so on. If omitted, it is found.
    /// </summary>
    public int? HeaderRow { get; init; }

    /// <summary>The line on which that header ends. If omitted, rows of units and the like are found.</summary>
    public int? LastHeaderRow { get; init; }

    /// <summary>
    /// True if rows labelled like totals are data, and false if the last such rows are not. If omitted, their numbers
    /// must show which.
    /// </summary>
    public bool? KeepTotals { get; init; }

    /// <summary>The file to read from a zip archive. If omitted, its only table.</summary>
    public string? Member { get; init; }

    /// <summary>What separates the cells of a text file. If omitted, it is found.</summary>
    public char? Separator { get; init; }

    /// <summary>
    /// The encoding of a text file that has no byte-order mark, such as <c>shift_jis</c>. If omitted, it is found.
    /// </summary>
    public string? Encoding { get; init; }

    /// <summary>A column that says which rows belong together. It is not among the default predictors.</summary>
    public string? Cluster { get; init; }
}
