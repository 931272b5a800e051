using StableSim.Data.Cells;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>The tables of a grid, and the choice among them.</summary>
internal sealed class Layout
{
    private const int MostListed = 6;

    private readonly DataOptions options;
    private readonly List<List<Segment>> tables = [];

    /// <summary>Segments that may continue the table before them or may not.</summary>
    private readonly HashSet<Segment> doubtful = new(ReferenceEqualityComparer.Instance);

    public Layout(Grid grid, string? wanted, DataOptions options)
    {
        (Evidence, this.options) = (new RowEvidence(grid, wanted), options);
        List<Segment> segments = grid.HasSchema ? [WholeGrid()] : Cut();
        var joining = new Joining(Evidence, segments[^1]);
        foreach (Segment segment in segments)
        {
            bool? continues = tables.Count > 0 ? Continues(joining, tables[^1], segment) : false;
            if (continues is null)
            {
                doubtful.Add(segment);
            }

            if (continues != true)
            {
                tables.Add([]);
            }

            tables[^1].Add(segment);
        }

        // Parts that an empty line sets apart are joined unless the user asks for one of them.
        if (options.Table is not null && Count == 1 && segments.Skip(1).All(s => Evidence.IsSetApart(s.Heading.First)))
        {
            tables = [.. segments.Select(segment => new List<Segment> { segment })];
        }
    }

    public RowEvidence Evidence { get; }

    public int Count => tables.Count;

    public bool HasWanted => tables.Any(NamesWanted);

    private Grid Grid => Evidence.Grid;

    /// <summary>
    /// The table that the user chose, or else the first that has the wanted column, or else the first.
    /// </summary>
    public List<Segment> Choose(List<string> notices)
    {
        if (Count == 1)
        {
            return tables[0];
        }

        int chosen = options.Table - 1 ?? Math.Max(0, tables.FindIndex(NamesWanted));
        if (chosen < 0 || chosen >= Count)
        {
            throw InputException.In(
                Grid.Source,
                $"there is no table {options.Table}. {Listing()} Choose with --table."
            );
        }

        if (options is { Table: null, JoinTables: true })
        {
            List<Segment> joined =
            [
                .. tables.SelectMany(t => t).Where(s => Joining.Order(tables[chosen][0], s) is not null),
            ];
            notices.Add($"{Listing()} Those with the same columns as table {chosen + 1} are read as one.");
            return joined;
        }

        if (options.Table is null && chosen + 1 < Count && doubtful.Contains(tables[chosen + 1][0]))
        {
            throw Grid.Error(
                tables[chosen + 1][0].Heading.First,
                "the header comes again here, and nothing shows whether the table goes on or another begins. "
                    + $"Join them with --table all, or choose one with --table {chosen + 1} or --table {chosen + 2}."
            );
        }

        if (options.Table is null)
        {
            notices.Add(
                $"{Listing()} Reading table {chosen + 1}. Choose another with --table N, or join them with --table all."
            );
        }

        return tables[chosen];
    }

    private bool NamesWanted(List<Segment> table) => table[0].Heading.Has(Evidence.Wanted);

    private static bool? Continues(Joining joining, List<Segment> table, Segment next) =>
        Joining.Order(table[0], next) is null ? false : joining.Continues(table[0], table[^1], next);

    private string Listing()
    {
        string Lines(List<Segment> table) =>
            LineList.Range(
                Grid[table[0].Heading.First].Line,
                Grid[table[^1].Rows.LastOrDefault(table[^1].Heading.Key)].Line
            );
        return $"The file has {Count} tables: {string.Join(", ", tables.Take(MostListed).Select(Lines))}"
            + (Count > MostListed ? " and more." : ".");
    }

    private Segment WholeGrid()
    {
        var segment = new Segment(new HeadingFinder(Evidence).Stated(0, 0), []);
        segment.Rows.AddRange(Enumerable.Range(1, Grid.RowCount - 1));
        return segment;
    }

    private List<Segment> Cut()
    {
        var finder = new HeadingFinder(Evidence);
        if (options.HeaderRow is int line)
        {
            int? last = options.LastHeaderRow is int lastLine ? Math.Max(RowAt(line), RowUpTo(lastLine)) : null;
            return Segmenter.Cut(Evidence, options, line == 0 ? finder.Absent() : finder.Stated(RowAt(line), last));
        }

        List<Segment> segments = Segmenter.Cut(Evidence, options, finder.First());
        int first = 0;
        while (first + 1 < segments.Count && IsPreamble(segments[first], segments[first + 1]))
        {
            first++;
        }

        return first == 0 ? segments : Segmenter.Cut(Evidence, options, segments[first].Heading);
    }

    /// <summary>
    /// Whether a segment only describes what follows: it has one row, or pairs of a word and its value.
    /// </summary>
    private bool IsPreamble(Segment segment, Segment next)
    {
        bool arePairs =
            segment.Rows.All(row => Grid[row].Filled <= 2 && Grid[row, Grid.FirstFilled(row)].Kind == CellKind.Text)
            && segment.Rows.DistinctBy(row => Grid[row, Grid.FirstFilled(row)]).Count() == segment.Rows.Count;
        bool isWanted = segment.Heading.Has(Evidence.Wanted) && segment.Rows.Count > 3;
        return (segment.Rows.Count <= 1 || (arePairs && !isWanted))
            && Joining.Order(segment, next) is null
            && !next.Heading.IsAbsent;
    }

    private int RowUpTo(int line) => Enumerable.Range(0, Grid.RowCount).Count(row => Grid[row].Line <= line) - 1;

    private int RowAt(int line) =>
        RowUpTo(line) is >= 0 and int row && Grid[row].Line == line
            ? row
            : throw InputException.At(
                Grid.Source,
                line,
                "there is nothing here. Give --header-row the line of the names."
            );
}
