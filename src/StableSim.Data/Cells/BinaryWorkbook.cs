using System.Globalization;
using System.Text;
using ExcelDataReader;
using StableSim.Data.Text;

namespace StableSim.Data.Cells;

/// <summary>An .xls or .xlsb workbook.</summary>
internal sealed class BinaryWorkbook : Workbook
{
    private readonly IExcelDataReader reader;

    public BinaryWorkbook(Stream stream, string source)
        : base(source)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        reader = ExcelReaderFactory.CreateReader(stream, new ExcelReaderConfiguration { LeaveOpen = true });
        do
        {
            Sheets.Add((reader.Name, reader.VisibleState is not (null or "visible")));
        } while (reader.NextResult());
    }

    public override void Dispose() => reader.Dispose();

    protected override Sheet Load(int sheet)
    {
        reader.Reset();
        for (int skipped = 0; skipped < sheet; skipped++)
        {
            reader.NextResult();
        }

        if ((double)reader.RowCount * reader.FieldCount > DataLimits.Cells)
        {
            throw DataLimits.Exceeded(Source, DataLimits.Cells, "cells, empty but formatted ones included");
        }

        var cells = new Sheet(Source);
        cells.Merged.AddRange(
            (reader.MergeCells ?? []).Select(r => new Sheet.Range(r.FromRow, r.FromColumn, r.ToRow, r.ToColumn))
        );
        for (int row = 0; reader.Read(); row++)
        {
            for (int column = 0; column < reader.FieldCount; column++)
            {
                if (reader.GetValue(column) is { } value)
                {
                    cells.Add(row, column, value as double? ?? 0, TextOf(value));
                }
            }
        }

        return cells;
    }

    private static string? TextOf(object value) =>
        value switch
        {
            double => null,
            bool flag => flag ? "TRUE" : "FALSE",
            DateTime date => Sheet.Spell(date),
            _ => Convert.ToString(value, CultureInfo.InvariantCulture),
        };
}
