using System.Globalization;
using System.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tests;

/// <summary>A random table, written in a random combination of the shapes that files have, and what it holds.</summary>
internal sealed class RandomFile
{
    private static readonly string[] Cities = ["Basel", "Genève", "SE", "Zürich"];

    private readonly Random random;
    private readonly string separator;
    private readonly bool comma,
        isSheet,
        unicode;
    private readonly Label label;
    private readonly List<string[]> lines = [];
    private readonly string[] styles;
    private readonly bool hasCity;

    public RandomFile(int seed)
    {
        random = new Random(seed);
        isSheet = Chance(0.15);
        separator = isSheet ? "," : Pick(",", ",", ";", "\t", "|", " ", "aligned");
        (comma, unicode, label, hasCity) = (
            !isSheet && Chance(0.3),
            Chance(0.8),
            Pick(Enum.GetValues<Label>()),
            Chance(0.3)
        );
        styles =
        [
            .. Enumerable.Range(0, random.Next(2, 5)).Select(k => k == 0 ? "2" : Pick("2", "2", "0", "3", "K", "wide")),
        ];
        int rows = random.Next(12, 40);
        string[][] header = Header(out string response);
        string[][] title = Pick<string[][]>(
            [],
            [],
            [
                ["Made from the 2004 database."],
                [],
            ],
            [
                ["Sales"],
            ],
            [
                ["# A comment, with 2 parts"],
            ],
            [
                ["Station", "1234"],
                ["Unit", "metres"],
                [],
            ]
        );
        string[][] body = [.. Enumerable.Range(0, rows).Select(i => Row(i, keep: true))];
        int cut = Chance(0.25) ? random.Next(3, rows - 3) : rows;
        lines.AddRange([.. title, .. header, .. body[..cut]]);
        if (cut < rows)
        {
            lines.AddRange([.. Chance(0.5) ? new string[][] { [] } : [], .. title, .. header, .. body[cut..]]);
        }

        if (Chance(0.25))
        {
            lines.AddRange(
                [
                    [],
                    ["Another measure"],
                    .. header,
                    .. Enumerable.Range(0, 5).Select(i => Row(i, keep: false)),
                ]
            );
        }

        lines.AddRange(
            Pick<string[][]>(
                [],
                [],
                [
                    [],
                    ["Copyright 2004"],
                ],
                [
                    ["Source: made up"],
                ]
            )
        );
        Response = response;
        Settled = new DataOptions { Missing = ["-99.99"], DecimalComma = comma };
        Bytes = Pack(isSheet ? Files.Workbook(new Files.Sheet(Text = Join())) : Encode(Text = Join()));
    }

    private enum Label
    {
        None,
        RowNumber,
        SavedTwice,
        Day,
        DayAsDigits,
        UnnamedMonth,
    }

    public string Text { get; }

    public byte[] Bytes { get; }

    public string Response { get; }

    /// <summary>The options with everything that the file may leave open.</summary>
    public DataOptions Settled { get; }

    /// <summary>The complete rows: the response and then the other numbers, and the city if there is one.</summary>
    public List<(double[] Numbers, string City)> Rows { get; } = [];

    public override string ToString() => $"response {Response}\n{Text}";

    private bool Chance(double p) => random.NextDouble() < p;

    private T Pick<T>(params T[] choices) => choices[random.Next(choices.Length)];

    private string[][] Header(out string response)
    {
        string[] left = label switch
        {
            Label.None => [],
            Label.RowNumber or Label.UnnamedMonth => [""],
            Label.SavedTwice => ["", "Unnamed: 0"],
            _ => ["Date"],
        };
        left = hasCity ? [.. left, "city"] : left;
        string[] words = ["Größe", "a", "Mkt-RF", "b"];
        string[] names = [.. words.Take(styles.Length)];
        string[] Under(Func<int, string> part) => [.. left.Select(_ => ""), .. names.Select((_, k) => part(k))];
        response = names[0];

        // Single spaces cannot show an empty heading, so such files have plain headers.
        switch (separator == " " ? 0 : random.Next(5))
        {
            case 1:
                return
                [
                    [.. left, .. names],
                    Under(k => Pick("kg", "cm", "USD")),
                ];
            case 2 when left is ["Date"]:
                return
                [
                    ["Price", .. names],
                    ["Ticker", .. names.Select(_ => "ABC")],
                    ["Date", .. names.Select(_ => "")],
                ];
            case 3 when label != Label.SavedTwice:
                int first = Pick(0, 2019);
                response = $"{first}";
                return
                [
                    [.. left, .. names.Select((_, k) => $"{first + k}")],
                ];
            default:
                return
                [
                    [.. left, .. names],
                ];
        }
    }

