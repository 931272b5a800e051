using StableSim.Data.Tables;
using StableSim.Data.Text;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Columns;

/// <summary>A table's columns, found by the names that users type.</summary>
internal sealed class ColumnSet
{
    private readonly NameIndex index;
    private readonly MissingCode[] codes;

    public ColumnSet(Table table, DataOptions options)
    {
        (Table, Options, index) = (table, options, new NameIndex(table.Names));
        codes = [.. options.Missing.Select(code => MissingCode.Parse(code, index.Find))];
        All =
        [
            .. Enumerable
                .Range(0, table.Names.Count)
                .Select(i => new Column(table, i, [.. codes.Where(code => code.Column is null || code.Column == i)])),
        ];
        ShownComma = DecimalMark.Shown([.. All.Where(column => column.Type == ColumnType.Numbers)]);
    }

    public Table Table { get; }

    public DataOptions Options { get; }

    public IReadOnlyList<Column> All { get; }

    public List<string> Notices => Table.Notices;

    /// <summary>Whether the columns of numbers together show a decimal comma; null if they show no mark.</summary>
    public bool? ShownComma { get; }

    public static ColumnSet Read(Stream stream, string source, string? wanted, DataOptions options) =>
        new(TableReader.Read(stream, source, wanted, options), options);

    public bool Has(string name) => index.Find(name).Length > 0;

    /// <param name="name">What the user typed.</param>
    /// <param name="hint">A sentence to add if there is no such column.</param>
    public Column Find(string name, string hint = "")
    {
        Column[] found = [.. index.Find(name).Select(i => All[i])];
        string[] names = [.. found.Select(column => column.Name).Distinct()];
        return found.Length == 1 ? found[0]
            : found.Length == 0 ? throw NoSuchColumn(name, hint)
            : names.Length == 1 ? throw Table.Error($"more than one column is called '{name}'. Rename one of them.")
            : throw Table.Error(
                $"'{name}' could mean any of the columns {Spelling.List(names)}. Write its whole name."
            );
    }

    /// <summary>Refuses a file whose columns could only be named by their numbers, unless the user said so.</summary>
    public void RequireHeader()
    {
        if (!Table.HasNames && Options.HeaderRow != 0)
        {
            throw Table.Error(
                0,
                "the file has no header: it begins with data. Add a first line that names the columns, or use "
                    + "--header-row 0 to call them 1, 2 and so on. "
                    + $"If this line does name them, use --header-row {Table.Line(0)}."
            );
        }
    }

    /// <summary>Says which of the user's codes no cell had. Call it once the columns have been read.</summary>
    public void TellOfUnusedCodes()
    {
        if (codes.Where(code => !code.WasFound).Select(code => code.Given).ToArray() is [_, ..] unused)
        {
            Notices.Add(
                $"No cell has {Spelling.List(unused)}, which --missing names. Write a code with a decimal point."
            );
        }
    }

    /// <summary>The rows in which none of some columns is missing. Says which were dropped.</summary>
    public int[] CompleteRows(IEnumerable<(Column Column, Func<int, bool> IsMissing)> used, string remedy)
    {
        bool[] incomplete = new bool[Table.Rows.Count];
        List<string> culprits = [];
        foreach ((Column column, Func<int, bool> isMissing) in used)
        {
            int count = 0;
            for (int row = 0; row < incomplete.Length; row++)
            {
                if (isMissing(row))
                {
                    (incomplete[row], count) = (true, count + 1);
                }
            }

            culprits.AddRange(count > 0 ? [$"'{column.Name}' ({NumberText.Count(count)})"] : []);
        }

        string where = string.Join(", ", culprits.Distinct().Take(20)) + (culprits.Count > 20 ? ", …" : "");
        int[] dropped = [.. Enumerable.Range(0, incomplete.Length).Where(row => incomplete[row]).Select(Table.Line)];
        if (dropped.Length == incomplete.Length)
        {
            throw Table.Error($"every row has a missing value, in {where}. {remedy}");
        }

        if (dropped.Length > 0)
        {
            Notices.Add(
                $"Dropped {NumberText.Count(dropped.Length)} of {NumberText.Count(incomplete.Length)} rows for missing "
                    + $"values in {where}: {LineList.Cite(dropped)}."
            );
        }

        return [.. Enumerable.Range(0, incomplete.Length).Where(row => !incomplete[row])];
    }

    /// <summary>The column may be in another table, sheet or row, so the message says where it was sought.</summary>
    private InputException NoSuchColumn(string name, string hint)
    {
        string[] names = [.. All.Select(column => column.Name).Where(text => text != "")];
        string header =
            Table.HeaderLines is ( > 0 and int first, int last) && Spelling.Nearest(name, names) is null
                ? $"The header was taken from {LineList.Range(first, last)}; --header-row names another."
                : "";
        IEnumerable<string> choices = Notices.Where(notice => notice.Contains("Reading "));
        string[] sentences = [$"there is no column '{name}'.", Spelling.Suggest(name, names), hint, header, .. choices];
        return Table.Error(string.Join(' ', sentences.Where(sentence => sentence != "")));
    }
}
