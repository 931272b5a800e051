using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>Makes the columns' names out of one or more rows of a header.</summary>
internal sealed class HeaderNames(RowEvidence evidence, Profile profile)
{
    private const string Midnight = " 00:00:00";

    /// <summary>Only so many parts are also joined in every way, since the ways grow with their square.</summary>
    private const int MostJoined = 5;

    private Grid Grid => evidence.Grid;

    /// <summary>
    /// The main row and those below it make the names. Rows above it join in only where the others leave a column of
    /// numbers unnamed or two alike, or where the user has joined them, because they may as well be titles.
    /// </summary>
    public Heading Build(int top, int key, int end)
    {
        int[] rows = [.. Enumerable.Range(top, end - top).Where(row => row == key || AddsParts(row, key))];
        List<string[]> parts = [.. rows.Select(Cells)];
        int width = parts.Max(cells => cells.Length),
            main = Array.IndexOf(rows, key);
        parts = [.. parts.Select(cells => cells.Concat(Enumerable.Repeat("", width - cells.Length)).ToArray())];
        string? index = TakeIndexName(parts, main);
        SpreadGroups(parts);

        ColumnName[] NamesFrom(int first) =>
            [
                .. Enumerable
                    .Range(0, width)
                    .Select(column =>
                        column == 0 && index is not null
                            ? new ColumnName(index, index, [])
                            : Name([.. parts.Select(cells => cells[column])], first, main)
                    ),
            ];

        ColumnName[] names = NamesFrom(main);
        ColumnName[] longer = main > 0 ? NamesFrom(0) : names;
        bool Spell(ColumnName[] all) => all.Any(name => name.Text == evidence.Wanted);
        return Unclear(longer) < Unclear(names) || (Spell(longer) && !Spell(names))
            ? new Heading(top, key, end, longer, profile)
            : new Heading(key, key, end, names, profile);
    }

    /// <summary>How many columns of values have no name, or one that an earlier column has.</summary>
    public int Unclear(ColumnName[] names, int from = 0)
    {
        HashSet<string> seen = [""];
        return profile.Used.Count(column =>
            column >= from && (column >= names.Length || !seen.Add(names[column].Text))
        );
    }

    /// <summary>
    /// How far to the right of a header's cells their columns are: NumPy puts a comment sign before the names, and
    /// R's write.table gives the row names no cell at all.
    /// </summary>
    public int Shift(int row) =>
        Grid.Separator == ' ' && Grid.Text(row, 0) == "#" ? -1
        : Grid.Separator is not null && LacksRowNameCell(row) ? 1
        : 0;

    private static ColumnName Name(string[] parts, int first, int main)
    {
        // A cell that is merged down says the same in each row.
        static string[] Once(string[] all) => [.. all.Where((part, i) => part != "" && (i == 0 || part != all[i - 1]))];
        string[] own = Once(parts);
        List<string> aliases = own.Length > 1 ? [.. own, string.Join(' ', own)] : [.. own];
        for (int length = 2; length < own.Length && own.Length <= MostJoined; length++)
        {
            aliases.AddRange(
                Enumerable.Range(0, own.Length - length + 1).Select(i => string.Join(' ', own, i, length))
            );
        }

        aliases.AddRange(
            own.Where(p => p.EndsWith(Midnight, StringComparison.Ordinal)).Select(p => p[..^Midnight.Length])
        );
        return new ColumnName(string.Join(' ', Once(parts[first..])), parts[main], aliases);
    }

    /// <summary>Under several rows of names, pandas gives the name of the first column a row of its own.</summary>
    private string? TakeIndexName(List<string[]> parts, int main)
    {
        // Under a single row of names, a lone word is the first column's unit.
        if (parts[main][0] != "" && (parts.Count < 3 || profile.HasFractions(0)))
        {
            return null;
        }
        if (main == parts.Count - 1 || parts[^1] is not [[_, ..] name, _, ..] || parts[^1].Skip(1).Any(p => p != ""))
        {
            return null;
        }

        parts.RemoveAt(parts.Count - 1);
        return name;
    }

    /// <summary>A heading over a group of columns is written once, over the first of them.</summary>
    private static void SpreadGroups(List<string[]> parts)
    {
        for (int row = parts.Count - 2; row >= 0; row--)
        {
            (string[] upper, string[] lower) = (parts[row], parts[row + 1]);
            for (int column = 1; column < upper.Length; column++)
            {
                if (upper[column] == "" && lower[column] != "" && lower[column - 1] != "")
                {
                    upper[column] = upper[column - 1];
                }
            }
        }
    }

    private bool AddsParts(int row, int key) => !evidence.IsRule(row) && !evidence.AreEqual(row, key);

    private string[] Cells(int row)
    {
        // A dash in a row of units says that there is none.
        string[] cells =
        [
            .. Enumerable
                .Range(0, Grid[row].Width)
                .Select(column => ColumnNames.Clean(Grid.Text(row, column)))
                .Select(text => text is "-" or "--" or "–" ? "" : text),
        ];
        cells[0] = cells[0] is ['#', ' ', .. string first] ? first : cells[0];
        return Shift(row) switch
        {
            1 => ["", .. cells],
            -1 => cells[1..],
            _ => cells,
        };
    }

    /// <summary>Every record has one cell more, and begins with a label of its own that is not a fraction.</summary>
    private bool LacksRowNameCell(int row) =>
        profile.Rows.Count > 0
        && profile.Rows.All(record => Grid[record].Width == Grid[row].Width + 1)
        && profile.Rows.Any(record => Grid[record].Extent == Grid[record].Width)
        && profile.Rows.DistinctBy(record => Grid[record, 0]).Count() == profile.Rows.Count
        && !profile.Rows.Any(record =>
            Grid[record, 0].Kind > CellKind.Plain && Grid[record].Numbers == Grid[record].Filled
        );
}