    private string[] Row(int i, bool keep)
    {
        DateTime day = new DateTime(2024, 1, 2).AddDays(i);
        string[] left = label switch
        {
            Label.None => [],
            Label.RowNumber => [$"{i}"],
            Label.SavedTwice => [$"{i}", $"{i}"],
            Label.Day => [day.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture)],
            Label.DayAsDigits => [day.ToString("yyyyMMdd", CultureInfo.InvariantCulture)],
            _ => [keep ? $"{200101 + (100 * (i / 12)) + (i % 12)}" : $"{2001 + i}"],
        };
        string city = hasCity ? Cities[i < 8 ? i % 4 : random.Next(4)] : "";
        (double Value, string Text)[] cells = [.. styles.Select(Number)];
        if (Chance(0.08))
        {
            string mark = Pick(
                "NA",
                ".",
                ".a",
                "#NULL!",
                "#DIV/0!",
                comma ? "-99,99" : "-99.99",
                separator == " " ? "n/a" : ""
            );
            cells[random.Next(cells.Length)].Text = mark;
        }
        else if (keep)
        {
            Rows.Add(([.. cells.Select(cell => cell.Value)], city));
        }

        string spelled = unicode && Chance(0.5) ? city.Replace("ü", "u\u0308").Replace("è", "e\u0300") : city;
        return [.. left, .. hasCity ? [spelled] : Array.Empty<string>(), .. cells.Select(cell => cell.Text)];
    }

    private (double, string) Number(string style)
    {
        int decimals = style is "0" or "3" ? style[0] - '0' : 2;
        decimal value = random.Next(-9000, 9000) / (decimal)Math.Pow(10, decimals);
        string text = value.ToString($"F{decimals}", CultureInfo.InvariantCulture).Replace('.', comma ? ',' : '.');
        return style switch
        {
            "K" => Chance(0.5) ? ((double)(value * 1000), text + "K") : ((double)(value * 1_000_000), text + "M"),
            "wide" when unicode => ((double)value, string.Concat(text.Select(c => (char)(c - '!' + '！')))),
            _ => ((double)value, text),
        };
    }

    private string Join()
    {
        if (separator == "aligned")
        {
            // Only a table's own rows are set out in columns.
            int width = lines.Max(cells => cells.Length);
            return string.Join(
                '\n',
                lines.Select(cells =>
                    cells.Length == width && cells[0] is not ("Station" or "Unit")
                        ? string.Concat(cells.Select(cell => cell.PadLeft(13)))
                        : string.Join(' ', cells)
                )
            );
        }

        bool quoteAll = !isSheet && Chance(0.15);
        string Quoted(string cell) =>
            quoteAll || cell.Contains(separator) || (cell == "" && separator == " ") ? $"\"{cell}\"" : cell;
        return string.Join(
            isSheet ? "\n" : Pick("\n", "\r\n", "\r"),
            lines.Select(cells =>
                cells is [string prose]
                    ? (isSheet ? prose.Replace(",", "") : prose)
                    : string.Join(separator, cells.Select(Quoted))
            )
        );
    }

    private byte[] Encode(string text)
    {
        Encoding encoding = unicode
            ? Pick(Encoding.UTF8, Encoding.UTF8, Encoding.Unicode, Encoding.BigEndianUnicode)
            : Encoding.Latin1;
        return [.. encoding != Encoding.UTF8 || Chance(0.3) ? encoding.GetPreamble() : [], .. encoding.GetBytes(text)];
    }

    private byte[] Pack(byte[] bytes) =>
        random.Next(8) switch
        {
            0 => Files.Gzip(bytes),
            1 => Files.Zip(("data", bytes)),
            _ => bytes,
        };
}
