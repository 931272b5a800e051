using System.Text;
using nietras.SeparatedValues;
using StableSim.Data.Bytes;
using StableSim.Experiments;

namespace StableSim.Data.Cells;

/// <summary>The rows of delimited text. The encoding and the separator are found from the file.</summary>
internal sealed class TextRows : RowSource
{
    /// <summary>In order of preference: a file with semicolons often has commas in its numbers too.</summary>
    private const string Separators = "\t;|, ";
    private const int LinesProbed = 200;

    private readonly Stream stream;
    private readonly string source;
    private readonly char separator;

    /// <summary>The columns that hold cells. Where spaces separate, several in a row count as one.</summary>
    private readonly List<int> cells = [];
    private SepReader? reader;

    /// <summary>
    /// Counted here, because Sep gives the first two rows of a file without a header the same number.
    /// </summary>
    private int line,
        nextLine;

    public TextRows(Stream stream, string source, string? wanted)
    {
        (this.stream, this.source, Encoding) = (stream, source, UserFile.DetectEncoding(stream, source));
        using StreamReader text = UserFile.Reader(stream, Encoding);
        string[] lines =
        [
            .. Enumerable
                .Range(0, LinesProbed)
                .Select(_ => text.ReadLine())
                .OfType<string>()
                .Where(l => !string.IsNullOrWhiteSpace(l)),
        ];
        separator =
            lines.FirstOrDefault()?.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char stated]
            && Separators.Contains(stated)
                ? stated
                : Detect(lines, wanted);
    }

    public Encoding Encoding { get; }

    public override int Line => line;

    public override int Count => cells.Count;

    public override char? Separator => separator;

    public override ReadOnlySpan<char> Text(int index)
    {
        ReadOnlySpan<char> text =
            index < cells.Count ? reader!.Current[cells[index]].Span.Trim().Trim("\uFEFF\u200B\u001A") : "";

        // Excel keeps leading zeros as ="007".
        text = text is ['=', '"', .., '"'] ? text[1..] : text;
        return text is not ['"', .. var inner, '"'] ? text
            : inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"").Trim()
            : inner.Trim();
    }

    public override void Restart()
    {
        reader?.Dispose();
        nextLine = 1;
        reader = Sep.New(separator)
            .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
            .From(UserFile.Reader(stream, Encoding));
    }

    public override bool MoveNext()
    {
        try
        {
            if (!reader!.MoveNext())
            {
                return false;
            }
        }
        catch (NotSupportedException)
        {
            throw UnclosedQuote(nextLine);
        }

        SepReader.Row row = reader.Current;
        (line, nextLine) = (nextLine, nextLine + 1 + Math.Max(row.Span.Count('\n'), row.Span.Count('\r')));
        cells.Clear();
        for (int i = 0; i < row.ColCount; i++)
        {
            ReadOnlySpan<char> text = row[i].Span.Trim();
            if (
                text.Contains('"')
                && (text.Count('"') % 2 == 1 || (text is not ['"', .., '"'] && text.ContainsAny('\n', '\r', separator)))
            )
            {
                throw UnclosedQuote(line);
            }

            if (separator != ' ' || !text.IsEmpty)
            {
                cells.Add(i);
            }
        }

        return true;
    }

    public override void Dispose() => reader?.Dispose();

    /// <summary>
    /// Of the separators that cut nearly as many lines into equally many cells as any does, the first that sets the
    /// wanted column's name apart, or else the first.
    /// </summary>
    private static char Detect(string[] lines, string? wanted)
    {
        int[] agreeing =
        [
            .. Separators.Select(candidate =>
                lines
                    .Select(text => CountOutsideQuotes(text, candidate))
                    .Where(count => count > 0)
                    .CountBy(count => count)
                    .Select(group => group.Value)
                    .DefaultIfEmpty()
                    .Max()
            ),
        ];
        bool Names(char candidate) =>
            wanted is not null && lines.Any(text => text.Split(candidate).Any(cell => ColumnNames.Alike(cell, wanted)));
        return Separators
            .Where((_, i) => agreeing[i] > 0 && agreeing[i] >= 0.6 * agreeing.Max())
            .OrderByDescending(Names)
            .FirstOrDefault(',');
    }

    private static int CountOutsideQuotes(string text, char candidate)
    {
        (int count, bool quoted, char previous) = (0, false, ' ');
        foreach (char c in candidate == ' ' ? text.Trim() : text)
        {
            quoted ^= c == '"';
            count += !quoted && c == candidate && !(c == ' ' && previous == ' ') ? 1 : 0;
            previous = c;
        }

        return count;
    }

    private InputException UnclosedQuote(int at) =>
        InputException.At(
            source,
            at,
            "a double quote is not closed. Close it; a quote inside a cell is written twice, in a quoted cell."
        );
}
