using ParquetSharp;
using StableSim.Data.Text;
using StableSim.Experiments;
using static StableSim.Data.Tests.Files;
using Encoding = System.Text.Encoding;

namespace StableSim.Data.Tests;

/// <summary>Workbooks, archives, Parquet, other programs' files, and the limits.</summary>
public class ContainerTests
{
    private const string Plain = "y,x\n1.5,2\n-3.25,5\n4.5,4\n7.1,1\n";
    private static readonly byte[] Bytes = Encoding.UTF8.GetBytes(Plain),
        OtherBytes = "y,x\n9,1\n8,3\n6,2\n"u8.ToArray();
    private static readonly double[] Y = [1.5, -3.25, 4.5, 7.1];

    [Test]
    public void AMergedCellHoldsForAllItsRows()
    {
        ModelData data = Read(Workbook(new Sheet("g,y,k\na,1.5,2\n,-3.25,\nb,4.5,\n,7.1,6", "A2:A3 A4:A5 C2:C4")));
        Assert.That(data.Regressors.Cast<double>(), Is.EqualTo([0, 2, 0, 2, 1, 2, 1, 6]));
    }

    [TestCase("y,Factors,\n,a,b", "A1:A2 B1:C1", "Factors a,Factors b")]
    [TestCase("Title,,\ny,a,b", "A1:C1", "a,b")]
    [TestCase("y,a,b\n,,", "A1:A2 B1:B2 C1:C2", "a,b")]
    public void MergedHeadingsNameTheirColumns(string header, string merged, string names)
    {
        ModelData data = Read(
            Workbook(new Sheet(header + "\n1.5,2,3\n-3.25,5,1\n4.5,4,4\n7.1,1,9\nA note", merged + " A7:C7"))
        );
        Assert.That(data.Names, Is.EqualTo(names.Split(',')));
        Assert.That(data.Response, Is.EqualTo(Y));
    }

    [TestCase(",,,y,x", "y")]
    [TestCase(",,,0,1", "0")]
    public void TablesNeedNotBeginInTheCorner(string header, string response)
    {
        string months = ",,200101,1.5,2\n,,200102,-3.25,5.5\n,,200103,4.5,4.5\n,,200104,7.1,1.5";
        var sheet = new Sheet($"Report\n\n{header}\n{months}\n\n{header}\n,,2001,9.5,1\n,,2002,8.5,3");
        Assert.That(Read(Workbook(sheet), response).Response, Is.EqualTo(Y));
    }

    [Test]
    public void AHiddenSheetIsReadOnlyByName([Values("hidden", "veryHidden")] string state)
    {
        var hidden = new Sheet("y,x\n9,1\n8,3\n6,2", Name: "Old", State: state);
        Assert.That(Read(Workbook(hidden, new Sheet(Plain))).Response, Is.EqualTo(Y));
        Assert.That(Read(Workbook(hidden, new Sheet(Plain)), "y", "sheet:old").Response, Is.EqualTo([9, 8, 6]));
        AssertRefused(
            () => Read(Workbook(hidden, new Sheet("u,v\n1,2\n3,5"))),
            "Hidden sheets are read only by name: 'Old'"
        );
    }

