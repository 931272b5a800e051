namespace StableSim.Data.Tables;

/// <summary>A header and the rows below it, up to the next header. A table is one segment, or several joined.</summary>
/// <param name="Heading">The header.</param>
/// <param name="Title">The rows of remarks between the data before and this header.</param>
internal sealed record Segment(Heading Heading, IReadOnlyList<int> Title)
{
    /// <summary>The rows of data, totals included.</summary>
    public List<int> Rows { get; } = [];

    /// <summary>The rows of remarks among and after them.</summary>
    public List<int> Remarks { get; } = [];

    /// <summary>The remarks after the last row of data.</summary>
    public IEnumerable<int> Footer => Remarks.Where(row => Rows.Count == 0 || row > Rows[^1]);
}
