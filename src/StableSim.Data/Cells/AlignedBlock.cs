namespace StableSim.Data.Cells;

/// <summary>Puts the words of lines that spaces separate into columns.</summary>
/// <remarks>
/// Where a block of lines is set out in columns, a word belongs to the column that it stands in. That is what shows an
/// empty cell, a column without a heading, or a name with a space in it. Elsewhere each word is the next cell.
/// </remarks>
internal sealed class AlignedBlock(Grid grid)
{
    /// <summary>So many lines of a block show its columns, which then hold for the rest of it.</summary>
    private const int LinesProbed = 500;

    private readonly List<(int Number, List<Token> Tokens)> waiting = [];

    /// <summary>Null while lines are being gathered, and empty if the block is not aligned.</summary>
    private List<Token>? fields;

    /// <summary>Whether the next line's words are its cells as they come, so that it need not be added here.</summary>
    public bool TakesInOrder(int words, int indent) =>
        fields is not null && words > 0 && (fields.Count == 0 || (words == fields.Count && indent < fields[0].End));

    public void Add(int line, List<Token> tokens)
    {
        waiting.Add((line, tokens));
        if (fields is not null || tokens.Count == 0 || waiting.Count == LinesProbed)
        {
            Flush();
        }

        fields = tokens.Count == 0 ? null : fields;
    }

    public void Flush()
    {
        fields ??= FindFields([.. waiting.Select(line => line.Tokens).Where(tokens => tokens.Count > 0)]);
        foreach ((int number, List<Token> tokens) in waiting)
        {
            grid.BeginRow(number, followsGap: false);
            foreach (string cell in ByPosition(tokens, fields) ?? tokens.Select(token => token.Text))
            {
                grid.Add(cell);
            }

            grid.EndRow();
        }

        waiting.Clear();
    }

    /// <summary>
    /// The stretches that the padded lines of numbers fill, between gutters that all of them leave free.
    /// </summary>
    private static List<Token> FindFields(List<List<Token>> lines)
    {
        List<List<Token>> padded = [.. lines.Where(line => Phrases(line).Count > 1 && line.Any(t => t.IsNumber))];
        int Words(List<Token> line) => line.Count(token => !token.IsNumber);
        if (padded.Count > 2 && Words(padded[0]) > 1 && padded.Skip(1).All(line => Words(line) < Words(padded[0])))
        {
            // This is a header with a number in one of its names.
            padded.RemoveAt(0);
        }

        if (padded.Count < 2 || 2 * padded.Count < lines.Count(line => line.Any(token => token.IsNumber)))
        {
            return [];
        }

        List<Token> fields = Join(padded.SelectMany(line => line).OrderBy(token => token.Start), 0, spell: false);

        // A column that is empty throughout shows only in the header.
        List<Token> names = Phrases(lines.TakeWhile(line => line != padded[0]).LastOrDefault() ?? []);
        if (names.Count > fields.Count)
        {
            fields = [.. fields.Concat(names.Where(name => !fields.Any(name.Overlaps))).OrderBy(field => field.Start)];
        }

        return padded.All(line => Place(line, fields) is not null) ? fields : [];
    }

    /// <summary>A line's cells by where its words stand; null if they are simply taken in order.</summary>
    private static string[]? ByPosition(List<Token> tokens, List<Token> fields)
    {
        if (fields.Count == 0 || tokens is [] or [{ Text: ['#', ..], IsNumber: false }, ..])
        {
            return null;
        }

        List<Token> phrases = Phrases(tokens);
        bool indented = tokens[0].Start >= fields[0].End;
        if (tokens.Any(token => token.IsNumber) && (phrases.Count > 1 || indented))
        {
            return tokens.Count == fields.Count && !indented ? null : Place(tokens, fields);
        }

        if (phrases.Count == 1)
        {
            // Words with single spaces are a header only if there are as many as columns, but for one of row names.
            return fields.Count - tokens.Count is 0 or 1 ? null : [phrases[0].Text];
        }

        return tokens.Count == fields.Count && !indented ? null
            : phrases.Count == fields.Count ? [.. phrases.Select(phrase => phrase.Text)]
            : Place(phrases.All(phrase => fields.Count(phrase.Overlaps) < 2) ? phrases : tokens, fields);
    }

    /// <summary>Null if the line does not keep to the fields: one would get two numbers, or words far apart.</summary>
    private static string[]? Place(List<Token> tokens, List<Token> fields)
    {
        string[] cells = [.. fields.Select(_ => "")];
        for (int i = 0, field = 0; i < tokens.Count; i++)
        {
            Token token = tokens[i];
            while (field + 1 < fields.Count && token.Overlap(fields[field + 1]) >= token.Overlap(fields[field]))
            {
                field++;
            }

            if (
                cells[field] != ""
                && (token.Start > tokens[i - 1].End + 1 || (token.IsNumber && tokens[i - 1].IsNumber))
            )
            {
                return null;
            }

            cells[field] = cells[field] == "" ? token.Text : $"{cells[field]} {token.Text}";
        }

        return cells;
    }

    /// <summary>The runs of words that only single spaces part.</summary>
    private static List<Token> Phrases(List<Token> tokens) => Join(tokens, 1, spell: true);

    private static List<Token> Join(IEnumerable<Token> tokens, int within, bool spell)
    {
        var joined = new List<Token>();
        foreach (Token token in tokens)
        {
            if (joined is [.., Token last] && token.Start <= last.End + within)
            {
                bool kept = spell && last.Text.Length < Token.LongestPhrase;
                joined[^1] = new(
                    kept ? $"{last.Text} {token.Text}" : last.Text,
                    last.Start,
                    Math.Max(last.End, token.End)
                );
            }
            else
            {
                joined.Add(token);
            }
        }

        return joined;
    }

    /// <summary>A word, and the positions in its line at which it starts and after which it ends.</summary>
    public readonly record struct Token(string Text, int Start, int End)
    {
        /// <summary>Only prose is longer, and its end is not needed.</summary>
        public const int LongestPhrase = 200;

        public bool IsNumber => CellParser.Parse(Text).IsNumber;

        /// <summary>The positions in common; negative for the distance between them.</summary>
        public int Overlap(Token other) => Math.Min(End, other.End) - Math.Max(Start, other.Start);

        public bool Overlaps(Token other) => Overlap(other) > 0;
    }
}
