namespace StableSim.Data.Cells;

internal enum CellKind : byte
{
    Missing,
    Text,
    Date,

    /// <summary>A number that reads the same in all locales. The kinds from here on are all numbers.</summary>
    Plain,

    /// <summary>A number that shows that the decimal mark is a point.</summary>
    Point,

    /// <summary>A number that shows that it is a comma.</summary>
    Comma,

    /// <summary>Such as 1.234, which is a thousand and more where the decimal mark is a comma.</summary>
    AmbiguousPoint,

    /// <summary>Such as 1,234.</summary>
    AmbiguousComma,
}
