using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>What can be said of a row without knowing which table it belongs to.</summary>
internal sealed class RowEvidence
{
    private readonly int fewestInRecord;
    private readonly bool doubleSpaced;

    public RowEvidence(Grid grid, string? wanted)
    {
        (Grid, Wanted) = (grid, wanted);
        (int gaps, int lone, int several) = (0, 0, 0);
        for (int row = 0; row < grid.RowCount; row++)
        {
            gaps += grid[row].FollowsGap ? 1 : 0;
            lone += grid[row] is { Numbers: > 0, Filled: 1 } ? 1 : 0;
            several += grid[row] is { Numbers: > 0, Filled: > 1 } ? 1 : 0;
        }

        fewestInRecord = lone > 4 * several ? 1 : 2;
        doubleSpaced = gaps > 3 && 4 * gaps > 3 * grid.RowCount;
    }

    public Grid Grid { get; }

    /// <summary>A column that the header is known to name, if any is.</summary>
    public string? Wanted { get; }

    /// <summary>Whether a row has a number and something beside it, or just a number in a file of one column.</summary>
    public bool IsRecord(int row) => Grid[row].Numbers > 0 && Grid[row].Filled >= fewestInRecord && !IsComment(row);

    /// <summary>Whether an empty line sets a row apart. It means nothing where nearly all rows have one.</summary>
    public bool IsSetApart(int row) => Grid[row].FollowsGap && !doubleSpaced;

    public bool IsComment(int row) =>
        Grid[row, 0].Kind == CellKind.Text
        && Grid.Text(row, 0) is ['#', .. string rest]
        && (rest is [' ' or '#', ..] || (rest == "" && Grid.Separator == ' '));

    /// <summary>Whether a row is a line drawn with dashes, as under a header.</summary>
    public bool IsRule(int row) =>
        Grid[row].Numbers == 0 && Grid[row].Texts > 0 && Texts(row).All(text => text.All("-=_:+*─ ".Contains));

    public bool NamesWanted(int row) =>
        Wanted is not null
        && ColumnNames.Skeleton(Wanted) is var skeleton
        && Texts(row).Any(text => text != "" && ColumnNames.Skeleton(text) == skeleton);

    public bool AreEqual(int row, int other)
    {
        for (int column = 0; column < Grid[row].Extent; column++)
        {
            if (Grid[row, column] != Grid[other, column])
            {
                return false;
            }
        }

        return Grid[row].Extent == Grid[other].Extent;
    }

    public IEnumerable<string> Texts(int row) =>
        Enumerable.Range(0, Grid[row].Extent).Select(column => Grid.Text(row, column));

    /// <summary>The first record from a row on, or the number of rows if there is none.</summary>
    public int NextRecord(int row)
    {
        while (row < Grid.RowCount && !IsRecord(row))
        {
            row++;
        }

        return row;
    }
}
