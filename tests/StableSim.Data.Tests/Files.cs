using System.IO.Compression;
using System.Security;
using System.Text;
using StableSim.Data.Terms;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tests;

/// <summary>Makes files in memory, and reads them.</summary>
internal static class Files
{
    public static ModelData Read(string text, string response = "y", string options = "") =>
        Read(Encoding.UTF8.GetBytes(text), response, options);

    public static ModelData Read(byte[] bytes, string response = "y", string options = "") =>
        ModelData.Read(new MemoryStream(bytes), "data", response, Options(options));

    public static ModelData ReadFormula(string text, string formula, DataOptions? options = null) =>
        new ModelBuilder(Stream(text), "data", null, formula, options ?? new()).Build();

    public static MemoryStream Stream(string text) => new(Encoding.UTF8.GetBytes(text));

    /// <summary>Options from text such as "table:2 missing:-9".</summary>
    public static DataOptions Options(string pairs) =>
        DataKey.Read(
            pairs
                .Split(' ', StringSplitOptions.RemoveEmptyEntries)
                .Select(p => p.Split(':', 2))
                .Select(p => (p[0], p[1]))
        );

    public static double[] Column(this ModelData data, int k) =>
        [.. Enumerable.Range(0, data.Lines.Count).Select(i => data.Regressors[i, k])];

    public static void AssertRefused(Func<object> read, string cause) =>
        Assert.That(() => read(), Throws.TypeOf<InputException>().With.Message.Contains(cause));

    public static byte[] Gzip(byte[] bytes)
    {
        var packed = new MemoryStream();
        using (var gzip = new GZipStream(packed, CompressionLevel.Fastest))
        {
            gzip.Write(bytes);
        }

        return packed.ToArray();
    }

    public static byte[] Zip(params (string Name, byte[] Bytes)[] members)
    {
        var packed = new MemoryStream();
        using (var zip = new ZipArchive(packed, ZipArchiveMode.Create))
        {
            foreach ((string name, byte[] bytes) in members)
            {
                using Stream member = zip.CreateEntry(name, CompressionLevel.Fastest).Open();
                member.Write(bytes);
            }
        }

        return packed.ToArray();
    }

    public static byte[] Workbook(params Sheet[] sheets)
    {
        const string Main = "http://schemas.openxmlformats.org/spreadsheetml/2006/main",
            Office = "http://schemas.openxmlformats.org/officeDocument/2006/relationships";
        string Each(Func<Sheet, int, string> xml) => string.Concat(sheets.Select(xml));
        (string Name, string Xml)[] parts =
        [
            ("[Content_Types].xml", "<Types/>"),
            (
                "xl/workbook.xml",
                $"<workbook xmlns='{Main}' xmlns:r='{Office}'><sheets>"
                    + Each((sheet, i) => $"<sheet name='{sheet.Name}' state='{sheet.State}' r:id='r{i}'/>")
                    + "</sheets></workbook>"
            ),
            (
                "xl/_rels/workbook.xml.rels",
                "<Relationships>"
                    + Each((_, i) => $"<Relationship Id='r{i}' Type='{Office}/worksheet' Target='s{i}.xml'/>")
                    + "</Relationships>"
            ),
            .. sheets.Select((sheet, i) => ($"xl/s{i}.xml", $"<worksheet xmlns='{Main}'>{sheet.Xml()}</worksheet>")),
        ];
        return Zip([.. parts.Select(part => (part.Name, Encoding.UTF8.GetBytes(part.Xml)))]);
    }

    /// <summary>A worksheet whose cells are given as lines with commas. Merged ranges are parted by spaces.</summary>
    public sealed record Sheet(
        string Cells,
        string Merged = "",
        string Name = "Data",
        string State = "visible",
        string More = ""
    )
    {
        public string Xml()
        {
            static string Cell(string text) =>
                text == "" ? "<c/>"
                : NumberText.TryParse(text, out _) ? $"<c><v>{text}</v></c>"
                : $"<c t='inlineStr'><is><t>{SecurityElement.Escape(text)}</t></is></c>";
            string rows = string.Concat(
                Cells.Split('\n').Select(line => $"<row>{string.Concat(line.Split(',').Select(Cell))}</row>")
            );
            string merged = string.Concat(Merged.Split(' ').Select(range => $"<mergeCell ref='{range}'/>"));
            return $"<sheetData>{rows}{More}</sheetData><mergeCells>{merged}</mergeCells>";
        }
    }
}
