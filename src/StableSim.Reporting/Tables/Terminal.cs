using Spectre.Console;
using StableSim.Experiments.Summaries;

namespace StableSim.Reporting.Tables;

/// <summary>
/// Draws tables in a terminal. If one is too wide, what stands beside each value goes below it; if that is not enough,
/// it is cut between columns, never inside a number.
/// </summary>
internal static class Terminal
{
    private const int Gap = 2,
        ProseWidth = 30,
        HeadingWidth = 14;

    /// <summary>Text without control characters, which a terminal would obey.</summary>
    public static string Safe(string text) => string.Concat(text.Select(c => char.IsControl(c) && c != '\n' ? ' ' : c));

    public static void Write(IAnsiConsole console, TextTable table) => Write(console, [table]);

    /// <summary>Several tables, and below them each of their notes once.</summary>
    public static void Write(IAnsiConsole console, IReadOnlyList<TextTable> tables)
    {
        foreach (TextTable table in tables)
        {
            Draw(console, table);
        }

        string notes = string.Join(' ', Marks.Each(tables, "*", "~"));
        console.Write(new Text(notes == "" ? "\n" : $"{notes}\n\n", new Style(decoration: Decoration.Dim)));
    }

    private static void Draw(IAnsiConsole console, TextTable table)
    {
        int room = console.Profile.Width;
        bool stacked = Widths(table, stacked: false).Sum() >= room;
        int[] widths = Widths(table, stacked);
        (int labels, int widest) = (1 + widths[..table.LabelColumns].Sum(), widths[table.LabelColumns..].Max());
        console.Profile.Width = Math.Max(room, labels + widest);
        foreach (TextTable piece in widths.Sum() < room ? [table] : table.Split(Math.Max(1, (room - labels) / widest)))
        {
            console.Write(new Text(Safe(piece.Title) + "\n", new Style(decoration: Decoration.Bold)));
            console.Write(Grid(piece, stacked));
        }

        console.Profile.Width = room;
    }

    private static int[] Widths(TextTable table, bool stacked) =>
        [
            .. table.Header.Select(
                (heading, column) =>
                    Gap
                    + table
                        .Rows.Select(row => Shown(row[column], stacked))
                        .Append(Heading(heading))
                        .SelectMany(text => text.Split('\n'))
                        .Max(line => line.GetCellWidth())
            ),
        ];

    private static Table Grid(TextTable table, bool stacked)
    {
        var grid = new Table { Border = TableBorder.Horizontal };
        foreach ((int i, string heading) in table.Header.Index())
        {
            grid.AddColumn(
                new TableColumn(new Text(Heading(heading)))
                {
                    NoWrap = true,
                    Alignment = table.IsText(i) ? Justify.Left : Justify.Right,
                    Padding = new Padding(i == 0 ? 0 : Gap - 1, 0, 0, 0),
                }
            );
        }

        foreach (IReadOnlyList<TextTable.Cell> row in table.Rows)
        {
            grid.AddRow(
                row.Select(cell => new Text(
                    Shown(cell, stacked),
                    new Style(decoration: cell.Standing == Standing.Best ? Decoration.Bold : Decoration.None)
                ))
            );
        }

        return grid;
    }

    /// <summary>
    /// Each setting on a line, and a long one on two, so that no heading is much wider than its numbers.
    /// </summary>
    private static string Heading(string text) =>
        string.Join(
            '\n',
            Safe(text).Split(", ").Select(part => part.Length > HeadingWidth ? part.Replace(" = ", "\n= ") : part)
        );

    /// <summary>A phrase broken at commas into lines that leave room for the numbers.</summary>
    private static string Wrapped(string text) =>
        Safe(text)
            .Split(", ")
            .Aggregate((sofar, part) =>
                sofar + (sofar.Length - sofar.LastIndexOf('\n') + part.Length < ProseWidth ? ", " : ",\n") + part
            );

    private static string Shown(TextTable.Cell cell, bool stacked) =>
        cell.Standing switch
        {
            Standing.Best => "* ",
            Standing.Level => "~ ",
            _ => "",
        }
        + (cell.IsProse && stacked ? Wrapped(cell.Text) : Safe(cell.Text).Replace('\n', ' '))
        + (
            cell.Aside is null ? ""
            : stacked ? "\n" + cell.Aside.Replace(") ", ")\n")
            : " " + cell.Aside
        );
}