    [TestCase("<c r='XFD1048576' s='1'/>")]
    [TestCase("<c r='XFD1048576' t='inlineStr'><is><t>stray</t></is></c>")]
    public void ACellInTheFarCornerCostsNothing(string cell)
    {
        byte[] book = Workbook(new Sheet(Plain, More: $"<row r='1048576'>{cell}</row>"));
        long before = GC.GetAllocatedBytesForCurrentThread();
        Assert.That(Read(book).Response, Is.EqualTo(Y));
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(20_000_000));
    }

    [Test]
    public void TheOldBinaryFormatIsReadAlike()
    {
        ModelData data = ModelData.Read(
            Repository.PathTo("tests", "StableSim.Data.Tests", "Samples", "merged-and-hidden.xls"),
            "y"
        );
        Assert.That(data.Response, Is.EqualTo(Y));
        Assert.That(data.Regressors.Cast<double>(), Is.EqualTo([0, 0, 1, 1]));
    }

    [Test]
    public void PackedFilesGiveTheSameNumbers()
    {
        byte[][] files =
        [
            Gzip(Bytes),
            [.. Gzip(Bytes[..10]), .. Gzip(Bytes[10..])],
            Gzip(Workbook(new Sheet(Plain))),
            Zip(("d.CSV", Bytes)),
            Zip(("README.txt", OtherBytes), ("__MACOSX/._d.csv", OtherBytes), ("in/d.txt", Bytes)),
            Zip(("d.csv.gz", Gzip(Bytes))),
            Zip(("d.xlsx", Workbook(new Sheet(Plain)))),
        ];
        Assert.That(files.Select(file => Read(file).Response), Has.All.EqualTo(Y));
    }

    [Test]
    public void OfSeveralMembersTheUserChooses()
    {
        byte[] zip = Zip(("a.csv", OtherBytes), ("in/b.csv", Bytes));
        AssertRefused(() => Read(zip), "'a.csv', 'in/b.csv'. Choose one with --member");
        Assert.That(Read(zip, "y", "member:b.csv").Response, Is.EqualTo(Y));
    }

    [Test]
    public void HalfADownloadIsNeverFitted([Values] bool zip)
    {
        byte[] text = Encoding.UTF8.GetBytes(
            "y,x\n" + string.Concat(Enumerable.Range(0, 300).Select(i => $"{i * i % 97},{i % 13}\n"))
        );
        byte[] packed = zip ? Zip(("d.csv", text)) : Gzip(text);
        for (int length = 4; length < packed.Length; length += 7)
        {
            AssertRefused(() => Read(packed[..length]), "cut short");
        }
    }

    [Test]
    public void AnArchiveThatUnpacksPastTheLimitIsRefusedInLittleMemory()
    {
        byte[] part = Gzip(new byte[1 << 24]);
        byte[] bomb =
        [
            .. Enumerable.Repeat(part, (int)(DataLimits.UnpackedBytes >> 24) + 1).SelectMany(bytes => bytes),
        ];
        long before = GC.GetAllocatedBytesForCurrentThread();
        AssertRefused(() => Read(bomb), "2,000,000,000 bytes when unpacked");
        Assert.That(GC.GetAllocatedBytesForCurrentThread() - before, Is.LessThan(20_000_000));
    }

    [Test]
    public void TheLimitsAreNamed()
    {
        AssertRefused(() => Read("y" + new string(',', DataLimits.Columns) + "x\n1,2\n"), "100,000 columns");
        AssertRefused(
            () => Read(Plain + "1," + new string('a', DataLimits.CellLength + 1)),
            "line 6: a cell has more than"
        );
        AssertRefused(() => Read(Plain + new string('\n', DataLimits.Rows)), "20,000,000 rows");
    }

    [Test]
    public void ParquetFromArrowsOwnWriterIsRead()
    {
        var file = new MemoryStream();
        Column[] columns =
        [
            new Column<double?>("y"),
            new Column<int>("2020"),
            new Column<string>("g"),
            new Column<bool>("b"),
            new Column<DateTime>("when"),
            new Column<double[]>("list"),
            new Column<long>("__index_level_0__"),
        ];
        using (var writer = new ParquetFileWriter(file, columns, leaveOpen: true))
        {
            for (int group = 0; group < 2; group++)
            {
                using RowGroupWriter rows = writer.AppendRowGroup();
                void Write<T>(params T[] values)
                {
                    using LogicalColumnWriter<T> column = rows.NextColumn().LogicalWriter<T>();
                    column.WriteBatch(values);
                }

                Write<double?>(1.234, null, group);
                Write(3, 4, 5 + group);
                Write("u", "u", "Total");
                Write(group == 1, true, false);
                Write(DateTime.UnixEpoch, DateTime.UnixEpoch, DateTime.UnixEpoch);
                Write<double[]>([1], [2, 3], []);
                Write(7L, 8L, 9L);
            }

            writer.Close();
        }

        ModelData data = Read(file.ToArray());
        Assert.That(data.Names, Is.EqualTo(["2020", "gu", "bTRUE"]));
        Assert.That(data.Response, Is.EqualTo([1.234, 0, 1.234, 1]));
        Assert.That(data.Regressors.Cast<double>(), Is.EqualTo([3, 1, 0, 5, 0, 0, 3, 1, 1, 6, 0, 0]));
        Assert.That(data.Lines, Is.EqualTo([1, 3, 4, 6]));
        AssertRefused(() => Read(file.ToArray()[..^9]), "not a Parquet file that can be read");

        // Parquet has no checksum that would show every changed byte, but none may crash the reader.
        var random = new Random(1);
        int refused = 0;
        for (int trial = 0; trial < 300; trial++)
        {
            byte[] damaged = file.ToArray();
            damaged[random.Next(damaged.Length)] = (byte)random.Next(256);
            try
            {
                Read(damaged);
            }
            catch (InputException)
            {
                refused++;
            }
        }

        Assert.That(refused, Is.Positive);
    }

    [TestCase("<stata_dta><header><release>118", "a Stata file", "export delimited")]
    [TestCase("r\u0002\u0001\0\u0003\0", "a Stata file", "export delimited")]
    [TestCase("$FL2@(#) IBM SPSS", "an SPSS file", "SAVE TRANSLATE")]
    [TestCase("X\n\0\0\0\u0003", "an R object", "readRDS")]
    [TestCase("RDX3\nX\n\0\0", "an R workspace", "load(")]
    [TestCase("HEADER RECORD*******LIBRARY", "a SAS file", "proc export")]
    [TestCase("<!DOCTYPE html><html>", "a web page", "failed download")]
    [TestCase("[{\"y\": 1, \"x\": 2}]", "JSON", "read_json")]
    public void OtherFormatsAreRefusedByNameWithTheWayOut(string head, string name, string export)
    {
        AssertRefused(() => Read(Encoding.Latin1.GetBytes(head)), name);
        AssertRefused(() => Read(Gzip(Encoding.Latin1.GetBytes(head))), export);
    }
}
