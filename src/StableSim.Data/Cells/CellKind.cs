namespace StableSim.Data.Cells;

internal enum CellKind : byte
{
    Empty,

    /// <summary>A mark such as NA or #DIV/0!, which is a missing value wherever it stands.</summary>
    Missing,

    /// <summary>A word such as "none" or ".", which is a missing value among numbers but may be a level.</summary>
    Placeholder,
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
