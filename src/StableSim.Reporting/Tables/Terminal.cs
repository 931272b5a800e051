using Spectre.Console;
using StableSim.Experiments.Measures;

namespace StableSim.Reporting.Tables;

/// <summary>Draws tables in a terminal. One that is too wide is cut between columns, never inside a number.</summary>
internal static class Terminal
{
    /// <summary>Text without control characters, which a terminal would obey.</summary>
    public static string Safe(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public static void Write(IAnsiConsole console, TextTable table)
    {
        int Width(int column) => 3 + Math.Max(table.Header[column].Split(", ").Max(line => line.Length), table.Rows.Max(row => Plain(row[column]).Length + 2));
        int labels = Enumerable.Range(0, table.LabelColumns).Sum(Width), widest = Enumerable.Range(table.LabelColumns, table.Header.Count - table.LabelColumns).Max(Width);
        int room = console.Profile.Width;
        bool fits = Enumerable.Range(0, table.Header.Count).Sum(Width) <= room;
        console.Profile.Width = Math.Max(room, labels + widest);
        foreach (TextTable piece in fits ? [table] : table.Split(Math.Max(1, (room - labels) / widest)))
        {
            console.Write(new Text(Safe(piece.Title) + "\n", new Style(decoration: Decoration.Bold)));
            console.Write(Grid(piece));
        }

        console.Profile.Width = room;
        string notes = Marks.Notes(table, "*", "~");
        console.Write(new Text(notes == "" ? "\n" : $"{notes}\n\n", new Style(decoration: Decoration.Dim)));
    }

    private static Table Grid(TextTable table)
    {
        var grid = new Table { Border = TableBorder.Horizontal };
        foreach ((int i, string heading) in table.Header.Index())
        {
            grid.AddColumn(new TableColumn(new Text(Safe(heading).Replace(", ", "\n"))) { NoWrap = true, Alignment = i < table.LabelColumns ? Justify.Left : Justify.Right });
        }

        foreach (IReadOnlyList<TextTable.Cell> row in table.Rows)
        {
            grid.AddRow(row.Select(cell => new Text(
                cell.Standing switch { Standing.Best => "* ", Standing.Level => "~ ", _ => "" } + Plain(cell),
                new Style(decoration: cell.Standing == Standing.Best ? Decoration.Bold : Decoration.None))));
        }

        return grid;
    }

    private static string Plain(TextTable.Cell cell) => Safe(cell.Aside is null ? cell.Text : $"{cell.Text} {cell.Aside}").Replace('\n', ' ');
}
