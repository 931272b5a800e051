using System.Text.RegularExpressions;
using StableSim.Data.Cells;
using StableSim.Data.Text;
using StableSim.Experiments;

namespace StableSim.Data.Tables;

/// <summary>Finds the rows that sum up others.</summary>
/// <remarks>
/// A label alone does not make a total: SE is Sweden, Max a name, Total a company and Average a rating. It counts
/// where it cannot be a value of its column, or where the row's numbers are what it says.
/// </remarks>
/// <param name="evidence">The rows.</param>
/// <param name="profile">What their columns hold.</param>
/// <param name="drop">Whether the user said that last rows with such labels are not data.</param>
internal sealed partial class Totals(RowEvidence evidence, Profile profile, bool drop)
{
    /// <summary>With fewer rows, one of them equals the sum of the others too easily.</summary>
    private const int FewestSummed = 5;
    private const int MostAtEnd = 15;

    /// <summary>A total of values that were rounded afterwards is off by more than its own rounding.</summary>
    private const double Slack = 0.002;

    private Grid Grid => evidence.Grid;

    public static bool IsLabel(string word) => word.Length < 60 && (Plain().IsMatch(word) || Doubtful().IsMatch(word));

    /// <summary>Takes the totals out of a segment's rows, and returns them.</summary>
    /// <param name="rows">The segment's rows.</param>
    /// <param name="earlier">The rows of the segments before it, which a last total may take in.</param>
    public List<int> Remove(List<int> rows, IReadOnlyList<int> earlier)
    {
        int count = rows.Count;
        while (count > Math.Max(1, rows.Count - MostAtEnd) && LabelColumn(rows[count - 1], IsLabel) is not null)
        {
            count--;
        }

        List<int> ending = rows[count..];
        rows.RemoveRange(count, ending.Count);
        List<int> totals = RemoveSubtotals(rows);
        bool[] verdicts = [.. ending.Select(row => IsTotal(row, rows, earlier) == true)];

        // Summaries stand together, so all that follows one is another.
        int from = Array.IndexOf(verdicts, true) is >= 0 and int first ? first : ending.Count;
        if (ending.Take(from).Where(row => IsTotal(row, rows, earlier) is null).ToArray() is [int doubtful, ..])
        {
            from = from < ending.Count ? ending.IndexOf(doubtful) : throw Doubt(doubtful);
        }

        rows.AddRange(ending[..from]);
        totals.AddRange(ending[from..]);
        if (ending.Count == 0 && rows.Count > FewestSummed && IsUnlabelledSum(rows))
        {
            totals.Add(rows[^1]);
            rows.RemoveAt(rows.Count - 1);
        }

        return totals;
    }

    /// <summary>The sum, the mean and the other statistics that a summary row may show.</summary>
    private static double[] Statistics(double[] values, string label)
    {
        (int n, double sum) = (values.Length, values.Sum());
        double squares = values.Sum(value => Math.Pow(value - (sum / n), 2));
        Array.Sort(values);
        return label.ToLowerInvariant().TrimEnd(':', '.') switch
        {
            "min" or "minimum" => [values[0]],
            "max" or "maximum" => [values[^1]],
            "median" => [(values[(n - 1) / 2] + values[n / 2]) / 2],
            "n" or "count" => [n],
            "se" or "sem" => [Math.Sqrt(squares / (n - 1) / n), Math.Sqrt(squares) / n],
            "sd" or ['s', 't', ..] => [Math.Sqrt(squares / (n - 1)), Math.Sqrt(squares / n)],
            _ => [sum, sum / n],
        };
    }

    /// <summary>Whether a number is a value as far as its own decimals go.</summary>
    private static bool Shows(double shown, double value, double slack)
    {
        string text = NumberText.Exact(shown);
        int decimals =
            text.Contains('e') ? CellParser.ExactDigits
            : text.Contains('.') ? text.Length - text.IndexOf('.') - 1
            : 0;
        // Nearly any mean or standard error of a dummy rounds to 0 or 1, so a single digit must be exact.
        double rounding = decimals == 0 && Math.Abs(shown) < 10 ? 1e-9 : 0.501 * Math.Pow(10, -decimals);
        return Math.Abs(shown - value) <= rounding + (slack * Math.Abs(value));
    }

    /// <summary>Null where the label says that it is and the numbers say that it is not.</summary>
    private bool? IsTotal(int row, List<int> data, IReadOnlyList<int> earlier)
    {
        int column = LabelColumn(row, IsLabel)!.Value;
        string label = Grid.Text(row, column);
        if (drop || profile.HoldsValues(column))
        {
            return true;
        }

        if (data.Any(other => Grid[other, column] == Grid[row, column]))
        {
            return false;
        }

        int agreeing = Math.Max(
            Agreeing(row, data, label),
            earlier.Count > 0 ? Agreeing(row, [.. earlier, .. data], label) : 0
        );
        bool isPlain = Plain().IsMatch(label),
            hasOtherLabels = Grid[row].Filled > Grid[row].Numbers + 1;
        int needed =
            !isPlain ? Grid[row].Numbers
            : hasOtherLabels ? (Grid[row].Numbers / 2) + 1
            : 1;
        if (agreeing >= Math.Max(1, needed))
        {
            return true;
        }

        return !isPlain || hasOtherLabels ? false
            : evidence.IsSetApart(row) || Grid[row].Filled < profile.UsualFilled || Towers(row, data) ? true
            : null;
    }

