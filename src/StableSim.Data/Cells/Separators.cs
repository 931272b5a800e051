using StableSim.Experiments;

namespace StableSim.Data.Cells;

/// <summary>Finds what separates the cells of a text file from its first lines.</summary>
internal static class Separators
{
    /// <summary>For a file of one column: a character that text does not contain.</summary>
    public const char None = '\u001F';

    /// <summary>In order of preference: a file with semicolons often has commas in its numbers too.</summary>
    private const string Candidates = "\t;|, ";

    /// <summary>Titles and notes keep even the true separator from cutting all lines alike.</summary>
    private const double NearlyAsMany = 0.6;

    /// <param name="lines">The first lines that are not empty.</param>
    /// <param name="wanted">A column that the header is known to name, if any is.</param>
    /// <param name="options">What the user has stated.</param>
    public static char Detect(string[] lines, string? wanted, DataOptions options)
    {
        if (lines.FirstOrDefault()?.Trim('"') is ['s' or 'S', 'e' or 'E', 'p' or 'P', '=', char stated])
        {
            if (Candidates.Contains(stated))
            {
                return stated;
            }
        }

        int[] agreeing = [.. Candidates.Select(candidate => LinesCutAlike(lines, candidate))];
        char[] plausible =
        [
            .. Candidates.Where((_, i) => agreeing[i] > 0 && agreeing[i] >= NearlyAsMany * agreeing.Max()),
        ];
        char best = plausible
            .OrderByDescending(c => SetsApart(lines, c, wanted))
            .ThenBy(c => c == ',' && plausible.Contains(' ') && ShareOfNumbers(lines, ' ') > ShareOfNumbers(lines, ','))
            .FirstOrDefault(',');
        return IsOneColumn(lines, best, options) ? None : best;
    }

    /// <summary>The most lines that a separator cuts into equally many cells.</summary>
    private static int LinesCutAlike(string[] lines, char candidate) =>
        lines
            .Select(line => Cuts(line, candidate))
            .Where(cuts => cuts > 0)
            .CountBy(cuts => cuts)
            .Select(group => group.Value)
            .DefaultIfEmpty()
            .Max();

    /// <summary>Cutting at decimal commas leaves pieces such as "48  -1", which are not numbers.</summary>
    private static double ShareOfNumbers(string[] lines, char candidate) =>
        lines
            .SelectMany(line =>
                line.Split(candidate, StringSplitOptions.RemoveEmptyEntries | StringSplitOptions.TrimEntries)
            )
            .Select(cell => CellParser.Parse(cell).IsNumber ? 1.0 : 0)
            .DefaultIfEmpty()
            .Average();

    private static bool SetsApart(string[] lines, char candidate, string? wanted) =>
        wanted is not null
        && lines.Any(line =>
            line.Split(candidate).Any(cell => cell.Any(char.IsLetter) && ColumnNames.Alike(cell, wanted))
        );

    /// <summary>
    /// Most lines are one number each, and the separator cuts only titles, or only the numbers' own decimal commas.
    /// </summary>
    private static bool IsOneColumn(string[] lines, char separator, DataOptions options)
    {
        bool IsNumber(string line) => CellParser.Parse(line.AsSpan().Trim()).IsNumber;
        string[] numbers = [.. lines.Where(IsNumber)];
        if (separator is not (',' or ' ') || 2 * numbers.Length < lines.Length)
        {
            return false;
        }

        if (!numbers.Any(line => Cuts(line, separator) > 0))
        {
            return true;
        }

        // "1,5" is two whole numbers as well as one fraction. The line above the numbers shows which.
        string? header = lines.TakeWhile(line => !IsNumber(line)).LastOrDefault();
        return header is null ? options.DecimalComma == true && separator == ',' : Cuts(header, separator) == 0;
    }

    /// <summary>Separators outside quotes. Several spaces in a row count as one.</summary>
    private static int Cuts(string line, char candidate)
    {
        (int count, bool quoted, char previous) = (0, false, ' ');
        foreach (char c in candidate == ' ' ? line.Trim() : line)
        {
            quoted ^= c == '"';
            count += !quoted && c == candidate && !(c == ' ' && previous == ' ') ? 1 : 0;
            previous = c;
        }

        return count;
    }
}
