using System.Globalization;
using Parquet;
using Parquet.Schema;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Cells;

/// <summary>
/// Reads the cells of a Parquet file. It has no lines, so its rows are counted from 1 in their place.
/// </summary>
internal static class ParquetCells
{
    /// <summary>Adds one column's cell of a row group's row to the grid.</summary>
    private delegate void CellWriter(Grid grid, int row);

    public static Grid Read(Stream stream, string source)
    {
        try
        {
            return Read(ParquetReader.CreateAsync(stream).GetAwaiter().GetResult(), source);
        }
        catch (Exception error) when (error is not InputException)
        {
            // A Parquet reader that meets wrong bytes can throw anything, and may ask for any amount of memory.
            throw InputException.In(
                source,
                $"this is not a Parquet file that can be read ({error.Message.TrimEnd('.')}). "
                    + "Download or save it again, or save it as CSV."
            );
        }
    }

    private static Grid Read(ParquetReader reader, string source)
    {
        var grid = new Grid(source) { HasSchema = true };
        DataField[] fields = [.. reader.Schema.Fields.OfType<DataField>().Where(field => !field.IsArray)];
        CheckSize(reader, fields.Length, source);
        grid.Notices.AddRange(
            reader
                .Schema.Fields.Where(field => field is not DataField { IsArray: false })
                .Select(field => $"Left out '{field.Name}': it holds lists or records.")
        );
        grid.BeginRow(0, followsGap: false);
        Array.ForEach(fields, field => grid.Add(field.Name));
        grid.EndRow();
        for (int group = 0, line = 1; group < reader.RowGroupCount; group++)
        {
            using ParquetRowGroupReader rows = reader.OpenRowGroupReader(group);
            CellWriter[] columns = rows.RowCount == 0 ? [] : [.. fields.Select(field => ReadColumn(rows, field))];
            for (int row = 0; row < rows.RowCount; row++)
            {
                grid.BeginRow(line++, followsGap: false);
                foreach (CellWriter write in columns)
                {
                    write(grid, row);
                }

                grid.EndRow();
            }
        }

        return grid;
    }

    private static void CheckSize(ParquetReader reader, int columns, string source)
    {
        List<Parquet.Meta.RowGroup> groups = reader.Metadata!.RowGroups;
        double rows = groups.Sum(group => Math.Abs((double)group.NumRows));
        DataLimits.CheckUnpacked(source, groups.Sum(group => (double)group.TotalByteSize));
        if (rows > DataLimits.Rows)
        {
            throw DataLimits.Exceeded(source, DataLimits.Rows, "rows");
        }

        if (rows * columns > DataLimits.Cells)
        {
            throw DataLimits.Exceeded(source, DataLimits.Cells, "cells");
        }
    }

    private static CellWriter ReadColumn(ParquetRowGroupReader rows, DataField field)
    {
        CellWriter? Of<T>(Action<Grid, T> add)
            where T : struct => field.ClrType == typeof(T) ? Values(rows, field, add) : null;

        // Whole numbers go through their digits, so that an identifier too long for a double stays itself.
        static void Digits<T>(Grid grid, T value)
            where T : IFormattable => grid.Add(value.ToString(null, CultureInfo.InvariantCulture));

        return Of<double>((grid, value) => grid.Add(value))
            ?? Of<float>((grid, value) => grid.Add(value))
            ?? Of<decimal>((grid, value) => grid.Add((double)value))
            ?? Of<long>(Digits)
            ?? Of<ulong>(Digits)
            ?? Of<int>((grid, value) => grid.Add(value))
            ?? Of<uint>((grid, value) => grid.Add(value))
            ?? Of<short>((grid, value) => grid.Add(value))
            ?? Of<ushort>((grid, value) => grid.Add(value))
            ?? Of<sbyte>((grid, value) => grid.Add(value))
            ?? Of<byte>((grid, value) => grid.Add(value))
            ?? Of<bool>((grid, value) => grid.Add(value ? "TRUE" : "FALSE"))
            ?? Of<DateTime>((grid, value) => grid.Add(Sheet.Spell(value)))
            ?? Of<DateOnly>((grid, value) => grid.Add(Sheet.Spell(value.ToDateTime(default))))
            ?? Of<TimeSpan>(Digits)
            ?? Of<Guid>(Digits)
            ?? Texts(rows, field);
    }

    private static CellWriter Values<T>(ParquetRowGroupReader rows, DataField field, Action<Grid, T> add)
        where T : struct
    {
        if (!field.IsNullable)
        {
            var values = new T[rows.RowCount];
            rows.ReadAsync(field, values.AsMemory()).AsTask().GetAwaiter().GetResult();
            return (grid, row) => add(grid, values[row]);
        }

        var optional = new T?[rows.RowCount];
        rows.ReadAsync(field, optional.AsMemory()).AsTask().GetAwaiter().GetResult();
        return (grid, row) =>
        {
            if (optional[row] is T value)
            {
                add(grid, value);
            }
            else
            {
                grid.Add("");
            }
        };
    }

    /// <summary>A column of text. One of any other type, such as raw bytes, reads as empty.</summary>
    private static CellWriter Texts(ParquetRowGroupReader rows, DataField field)
    {
        string?[] texts = new string?[rows.RowCount];
        if (field.ClrType == typeof(string) || field.ClrType == typeof(ReadOnlyMemory<char>))
        {
            rows.ReadAsync(field, texts.AsMemory()).AsTask().GetAwaiter().GetResult();
        }

        return (grid, row) => grid.Add(texts[row].AsSpan().Trim());
    }
}
