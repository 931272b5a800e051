using System.Globalization;
using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;
using System.Xml;
using StableSim.Data.Bytes;
using StableSim.Data.Text;

namespace StableSim.Data.Cells;

/// <summary>An .xlsx workbook (SpreadsheetML, ECMA-376).</summary>
/// <remarks>
/// ExcelDataReader, which reads the older formats, visits every cell of the rectangle out to the last formatted one,
/// and a stray format in the far corner makes that 17 billion cells. This reads only the cells that the file lists.
/// </remarks>
internal sealed partial class XmlWorkbook : Workbook
{
    private readonly ZipArchive archive;
    private readonly List<string> sheetParts = [],
        sharedTexts = [];
    private readonly List<bool> styleIsDate = [];
    private readonly char[] chunk = new char[1024];
    private readonly StringBuilder content = new();

    /// <summary>Days to add to a date: old Mac workbooks count from 1904.</summary>
    private readonly int epoch;

    public XmlWorkbook(Stream stream, string source)
        : base(source)
    {
        archive = Archives.OpenZip(stream, source);
        string book = Relations("").FirstOrDefault(r => r.Type == "officeDocument")?.Part ?? "xl/workbook.xml";
        Relation[] relations = Relations(book);
        foreach (XmlReader element in Elements(book))
        {
            if (element.LocalName == "workbookPr" && element["date1904"] is "1" or "true")
            {
                epoch = 1462;
            }
            else if (element.LocalName == "sheet")
            {
                Sheets.Add((element["name"] ?? "", element["state"] is "hidden" or "veryHidden"));
                string? id = RelationId(element);
                sheetParts.Add(relations.FirstOrDefault(relation => relation.Id == id)?.Part ?? "");
            }
        }

        if (Sheets.Count == 0)
        {
            throw new InvalidDataException("It has no sheets");
        }

        string PartOf(string type) => relations.FirstOrDefault(r => r.Type == type)?.Part ?? $"xl/{type}.xml";
        sharedTexts.AddRange(Elements(PartOf("sharedStrings")).Where(e => e.LocalName == "si").Select(Content));
        ReadStyles(PartOf("styles"));
    }

    public override void Dispose() => archive.Dispose();

    protected override Sheet Load(int sheet)
    {
        var cells = new Sheet(Source);
        (int row, int column, bool rowIsHidden) = (-1, -1, false);
        List<int> hidden = [];
        foreach (XmlReader element in Elements(sheetParts[sheet]))
        {
            switch (element.LocalName)
            {
                case "row":
                    (row, column) = (element["r"] is string number ? Whole(number) - 1 : row + 1, -1);
                    rowIsHidden = element["hidden"] is "1" or "true";
                    break;
                case "c":
                    column = element["r"] is string address ? Position(address).Column : column + 1;
                    if (!element.IsEmptyElement && ReadCell(element, cells, row, column) && rowIsHidden)
                    {
                        hidden.Add(row + 1);
                        rowIsHidden = false;
                    }

                    break;
                case "mergeCell" when element["ref"]?.Split(':') is [string from, string to]:
                    ((int top, int left), (int bottom, int right)) = (Position(from), Position(to));
                    cells.Merged.Add(new(top, left, bottom, right));
                    break;
            }
        }

        if (hidden.Count > 0)
        {
            cells.Notices.Add($"Rows that are hidden or filtered out are read too ({LineList.Cite(hidden)}).");
        }

        return cells;
    }

    /// <summary>The row and column, from 0, of an address such as AB12.</summary>
    private static (int Row, int Column) Position(string address)
    {
        int letters = address.AsSpan().IndexOfAnyInRange('0', '9');
        if (letters is < 1 or > 3 || address.AsSpan(0, letters).ContainsAnyExceptInRange('A', 'Z'))
        {
            throw new InvalidDataException($"'{address}' is not a cell's address");
        }

        int column = address.Take(letters).Aggregate(0, (sum, letter) => (26 * sum) + letter - 'A' + 1);
        return (Whole(address.AsSpan(letters)) - 1, column - 1);
    }

    private static int Whole(ReadOnlySpan<char> text) =>
        int.Parse(text, NumberStyles.None, CultureInfo.InvariantCulture);

    /// <summary>The attribute r:id, whose namespace differs between the two dialects of the format.</summary>
    private static string? RelationId(XmlReader element)
    {
        while (element.MoveToNextAttribute())
        {
            if (element.LocalName == "id")
            {
                return element.Value;
            }
        }

        return null;
    }

