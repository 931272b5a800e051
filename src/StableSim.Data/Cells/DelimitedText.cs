using System.Runtime.CompilerServices;
using System.Text;
using nietras.SeparatedValues;
using StableSim.Data.Bytes;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Cells;

/// <summary>Reads the cells of a text file. The encoding and the separator are found from the file.</summary>
internal sealed class DelimitedText
{
    private const int LinesProbed = 200,
        CharactersProbed = 1 << 20;

    private readonly Stream stream;
    private readonly string source;
    private readonly Encoding encoding;
    private readonly char separator;

    private DelimitedText(Stream stream, string source, string? wanted, DataOptions options)
    {
        (this.stream, this.source) = (stream, source);
        encoding = options.Encoding is null
            ? UserFile.DetectEncoding(stream, source)
            : UserFile.NamedEncoding(options.Encoding, source);
        separator = options.Separator ?? Separators.Detect(FirstLines(options.HeaderRow ?? 1), wanted, options);
        if (separator is not ('\t' or Separators.None) && (separator is < ' ' or > '~' or '"' or '#'))
        {
            throw InputException.In(
                source,
                $"'{separator}' cannot separate cells. Give --separator another character."
            );
        }
    }

    private delegate void RowReader(SepReader.Row row, int line);

    public static Grid Read(Stream stream, string source, string? wanted, DataOptions options)
    {
        var text = new DelimitedText(stream, source, wanted, options);
        var grid = new Grid(source, text.separator);
        if (options.Encoding is null && text.encoding.CodePage == 1252)
        {
            grid.Notices.Add("The file is not UTF-8, and is read as Windows-1252. Name another with --encoding.");
        }

        text.CheckSize();
        if (text.separator == ' ')
        {
            text.ReadSpaced(grid);
        }
        else
        {
            text.ReadSeparated(grid);
        }

        return grid;
    }

