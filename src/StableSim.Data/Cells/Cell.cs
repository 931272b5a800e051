namespace StableSim.Data.Cells;

/// <summary>A cell as far as it can be understood alone.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Value">
/// The number; for an ambiguous one, its reading with a thousands separator. For a word, its number in the grid.
/// </param>
/// <param name="Notation">A per cent sign or a suffix, which the value already allows for.</param>
internal readonly record struct Cell(CellKind Kind, double Value = 0, Notation Notation = Notation.None)
{
    public bool IsNumber => Kind >= CellKind.Plain;

    /// <summary>The number, given the decimal mark.</summary>
    public double Number(bool decimalComma) =>
        Kind == (decimalComma ? CellKind.AmbiguousComma : CellKind.AmbiguousPoint) ? Value / 1000 : Value;
}
