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

    /// <summary>A workbook's sheet. If omitted, the first that has the response.</summary>
    public string? Sheet { get; init; }
}