    /// <summary>A cell's text without quotes and surrounding space.</summary>
    private static ReadOnlySpan<char> Unquoted(ReadOnlySpan<char> text)
    {
        if (text is [> '"' and < '=', .., > '"' and <= '~'])
        {
            return text;
        }

        // Files that were joined have byte-order marks inside them, and Excel keeps leading zeros as ="007".
        text = text.Trim().Trim("\uFEFF\u200B\u001A");
        text = text is ['=', '"', .., '"'] ? text[1..] : text;
        return text is not ['"', .. var inner, '"'] ? text
            : inner.Contains('"') ? inner.ToString().Replace("\"\"", "\"").Trim()
            : inner.Trim();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private static void AddInOrder(SepReader.Row row, int line, Grid grid)
    {
        grid.BeginRow(line, followsGap: false);
        for (int i = 0; i < row.ColCount; i++)
        {
            if (row[i].Span.Trim() is { IsEmpty: false } word)
            {
                grid.Add(Unquoted(word));
            }
        }

        grid.EndRow();
    }

    private void ReadSeparated(Grid grid) =>
        ForEachRow(
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    (row, line) =>
            {
                grid.BeginRow(line, followsGap: false);
                for (int i = 0; i < (separator == Separators.None ? 1 : row.ColCount); i++)
                {
                    grid.Add(Unquoted(separator == Separators.None ? row.Span : row[i].Span));
                }

                grid.EndRow();
            }
        );

    /// <summary>Spaces show no empty cell, so the lines are gathered in blocks to see how they are aligned.</summary>
    private void ReadSpaced(Grid grid)
    {
        var block = new AlignedBlock(grid);
        ForEachRow(
            [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        (row, line) =>
            {
                (int count, int indent) = (0, row.Span.IndexOfAnyExcept(' '));
                for (int i = 0; i < row.ColCount; i++)
                {
                    count += row[i].Span.Trim().IsEmpty ? 0 : 1;
                }

                if (block.TakesInOrder(count, indent))
                {
                    AddInOrder(row, line, grid);
                    return;
                }

                var tokens = new List<AlignedBlock.Token>();
                for (int i = 0, at = 0; i < row.ColCount; at += row[i++].Span.Length + 1)
                {
                    if (!row[i].Span.Trim().IsEmpty)
                    {
                        tokens.Add(new(Unquoted(row[i].Span).ToString(), at, at + row[i].Span.Length));
                    }
                }

                block.Add(line, tokens);
            }
        );
        block.Flush();
    }

    private void ForEachRow(RowReader read)
    {
        using SepReader reader = Guarded(
            1,
            () =>
                Sep.New(separator == Separators.None ? '\t' : separator)
                    .Reader(options => options with { HasHeader = false, DisableColCountCheck = true })
                    .From(UserFile.Reader(stream, encoding))
        );

        // Lines are counted here, because Sep gives the first two rows of a file without a header the same number.
        Func<bool> moveNext = reader.MoveNext;
        for (int line = 1; Guarded(line, moveNext); line++)
        {
            SepReader.Row row = reader.Current;
            bool quoted = row.Span.Contains('"');
            for (int i = 0; quoted && i < row.ColCount; i++)
            {
                CheckQuotes(row[i].Span.Trim().TrimStart('\uFEFF'), line);
            }

            read(row, line);
            line += quoted ? Math.Max(row.Span.Count('\n'), row.Span.Count('\r')) : 0;
        }
    }

    private void CheckQuotes(ReadOnlySpan<char> cell, int line)
    {
        bool runsOn = cell is not ['"', .., '"'] && cell.ContainsAny('\n', '\r', separator);
        if (cell.Contains('"') && (cell.Count('"') % 2 == 1 || runsOn))
        {
            throw InputException.At(
                source,
                line,
                "a double quote is not closed. Close it; a quote inside a cell is written twice, in a quoted cell."
            );
        }
    }

    /// <summary>Sep gives up on a row of more than 2²⁴ characters.</summary>
    private T Guarded<T>(int line, Func<T> read)
    {
        try
        {
            return read();
        }
        catch (NotSupportedException)
        {
            throw InputException.At(
                source,
                line,
                "the row has more than 16 million characters, which is the limit, or a double quote is not closed."
            );
        }
    }

    private string[] FirstLines(int from)
    {
        using StreamReader reader = UserFile.Reader(stream, encoding);
        char[] head = new char[Math.Min(CharactersProbed, stream.Length)];
        string[] lines = new string(head, 0, reader.ReadBlock(head)).Split(
            ["\r\n", "\r", "\n"],
            StringSplitOptions.None
        );
        string[] filled = [.. lines.Skip(from <= lines.Length ? from - 1 : 0).Where(line => line.Trim() != "")];

        // Comments may outnumber the data, but the last of them may be the header.
        int comments = filled.TakeWhile(line => line is ['#'] or ['#', ' ' or '#' or '\t', ..]).Count();
        return [.. filled.Skip(comments - 1).Take(LinesProbed)];
    }

    /// <summary>
    /// Counting bytes is far quicker than reading cells, and refuses a huge file before it fills the memory.
    /// </summary>
    private void CheckSize()
    {
        if (stream.Length <= DataLimits.Rows)
        {
            return;
        }

        (long feeds, long returns, long cuts, byte[] buffer) = (0, 0, 0, new byte[1 << 16]);
        stream.Position = 0;
        for (int read; (read = stream.Read(buffer)) > 0;)
        {
            Span<byte> bytes = buffer.AsSpan(0, read);
            (feeds, returns) = (feeds + bytes.Count((byte)'\n'), returns + bytes.Count((byte)'\r'));
            cuts += separator == ' ' ? 0 : bytes.Count((byte)separator);
            if (Math.Max(feeds, returns) > DataLimits.Rows)
            {
                throw DataLimits.Exceeded(source, DataLimits.Rows, "rows");
            }

            if (cuts > DataLimits.Cells)
            {
                throw DataLimits.Exceeded(source, DataLimits.Cells, "cells");
            }
        }
    }
}
