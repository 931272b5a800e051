namespace StableSim.Data.Tables;

/// <summary>The rows of a grid that name a table's columns.</summary>
/// <param name="First">The first row that the names are made of.</param>
/// <param name="Key">The main row, which has the wanted name if any has.</param>
/// <param name="BodyStart">The row after the last. It is <paramref name="First"/> if there is no header.</param>
/// <param name="Names">A name for each column.</param>
/// <param name="Profile">What the columns hold.</param>
internal sealed record Heading(int First, int Key, int BodyStart, ColumnName[] Names, Profile Profile)
{
    public bool IsAbsent => First == BodyStart;

    public bool Has(string? wanted) => wanted is not null && new NameIndex(Names).Find(wanted).Length > 0;
}
