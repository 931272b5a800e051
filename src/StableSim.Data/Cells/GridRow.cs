namespace StableSim.Data.Cells;

/// <summary>A row of a <see cref="Grid"/>, and what can be counted in it.</summary>
internal record struct GridRow
{
    /// <summary>The line of the file on which it begins.</summary>
    public int Line { get; init; }

    /// <summary>Whether an empty line stands before it.</summary>
    public bool FollowsGap { get; init; }

    /// <summary>Where the grid keeps its first cell.</summary>
    public int Start { get; init; }

    /// <summary>Its cells as written, with the empty ones at the end.</summary>
    public int Width { get; set; }

    /// <summary>Its cells up to the last that is not empty.</summary>
    public int Extent { get; set; }

    /// <summary>The cells that are not empty.</summary>
    public int Filled { get; set; }

    public int Numbers { get; set; }

    /// <summary>The cells of the kind <see cref="CellKind.Text"/>.</summary>
    public int Texts { get; set; }
}
