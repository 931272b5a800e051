using StableSim.Data.Bytes;
using StableSim.Data.Cells;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>Takes a file through the first stages: from bytes to cells, and from cells to the table.</summary>
internal static class TableReader
{
    /// <param name="stream">The file, which must be seekable.</param>
    /// <param name="source">What messages call it.</param>
    /// <param name="wanted">A column that the header is known to name, if any is.</param>
    /// <param name="options">What the user has stated.</param>
    public static Table Read(Stream stream, string source, string? wanted, DataOptions options)
    {
        List<string> notices = [];
        Layout layout =
            ReadLayout(Contents.Of(stream, source, options, notices), source, wanted, options, notices)
            ?? throw InputException.In(source, "the file is empty. It needs a header and rows of data.");
        notices.AddRange(layout.Evidence.Grid.Notices);
        Table table = new TableAssembly(layout.Evidence, layout.Choose(notices), options, notices).Build();
        return options.JoinTables ? table : SideBySide.Choose(table, wanted, layout.Count == 1 ? options.Table : null);
    }

    private static Layout? ReadLayout(
        Contents contents,
        string source,
        string? wanted,
        DataOptions options,
        List<string> notices
    )
    {
        Layout? LayoutOf(Grid grid) => grid.RowCount == 0 ? null : new Layout(grid, wanted, options);
        if (contents.Kind is FileKind.XmlWorkbook or FileKind.BinaryWorkbook)
        {
            using Workbook book = Workbook.Guarded<Workbook>(
                source,
                () =>
                    contents.Kind == FileKind.XmlWorkbook
                        ? new XmlWorkbook(contents.Stream, source)
                        : new BinaryWorkbook(contents.Stream, source)
            );
            return options.Sheet is null
                ? FirstSheetWith(book, wanted, options, notices)
                : LayoutOf(book.Read(FindSheet(book, options.Sheet)));
        }

        if (options.Sheet is not null)
        {
            throw InputException.In(source, "a sheet was named, but this is not a workbook. Leave the sheet out.");
        }

        return LayoutOf(
            contents.Kind == FileKind.Parquet
                ? ParquetCells.Read(contents.Stream, source)
                : DelimitedText.Read(contents.Stream, source, wanted, options)
        );
    }

    /// <summary>
    /// The first visible sheet that has the wanted column; else the first with numbers, or with anything.
    /// </summary>
    private static Layout? FirstSheetWith(Workbook book, string? wanted, DataOptions options, List<string> notices)
    {
        const int Suits = 3;
        (Layout? best, int bestRank, string name) = (null, 0, "");
        for (int sheet = 0; sheet < book.Sheets.Count && bestRank < Suits; sheet++)
        {
            Grid? grid = book.Sheets[sheet].IsHidden ? null : book.Read(sheet);
            bool HasHeaderLine(int row) => options.HeaderRow is null or 0 || grid![row].Line == options.HeaderRow;
            if (grid is null || !Enumerable.Range(0, grid.RowCount).Any(HasHeaderLine))
            {
                continue;
            }

            var layout = new Layout(grid, wanted, options);
            bool hasRecords = Enumerable.Range(0, grid.RowCount).Count(layout.Evidence.IsRecord) > 1;
            int rank =
                !hasRecords ? 1
                : wanted is null || layout.HasWanted ? Suits
                : 2;
            (best, bestRank, name) = rank > bestRank ? (layout, rank, book.Sheets[sheet].Name) : (best, bestRank, name);
        }

        string[] hidden = [.. book.Sheets.Where(sheet => sheet.IsHidden).Select(sheet => sheet.Name)];
        string ofHidden = hidden.Length == 0 ? "" : $" Hidden sheets are read only by name: {Spelling.List(hidden)}.";
        if (best is null && (hidden.Length > 0 || options.HeaderRow > 0))
        {
            string where = options.HeaderRow > 0 ? " in the row that --header-row names" : "";
            throw InputException.In(
                book.Source,
                $"no visible sheet has anything{where}. Name one with --sheet.{ofHidden}"
            );
        }

        if (book.Sheets.Count > 1)
        {
            notices.Add($"Reading the sheet '{name}'. Choose another with --sheet.{ofHidden}");
        }

        return best;
    }

    private static int FindSheet(Workbook book, string name) =>
        book.Sheets.FindIndex(sheet => sheet.Name.Equals(name, StringComparison.OrdinalIgnoreCase))
            is >= 0
                and int found
            ? found
            : throw InputException.In(
                book.Source,
                $"there is no sheet '{name}'. {Spelling.Suggest(name, [.. book.Sheets.Select(sheet => sheet.Name)])}"
            );
}
