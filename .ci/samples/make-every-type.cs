// Writes every-type.parquet with Arrow's own writer: a column with a gap for each type, in every compression.
// Half precision is left out, because Parquet.Net refuses a file that has it.
// usage: dotnet run make-every-type.cs
#:package ParquetSharp
#:property PublishAot=false
using ParquetSharp;

const int Rows = 12;
List<(Column Column, Action<ColumnWriter> Write)> columns = [];
Add<double?>("y", i => Math.Round(Math.Sin(i) + (0.5 * i), 3));
Add<float?>("float", i => i * i / 4f);
Add<bool?>("bool", i => i % 3 == 0);
Add<sbyte?>("int8", i => (sbyte)-i);
Add<byte?>("uint8", i => (byte)i);
Add<short?>("int16", i => (short)-i);
Add<ushort?>("uint16", i => (ushort)i);
Add<int?>("int32", i => -i);
Add<uint?>("uint32", i => (uint)i);
Add<long?>("int64", i => -i);
Add<ulong?>("uint64", i => (ulong)i);
Add<decimal?>("decimal9", i => i / 4m, LogicalType.Decimal(9, 2));
Add<decimal?>("decimal18", i => i / 4m, LogicalType.Decimal(18, 2));
Add<decimal?>("decimal29", i => i / 4m, LogicalType.Decimal(29, 2));
Add<decimal?>("decimal38", i => i / 4m, LogicalType.Decimal(38, 2));
Add<Date?>("date", i => new Date(2025, 1, 1 + i));
Add<DateTime?>("milliseconds", i => DateTime.UnixEpoch.AddDays(i), LogicalType.Timestamp(true, TimeUnit.Millis));
Add<DateTime?>("microseconds", i => DateTime.UnixEpoch.AddDays(i), LogicalType.Timestamp(false, TimeUnit.Micros));
Add<DateTimeNanos?>("nanoseconds", i => new DateTimeNanos(DateTime.UnixEpoch.AddDays(i)));
Add<Int96?>("int96", i => new Int96(0, 0, 2_460_000 + i));
Add<TimeSpan?>("time_milliseconds", i => TimeSpan.FromHours(i), LogicalType.Time(true, TimeUnit.Millis));
Add<TimeSpan?>("time_microseconds", i => TimeSpan.FromHours(i), LogicalType.Time(true, TimeUnit.Micros));
Add<TimeSpanNanos?>("time_nanoseconds", i => new TimeSpanNanos(TimeSpan.FromHours(i)));
Add<Guid?>("uuid", i => new Guid(i, 0, 0, new byte[8]));
Add<string?>("text", i => i % 2 == 0 ? "α" : "β");
Add<string?>("json", i => $"[{i}]", LogicalType.Json());
Add<byte[]?>("bytes", i => [(byte)i]);
Add<double?[]?>("list", i => [i, null]);

Compression[] codecs = [Compression.Snappy, Compression.Gzip, Compression.Brotli, Compression.Zstd, Compression.Lz4];
using var settings = new WriterPropertiesBuilder();
foreach ((int i, (Column column, _)) in columns.Index())
{
    settings.Compression(column.Name, codecs[i % codecs.Length]);
}

using var file = new ParquetFileWriter("every-type.parquet", [.. columns.Select(c => c.Column)], settings.Build());
using (RowGroupWriter rows = file.AppendRowGroup())
{
    columns.ForEach(column => column.Write(rows.NextColumn()));
}

file.Close();

void Add<T>(string name, Func<int, T> value, LogicalType? type = null)
{
    T[] values = [.. Enumerable.Range(0, Rows).Select(i => i == 2 ? default! : value(i))];
    columns.Add((new Column<T>(name, type), writer => writer.LogicalWriter<T>().WriteBatch(values)));
}