    /// <summary>Returns whether the cell holds anything.</summary>
    private bool ReadCell(XmlReader element, Sheet cells, int row, int column)
    {
        (string? type, int style) = (element["t"], Whole(element["s"] ?? "0"));
        string value = Content(element);
        if (value == "" || type == "e")
        {
            return false;
        }

        if (type is null or "n" && NumberText.TryParse(value, out double number))
        {
            // A date is a number of days in a date's format.
            bool isDate = style < styleIsDate.Count && styleIsDate[style] && number is >= 0 and < 2_950_000;
            cells.Add(row, column, number, isDate ? Sheet.Spell(DateTime.FromOADate(number + epoch)) : null);
            return true;
        }

        string text = type switch
        {
            "s" => sharedTexts[Whole(value)],
            "b" => value is "1" or "true" ? "TRUE" : "FALSE",
            _ => value,
        };
        cells.Add(row, column, 0, text);
        return true;
    }

    /// <summary>The text of the v and t elements within an element, without formulas and phonetic guides.</summary>
    private string Content(XmlReader element)
    {
        content.Clear();
        (int depth, bool wanted, bool phonetic) = (element.Depth, false, false);
        for (bool open = !element.IsEmptyElement; open && element.Read() && element.Depth > depth;)
        {
            if (element.NodeType is XmlNodeType.Element or XmlNodeType.EndElement)
            {
                bool begins = element is { NodeType: XmlNodeType.Element, IsEmptyElement: false };
                phonetic = element.LocalName == "rPh" ? begins : phonetic;
                wanted = begins && !phonetic && element.LocalName is "v" or "t";
                continue;
            }

            for (int read; wanted && (read = element.ReadValueChunk(chunk, 0, chunk.Length)) > 0;)
            {
                if (content.Append(chunk, 0, read).Length > DataLimits.CellLength)
                {
                    throw DataLimits.CellTooLong(Source);
                }
            }
        }

        return Escape().Replace(content.ToString(), code => $"{(char)Convert.ToInt32(code.Groups[1].Value, 16)}");
    }

    private void ReadStyles(string part)
    {
        Dictionary<string, string> codes = [];
        string? list = null;
        foreach (XmlReader element in Elements(part))
        {
            list = element.Depth == 1 ? element.LocalName : list;
            string id = element["numFmtId"] ?? "0";
            if ((list, element.LocalName) is ("numFmts", "numFmt"))
            {
                codes[id] = element["formatCode"] ?? "";
            }
            else if ((list, element.LocalName) is ("cellXfs", "xf"))
            {
                styleIsDate.Add(
                    codes.TryGetValue(id, out string? code)
                        ? Literal().Replace(code, "").Any("ymdhsYMDHS".Contains)
                        : Whole(id) is (>= 14 and <= 22) or (>= 27 and <= 36) or (>= 45 and <= 47) or (>= 50 and <= 58)
                );
            }
        }
    }

    /// <summary>The parts that a part refers to.</summary>
    private Relation[] Relations(string part)
    {
        string folder = part[..(part.LastIndexOf('/') + 1)];
        return
        [
            .. Elements($"{folder}_rels/{part[folder.Length..]}.rels")
                .Where(element => element["Target"] is not null)
                .Select(element => new Relation(
                    element["Id"],
                    element["Type"]?.Split('/')[^1],
                    element["Target"] is ['/', .. string rooted] ? rooted : folder + element["Target"]
                )),
        ];
    }

    /// <summary>A reader at the start of each element of a part; none if there is no such part.</summary>
    private IEnumerable<XmlReader> Elements(string part)
    {
        ZipArchiveEntry? entry = archive.Entries.FirstOrDefault(candidate =>
            candidate.FullName.Replace('\\', '/').Equals(part, StringComparison.OrdinalIgnoreCase)
        );
        if (entry is null)
        {
            yield break;
        }

        using Stream stream = Archives.Checked(entry, Source);
        using var reader = XmlReader.Create(stream, new XmlReaderSettings { IgnoreComments = true });
        while (reader.Read())
        {
            if (reader.NodeType == XmlNodeType.Element)
            {
                yield return reader;
            }
        }
    }

    /// <summary>How the format writes a character that XML forbids.</summary>
    [GeneratedRegex("_x([0-9A-Fa-f]{4})_")]
    private static partial Regex Escape();

    /// <summary>What a number format shows as it stands, and its colours and conditions.</summary>
    [GeneratedRegex("""("[^"]*"|[\\_*].|\[[^\]]*\]|General|Standard)""", RegexOptions.IgnoreCase)]
    private static partial Regex Literal();

    private sealed record Relation(string? Id, string? Type, string Part);
}