    /// <summary>
    /// Whether most of a row's numbers exceed all others, as the total of more rows than are shown does.
    /// </summary>
    private bool Towers(int row, List<int> data) =>
        2
            * NumberColumns(row)
                .Count(column =>
                    ValuesOf(data, column).All(value => Math.Abs(value) < Math.Abs(Grid.LikelyNumber(row, column)))
                )
        > Grid[row].Numbers;

    /// <summary>In how many columns a row has the statistic that its label names.</summary>
    private int Agreeing(int row, List<int> data, string label) =>
        NumberColumns(row)
            .Count(column =>
                ValuesOf(data, column) is [_, ..] values
                && Statistics(values, label).Any(value => Shows(Grid.LikelyNumber(row, column), value, Slack))
            );

    /// <summary>
    /// Rows amid the data with a label such as "North total", and the sums of the rows since the last.
    /// </summary>
    private List<int> RemoveSubtotals(List<int> rows)
    {
        List<int> subtotals = [];
        Func<string, bool> saysSum = SumWord().IsMatch;
        for (int i = 0, start = 0; i < rows.Count; i++)
        {
            if (Grid[rows[i]].Texts > 0 && LabelColumn(rows[i], saysSum) is int column)
            {
                if (profile.HoldsValues(column) || (i > start && IsSum(rows[i], rows[start..i], Slack)))
                {
                    subtotals.Add(rows[i]);
                }

                start = i + 1;
            }
        }

        if (subtotals.Count > 0)
        {
            rows.RemoveAll(subtotals.ToHashSet().Contains);
        }

        return subtotals;
    }

    /// <summary>Whether the last row is the sum of the others in every column, in two of them beyond chance.</summary>
    private bool IsUnlabelledSum(List<int> rows)
    {
        (int last, List<int> data) = (rows[^1], rows[..^1]);
        bool Exceeds(int column) =>
            ValuesOf(data, column).Count(value => value != 0) >= FewestSummed
            && !ValuesOf(data, column).Contains(Grid.LikelyNumber(last, column));
        return Grid[last].Numbers > 1 && IsSum(last, data, 1e-9) && NumberColumns(last).Count(Exceeds) > 1;
    }

    private bool IsSum(int row, List<int> data, double slack) =>
        Grid[row].Numbers > 0
        && NumberColumns(row).All(column => Shows(Grid.LikelyNumber(row, column), ValuesOf(data, column).Sum(), slack));

    private IEnumerable<int> NumberColumns(int row) =>
        Enumerable.Range(0, Grid[row].Extent).Where(column => Grid[row, column].IsNumber);

    private double[] ValuesOf(List<int> rows, int column) =>
        [.. rows.Where(row => Grid[row, column].IsNumber).Select(row => Grid.LikelyNumber(row, column))];

    /// <summary>Where a row has such a label: among its words before the second number.</summary>
    private int? LabelColumn(int row, Func<string, bool> isLabel)
    {
        for (int column = 0, numbers = 0; column < Grid[row].Extent && numbers < 2; column++)
        {
            Cell cell = Grid[row, column];
            if (
                cell.Kind == CellKind.Text
                && isLabel(Grid.Text(row, column))
                && (numbers == 0 || !profile.HoldsValues(column))
            )
            {
                return column;
            }

            numbers += cell.IsNumber ? 1 : 0;
        }

        return null;
    }

    private InputException Doubt(int row) =>
        Grid.Error(
            row,
            $"the row is labelled '{Grid.Text(row, LabelColumn(row, IsLabel)!.Value)}', but its numbers do not sum up "
                + "the rows above it. Say whether it is data with --totals keep or --totals drop."
        );

    /// <summary>Labels that seldom are anything else.</summary>
    [GeneratedRegex(
        @"^((grand |sub-?)?totals?|sum|summe|gesamt|insgesamt|mean|average|avg\.?|mittelwert|median|minimum|maximum"
            + @"|std?\.? ?dev\.?|standard deviation|合計)\s?:?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Plain();

    /// <summary>Labels that are also places, names or levels.</summary>
    [GeneratedRegex(
        @"^(min\.?|max\.?|sd|se|sem|std|count|n|all|overall):?$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex Doubtful();

    [GeneratedRegex(
        @"(^| )((sub-?)?totals?|sum|summe|zwischensumme|ergebnis)( |:|$)",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex SumWord();
}
