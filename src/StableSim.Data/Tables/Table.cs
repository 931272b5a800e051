using System.Runtime.CompilerServices;
using StableSim.Data.Cells;
using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>The table that was found in a file: its columns' names, and its rows of data.</summary>
/// <param name="Grid">The cells of the whole file or sheet.</param>
/// <param name="Names">The names of the columns that have a name or hold something.</param>
/// <param name="Positions">Which of the grid's columns those are.</param>
/// <param name="Rows">Which of the grid's rows hold data.</param>
/// <param name="Notices">What the user should know about how it was read. Later stages add to it.</param>
internal sealed record Table(
    Grid Grid,
    IReadOnlyList<ColumnName> Names,
    int[] Positions,
    List<int> Rows,
    List<string> Notices
)
{
    /// <summary>The first and last line of the header; null if there is none.</summary>
    public (int First, int Last)? HeaderLines { get; init; }

    /// <summary>Whether a header names the columns: its own, or that of the table above it.</summary>
    public bool HasNames { get; init; }

    /// <summary>For the rows of a joined file that has the columns in another order, where each column is.</summary>
    public Dictionary<int, int[]> Reordered { get; init; } = [];

    public Cell this[int row, int column]
    {
        [MethodImpl(MethodImplOptions.AggressiveInlining)]
        get => Grid[Rows[row], PositionOf(row, column)];
    }

    public string Text(int row, int column) => Grid.Text(Rows[row], PositionOf(row, column));

    public int Line(int row) => Grid[Rows[row]].Line;

    public InputException Error(int row, string problem) => Grid.Error(Rows[row], problem);

    public InputException Error(string problem) => InputException.In(Grid.Source, problem);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private int PositionOf(int row, int column) =>
        Reordered.Count == 0 ? Positions[column] : Moved(Rows[row], Positions[column]);

    private int Moved(int row, int position) =>
        !Reordered.TryGetValue(row, out int[]? order) ? position
        : position < order.Length ? order[position]
        : -1;
}
