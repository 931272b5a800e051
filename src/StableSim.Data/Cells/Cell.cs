namespace StableSim.Data.Cells;

/// <summary>A cell as far as it can be understood alone.</summary>
/// <param name="Kind">What it holds.</param>
/// <param name="Value">The number. For an ambiguous one, its reading with a thousands separator.</param>
/// <param name="IsPercent">Whether it had a per cent sign, which the value already allows for.</param>
internal readonly record struct Cell(CellKind Kind, double Value = 0, bool IsPercent = false);
