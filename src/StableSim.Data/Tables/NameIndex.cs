using StableSim.Data.Cells;
using StableSim.Data.Text;

namespace StableSim.Data.Tables;

/// <summary>Finds the columns that a name which a user typed may mean.</summary>
internal sealed class NameIndex(IReadOnlyList<ColumnName> names)
{
    /// <summary>From the surest way of naming a column to the loosest. The first that finds any decides.</summary>
    private static readonly (Func<ColumnName, IEnumerable<string>> Spellings, bool Exact)[] Ways =
    [
        (name => [name.Text], true),
        (name => [name.Key], true),
        (name => [name.Text], false),
        (name => [name.Key], false),
        (name => name.Aliases, true),
        (name => name.Aliases, false),
    ];

    private readonly ILookup<string, int>?[] lookups = new ILookup<string, int>?[Ways.Length];

    public int[] Find(string typed)
    {
        for (int way = 0; way < Ways.Length; way++)
        {
            (Func<ColumnName, IEnumerable<string>> spellings, bool exact) = Ways[way];
            Func<string, string> form = exact ? Accents.Compose : ColumnNames.Skeleton;
            lookups[way] ??= names
                .SelectMany((name, column) => spellings(name).Where(text => text != "").Select(text => (text, column)))
                .ToLookup(entry => form(entry.text), entry => entry.column);
            if (lookups[way]![form(typed)].Distinct().ToArray() is [_, ..] found)
            {
                return found;
            }
        }

        return [];
    }
}
