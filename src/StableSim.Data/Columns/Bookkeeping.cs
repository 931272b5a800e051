using System.Text.RegularExpressions;
using StableSim.Data.Cells;

namespace StableSim.Data.Columns;

/// <summary>
/// Recognizes columns that label rows and measure nothing: dates, row numbers, identifiers and notes.
/// </summary>
internal static partial class Bookkeeping
{
    /// <summary>
    /// One number of six digits in 150 reads as a month, so this many different ones hardly do by chance.
    /// </summary>
    private const int FewestMonths = 3;

    /// <summary>Each save of a data frame may add one column of row numbers at the left.</summary>
    private const int MostSaves = 10;

    /// <summary>Why a column is no predictor unless the user asks for it; null if it is one.</summary>
    public static string? Reason(ColumnSet columns, Column column) =>
        column.Type == ColumnType.Empty ? "it is empty"
        : column.Name == "" ? "it has no name, as row names do"
        : column.Type == ColumnType.Dates || DateName().IsMatch(column.Heading.Key) ? "it holds dates"
        : column.Type == ColumnType.Text ? ReasonForText(column)
        : !column.IsWhole() ? null
        : HoldsDatesAsDigits(column) ? "it holds dates, written as digits"
        : HoldsSavedRowNumbers(columns, column) ? "it holds row numbers that were saved with the data"
        : IsLabel(column) && column.Distinct() > 0.9 * column.Filled ? "it looks like an identifier"
        : null;

    /// <summary>Whether a column that gets a slope might only label rows or groups.</summary>
    public static bool MayOnlyLabel(Column column) =>
        column.Type == ColumnType.Numbers
        && (
            NumbersTheRows(column)
            || IsLabel(column)
            || (ResavedByR().IsMatch(column.Name) && column.Index < 2 && AreRowNames(column, int.MaxValue))
        );

    /// <summary>Whether a column counts the rows from 0 or 1.</summary>
    public static bool NumbersTheRows(Column column) =>
        column[0] is { Kind: CellKind.Plain, Value: 0 or 1 } first
        && Enumerable.Range(0, column.RowCount).All(row => column[row] == first with { Value = first.Value + row });

    private static bool IsLabel(Column column) => LabelName().IsMatch(column.Heading.Key);

    private static string? ReasonForText(Column column)
    {
        int distinct = column.Distinct(bound: (column.Filled / 2) + 2);
        if (2 * column.Filled < column.RowCount || distinct == 1)
        {
            return "its text is mostly empty or never changes";
        }

        bool hasUnits =
            column.FirstRow(cell => cell.Kind == CellKind.Text) is int row
            && column.Text(row) is [>= '0' and <= '9', ..];
        return 2 * distinct <= column.Filled ? null
            : hasUnits ? "it looks like an identifier, or like numbers whose unit must be removed"
            : "it looks like an identifier";
    }

    /// <summary>A year alone is often meant as a trend, and is left to be one.</summary>
    private static bool HoldsDatesAsDigits(Column column)
    {
        bool isNamedSo = TimeName().IsMatch(column.Name);
        int digits = Periods.Digits(column.SureNumbers().First());
        bool All(Func<double, bool> test) => column.SureNumbers().All(test);
        if (
            (digits >= Periods.MonthDigits && All(value => Periods.Digits(value) == digits))
            || (All(Periods.EndsInYear) && !All(value => value % 100 == 0))
        )
        {
            return isNamedSo || column.Distinct(FewestMonths) == FewestMonths;
        }

        bool quarters = All(value => Periods.IsYear(Math.Floor(value / 10)) && value % 10 is >= 1 and <= 4),
            weeks = All(value => Periods.IsYear(Math.Floor(value / 100)) && value % 100 <= 53),
            unixTime = All(value => value is (>= 6e8 and <= 2.5e9) or (>= 6e11 and <= 2.5e12)),
            shortYears = All(value => value is > 1e4 and < 1e6 && Periods.Digits(2e7 + value) > Periods.MonthDigits),
            dayCounts = All(value => value is >= 1e4 and <= 6e4);
        return (isNamedSo && (quarters || weeks || unixTime || shortYears))
            || (dayCounts && DayName().IsMatch(column.Name));
    }

    /// <summary>
    /// Programs that read a column without a name make one up. R's is X, which may also be a regressor, so there the
    /// column must stand at the left, look like row names, and leave a model behind it.
    /// </summary>
    private static bool HoldsSavedRowNumbers(ColumnSet columns, Column column)
    {
        static bool IsMadeUp(Column other) => other.Name == "" || MadeUpName().IsMatch(other.Name);
        if (IsMadeUp(column) || (column.Heading.Key == "" && column.Index == 0 && NumbersTheRows(column)))
        {
            return true;
        }

        if (!ResavedByR().IsMatch(column.Name) || !columns.All.Where(other => other.Name != "").Skip(2).Any())
        {
            return false;
        }

        bool isAtLeft =
            column.Index < MostSaves
            && columns.All.Take(column.Index).All(other => IsMadeUp(other) || ResavedByR().IsMatch(other.Name));
        return NumbersTheRows(column) || (isAtLeft && AreRowNames(column, 3L * column.RowCount));
    }

    /// <summary>Whether the values are what is left of row numbers after rows were dropped or sorted.</summary>
    private static bool AreRowNames(Column column, long largest) =>
        column.IsWhole()
        && column.SureNumbers().All(value => value >= 1 && value <= largest)
        && column.Distinct() == column.RowCount;

    [GeneratedRegex(
        @"^(?i:id|index|key|row|rows?[ _.]?(names?|id|number|num|no)|obs|observation|no\.?|nr\.?|#|_n|_n_"
            + @"|unnamed: ?\d+|\.\.\.\d+|.*[ _.-]id|id[ _.-].*)$|[a-z]I[Dd]$",
        RegexOptions.CultureInvariant
    )]
    private static partial Regex LabelName();

    /// <summary>The names of pandas, Arrow, readr and Spark, also after R has made them syntactic.</summary>
    [GeneratedRegex(
        @"^((Unnamed[:._ ]{1,2}0(_level_\d)?|X?\.\.\.1)([._]\d+)*(_[xy])?|level_0|__index_level_\d+__|_c0)$"
    )]
    private static partial Regex MadeUpName();

    [GeneratedRegex(@"^X(\.\d+)?$")]
    private static partial Regex ResavedByR();

    [GeneratedRegex(
        @"(^|[ _.-])(date|datum|datetime|timestamp)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex DateName();

    [GeneratedRegex(
        @"date|time|day|week|month|quarter|qtr|period|epoch|fecha|yyyy|^(dt|ts|ym|ymd)$",
        RegexOptions.IgnoreCase | RegexOptions.CultureInvariant
    )]
    private static partial Regex TimeName();

    /// <summary>Under such a name, a number in the ten thousands is a spreadsheet's count of days since 1900.</summary>
    [GeneratedRegex("Date$|^(?i:when|day|month|period|dt|fecha)$", RegexOptions.CultureInvariant)]
    private static partial Regex DayName();
}
