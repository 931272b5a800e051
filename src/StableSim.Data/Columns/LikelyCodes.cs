using System.Collections.Frozen;
using StableSim.Data.Tables;
using StableSim.Data.Text;

namespace StableSim.Data.Columns;

/// <summary>Points out numbers that data sets commonly use for a missing value. They stay numbers.</summary>
internal static class LikelyCodes
{
    /// <summary>Nines, the neighbours that surveys use for "refused", and the fill values of instruments.</summary>
    private static readonly FrozenSet<double> Codes = Nines()
        .Concat(
            [97, 98, 997, 998, 9997, 9998, 777, 7777, 888, 8888, 999.25, 32767, 32768, 65535, 1e20, 1e30, 9.96921e36]
        )
        .SelectMany(code => new[] { code, -code })
        .Append(-9)
        .ToFrozenSet();

    public static IEnumerable<string> Notices(Table table, Column column, double[] values)
    {
        List<int> suspects = [];
        for (int row = 0; row < values.Length; row++)
        {
            if (Math.Abs(values[row]) >= 9 && Codes.Contains(values[row]))
            {
                suspects.Add(row);
            }
        }
        foreach (
            IGrouping<double, int> rows in suspects
                .GroupBy(row => values[row])
                .Where(g => IsOutOfPlace(g.Key, g.Count(), values))
        )
        {
            string code = NumberText.Exact(rows.Key);
            yield return $"'{column.Name}' has {code} ({LineList.Cite([.. rows.Select(table.Line)])}), "
                + "which often stands "
                + $"for a missing value. It is used as a number. To drop those rows, use --missing={code}.";
        }
    }

    /// <summary>99, 99.9, 99.99, 999 and so on.</summary>
    private static IEnumerable<double> Nines() =>
        from whole in Enumerable.Range(2, 8)
        from decimals in Enumerable.Range(0, 5)
        select NumberText.Parse($"{new string('9', whole)}.{new string('9', decimals)}");

    /// <summary>
    /// Any such number may be a value among its like, as a price of 99.99 is. It is suspect where no other value comes
    /// near it. A negative one of three nines or more is suspect also where it recurs, or where few values do.
    /// </summary>
    private static bool IsOutOfPlace(double code, int count, double[] values)
    {
        const double Near = 0.75;
        int near = values.Count(value => value / code >= Near && !Codes.Contains(value));
        bool isClassic = code < 0 && NumberText.Exact(code).Count('9'.Equals) >= 3;
        bool isShort = Math.Abs(code) < 99;
        return isClassic
            ? near <= values.Length / 20 || (count > 1 && count * 20 > near)
            : near == 0 && (!isShort || count > 1) && (code != -9 || !values.Any(value => value is < 0 and > -7));
    }
}
