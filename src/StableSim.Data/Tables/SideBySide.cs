using StableSim.Data.Cells;
using StableSim.Data.Text;

namespace StableSim.Data.Tables;

/// <summary>Parts tables that stand side by side, with empty columns between them.</summary>
/// <remarks>
/// An empty column may also be a spacer within one table, so it takes more: the same name on both sides, or sides that
/// end on different rows.
/// </remarks>
internal static class SideBySide
{
    /// <summary>
    /// The one of them that the user chose, or that has the wanted column. All of it if it is one table.
    /// </summary>
    public static Table Choose(Table table, string? wanted, int? number)
    {
        List<int[]> blocks = [];
        for (int start = 0, end = 1; end <= table.Positions.Length; end++)
        {
            if (end == table.Positions.Length || table.Positions[end] > table.Positions[end - 1] + 1)
            {
                blocks.Add([.. Enumerable.Range(start, end - start)]);
                start = end;
            }
        }

        // A lone column beside a table holds notes, which are left out later.
        blocks.RemoveAll(block => block.Count(column => table.Names[column].Text != "") < 2);
        int[] heights = blocks.Count > 1 ? [.. blocks.Select(block => Height(table, block))] : [0];
        bool shareNames = blocks
            .SelectMany(block => block.Select(column => table.Names[column].Text).Distinct())
            .CountBy(name => name)
            .Any(use => use is { Key: not "", Value: > 1 });
        int count = shareNames || heights.Max() - heights.Min() > 1 ? blocks.Count : 1;
        if (number > count || number < 1)
        {
            throw table.Error(
                $"there is no table {number}: the file has {NumberText.Count(count, "table")}. Correct --table."
            );
        }

        if (count == 1)
        {
            return table;
        }

        int[] named = wanted is null ? [] : new NameIndex(table.Names).Find(wanted);
        int chosen = number - 1 ?? Math.Max(0, blocks.FindIndex(block => block.Intersect(named).Any()));
        if (number is null)
        {
            table.Notices.Add(
                $"The file has {count} tables side by side. Reading table {chosen + 1}. Choose another with --table N, "
                    + "or join them with --table all."
            );
        }

        return table with
        {
            Names = [.. blocks[chosen].Select(column => table.Names[column])],
            Positions = [.. blocks[chosen].Select(column => table.Positions[column])],
            Rows = table.Rows[..heights[chosen]],
        };
    }

    private static int Height(Table table, int[] block)
    {
        int height = table.Rows.Count;
        while (height > 1 && block.All(column => table[height - 1, column].Kind == CellKind.Empty))
        {
            height--;
        }

        return height;
    }
}
