namespace StableSim.Data.Cells;

/// <summary>Recognizes dates that are written as one number, such as 20240102.</summary>
internal static class Periods
{
    public const int YearDigits = 4,
        MonthDigits = 6;

    /// <summary>The range of each pair of digits after the year: month, day, hour, minute and second.</summary>
    private static readonly (int Least, int Most)[] Pairs = [(1, 12), (1, 31), (0, 24), (0, 59), (0, 59)];

    public static bool IsYear(double value) => double.IsInteger(value) && value is >= 1700 and <= 2199;

    /// <summary>Whether a number reads as ddmmyyyy or mmddyyyy.</summary>
    public static bool EndsInYear(double value)
    {
        (double first, double second) = (Math.Floor(value / 1e6), Math.Floor(value / 1e4) % 100);
        return IsYear(value % 1e4) && Math.Min(first, second) is >= 1 and <= 12 && Math.Max(first, second) <= 31;
    }

    /// <summary>How many digits a number has if it reads as yyyy, yyyymm, yyyymmdd and so on; else 0.</summary>
    public static int Digits(double value)
    {
        if (!double.IsInteger(value) || value is < 1e3 or >= 1e14)
        {
            return 0;
        }

        int pairs = (int)(Math.Log10(value) - 3) / 2;
        long rest = (long)value;
        for (int pair = pairs - 1; pair >= 0; pair--, rest /= 100)
        {
            if (rest % 100 < Pairs[pair].Least || rest % 100 > Pairs[pair].Most)
            {
                return 0;
            }
        }

        return IsYear(rest) ? YearDigits + (2 * pairs) : 0;
    }
}
