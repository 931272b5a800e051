using System.Globalization;
using ExcelDataReader;
using StableSim.Data.Text;
using StableSim.Estimation.Options;
using StableSim.Experiments;

namespace StableSim.Data.Cells;

/// <summary>
/// The rows of one sheet of an Excel workbook. A cell that shows an error, such as #N/A, reads as empty.
/// </summary>
internal sealed class WorkbookRows : RowSource
{
    private readonly IExcelDataReader reader;
    private readonly string source;
    private int line;

    public WorkbookRows(Stream stream, string source)
    {
        this.source = source;
        System.Text.Encoding.RegisterProvider(System.Text.CodePagesEncodingProvider.Instance);
        reader = Guarded(() =>
            ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true })
        );
        List<string> names = [reader.Name];
        while (Guarded(reader.NextResult))
        {
            names.Add(reader.Name);
        }

        Sheets = names;
    }

    public IReadOnlyList<string> Sheets { get; }

    /// <summary>The sheet that the next <see cref="Restart"/> turns to.</summary>
    public int Sheet { get; set; }

    public override int Line => line;

    public override int Count => reader.FieldCount;

    /// <summary>Whether a file begins as .xlsx and .xls files do.</summary>
    public static bool Recognizes(Stream stream)
    {
        Span<byte> head = stackalloc byte[4];
        stream.ReadAtLeast(head, head.Length, throwOnEndOfStream: false);
        stream.Position = 0;
        return head is [0x50, 0x4B, 3, 4] or [0xD0, 0xCF, 0x11, 0xE0];
    }

    public int FindSheet(string name) =>
        Sheets.ToList().FindIndex(sheet => sheet.Equals(name, StringComparison.OrdinalIgnoreCase)) is >= 0 and int found
            ? found
            : throw InputException.In(source, $"there is no sheet '{name}'. {Spelling.Suggest(name, Sheets)}");

    public override ReadOnlySpan<char> Text(int index) =>
        index >= Count
            ? ""
            : reader.GetValue(index) switch
            {
                null => "",
                bool flag => flag ? "TRUE" : "FALSE",
                double number => NumberText.Exact(number),
                DateTime date => date.ToString("yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture),
                object other => Convert.ToString(other, CultureInfo.InvariantCulture).AsSpan().Trim(),
            };

    public override Cell Read(int index) =>
        index < Count && reader.GetValue(index) is double number ? new(CellKind.Plain, number) : base.Read(index);

    public override void Restart()
    {
        reader.Reset();
        for (int skipped = 0; skipped < Sheet; skipped++)
        {
            reader.NextResult();
        }

        line = 0;
    }

    public override bool MoveNext()
    {
        line++;
        return Guarded(reader.Read);
    }

    public override void Dispose() => reader.Dispose();

    /// <summary>A reader that meets a broken archive can throw anything.</summary>
    private T Guarded<T>(Func<T> read)
    {
        try
        {
            return read();
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            throw InputException.In(
                source,
                $"this is not a workbook that can be read ({error.Message.TrimEnd('.')}). "
                    + "Save it as .xlsx without a password, or as CSV."
            );
        }
    }
}
