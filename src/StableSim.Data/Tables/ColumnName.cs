namespace StableSim.Data.Tables;

/// <summary>What a header calls a column.</summary>
/// <param name="Text">The name that output shows; empty if the header gives none.</param>
/// <param name="Key">Its part in the header's main row.</param>
/// <param name="Aliases">What else may single it out: its other parts, alone or joined.</param>
internal sealed record ColumnName(string Text, string Key, IReadOnlyList<string> Aliases)
{
    public static ColumnName None { get; } = new("", "", []);

    /// <summary>The name of a column, counted from 0, in a file without a header.</summary>
    public static ColumnName Numbered(int column) => new($"column {column + 1}", $"{column + 1}", [$"V{column + 1}"]);
}
