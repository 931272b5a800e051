using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Bytes;

/// <summary>Tells a file's format from its first bytes, since downloads often have a wrong extension or none.</summary>
internal static partial class Signature
{
    private const int HeadLength = 512;
    private const string Unpack = "Unpack it first, or pack the table as .gz or .zip.";

    /// <exception cref="InputException">
    /// The format is known, but not read. The message says how to export it.
    /// </exception>
    public static FileKind Of(Stream stream, string source)
    {
        byte[] bytes = new byte[HeadLength];
        stream.Position = 0;
        string head = Encoding.Latin1.GetString(bytes, 0, stream.ReadAtLeast(bytes, HeadLength, false));
        stream.Position = 0;
        return head switch
        {
            ['\u001F', '\u008B', ..] => FileKind.Gzip,
            ['P', 'K', '\u0003', '\u0004', ..] or ['P', 'K', '\u0005', '\u0006', ..] => OfArchive(stream, source),
            ['\u00D0', '\u00CF', '\u0011', '\u00E0', ..] => FileKind.BinaryWorkbook,
            ['P', 'A', 'R', '1', ..] when head.Contains('\u0015') => FileKind.Parquet,
            _ => Foreign(head, source) is string problem ? throw InputException.In(source, problem) : FileKind.Text,
        };
    }

    private static FileKind OfArchive(Stream stream, string source)
    {
        using ZipArchive archive = Archives.OpenZip(stream, source);
        bool Has(string name) =>
            archive.Entries.Any(e => e.FullName.EndsWith(name, StringComparison.OrdinalIgnoreCase));
        if (Has("mimetype") && Has("content.xml"))
        {
            throw InputException.In(
                source,
                "this is an OpenDocument file, which is not read. Save it as .xlsx or CSV."
            );
        }

        if (!Has("[Content_Types].xml"))
        {
            return FileKind.Zip;
        }

        DataLimits.CheckUnpacked(source, archive.Entries.Sum(entry => (double)entry.Length));
        return Has("workbook.bin") ? FileKind.BinaryWorkbook : FileKind.XmlWorkbook;
    }

    /// <summary>What the file is and how to get a table out of it; null if it may be delimited text.</summary>
    private static string? Foreign(string head, string source)
    {
        bool Begins(params string[] marks) => marks.Any(mark => head.StartsWith(mark, StringComparison.Ordinal));
        static string Export(string what, string line) => $"this is {what}, which is not read. Export it with: {line}";

        // R may compress with xz or bzip2, and then only the extension tells.
        bool packed = Begins("\u00FD7zXZ", "7z\u00BC\u00AF", "Rar!\u001A", "(\u00B5/\u00FD") || Bzip().IsMatch(head);
        string extension = packed ? Path.GetExtension(source).ToLowerInvariant() : "";
        return Begins("<stata_dta>") || head is [>= 'f' and <= 's', '\u0001' or '\u0002', '\u0001', ..]
                ? Export("a Stata file", "export delimited using \"data.csv\"")
            : Begins("$FL2", "$FL3")
                ? Export("an SPSS file", "SAVE TRANSLATE /OUTFILE='data.csv' /TYPE=CSV /FIELDNAMES.")
            : Begins("RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n") || extension is ".rda" or ".rdata"
                ? Export("an R workspace", "write.csv(get(load(FILE)[1]), \"data.csv\", row.names = FALSE)")
            : Begins("X\n\0\0\0", "A\n2\n1", "A\n3\n2") || extension == ".rds"
                ? Export("an R object", "write.csv(readRDS(FILE), \"data.csv\", row.names = FALSE)")
            : Begins(new string('\0', 12) + "\u00C2\u00EA\u0081`", "HEADER RECORD*******")
                ? Export("a SAS file", "proc export data=NAME outfile=\"data.csv\" dbms=csv; run;")
            : Begins("ARROW1\0", "FEA1\0")
                ? Export("an Arrow or Feather file", "pandas.read_feather(FILE).to_parquet(\"data.parquet\")")
            : Begins("MATLAB 5.0", "MATLAB 7.3") ? Export("a MATLAB file", "writetable(T, \"data.csv\")")
            : packed ? $"this file is compressed with xz, bzip2, Zstandard, 7-Zip or RAR. {Unpack}"
            : head.Length > 262 && head[257..262] == "ustar" && head.Contains('\0') ? $"this is a tar archive. {Unpack}"
            : Begins("%PDF-") ? "this is a PDF document. Save its table as CSV."
            : Markup().IsMatch(head)
                ? "this is a web page or XML, which is also what a failed download leaves. Save the table "
                    + "as CSV or .xlsx."
            : Json().IsMatch(head) ? Export("JSON", "pandas.read_json(FILE).to_csv(\"data.csv\", index=False)")
            : null;
    }

    [GeneratedRegex("^BZh[1-9]1AY&SY")]
    private static partial Regex Bzip();

    [GeneratedRegex(@"^(\u00EF\u00BB\u00BF)?\s*<(!doctype|html|table|\?xml)", RegexOptions.IgnoreCase)]
    private static partial Regex Markup();

    [GeneratedRegex("""^(\u00EF\u00BB\u00BF)?\s*\[?\s*\{\s*"[^"]*"\s*:""")]
    private static partial Regex Json();
}
