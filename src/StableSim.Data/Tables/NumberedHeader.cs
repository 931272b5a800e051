using StableSim.Data.Cells;

namespace StableSim.Data.Tables;

/// <summary>
/// The signs that a row with numbers in it names the columns, as <c>,0,1,2</c> or <c>country,2019,2020</c> do.
/// </summary>
/// <param name="Misfits">The row's words that stand over numbers or dates.</param>
/// <param name="Numbers">The row's numbers.</param>
/// <param name="HasCorner">The first cell is empty or a word, which the column below it never is.</param>
/// <param name="AreOrdered">Two or more numbers rise throughout, or are years that fall.</param>
/// <param name="AreCounted">They count from 0, or are years.</param>
/// <param name="StandOut">Most are unlike their columns: whole above fractions, or years above other numbers.</param>
/// <param name="NamesWanted">One is the name that the user gave.</param>
internal sealed record NumberedHeader(
    int Misfits,
    int Numbers,
    bool HasCorner,
    bool AreOrdered,
    bool AreCounted,
    bool StandOut,
    bool NamesWanted
)
{
    /// <summary>Enough where the file has no other header. A row of data may show one or two signs by chance.</summary>
    public bool IsLikely => Misfits > 0 || Signs >= 3;

    /// <summary>Enough against another header, or in the middle of the data.</summary>
    public bool IsPlain =>
        (Misfits >= 2 && Misfits > Numbers) || (StandOut && AreOrdered && (Misfits > 0 || (AreCounted && HasCorner)));

    private int Signs => new[] { HasCorner, AreOrdered, AreCounted, StandOut, NamesWanted }.Count(sign => sign);

    public static NumberedHeader Weigh(RowEvidence evidence, int row, Profile below)
    {
        Grid grid = evidence.Grid;
        int[] columns = [.. Enumerable.Range(0, grid[row].Extent).Where(column => grid[row, column].IsNumber)];
        double[] numbers = [.. columns.Select(column => grid.LikelyNumber(row, column))];
        bool years = numbers.All(Periods.IsYear);
        bool Steps(int sign) =>
            numbers.Length > 1 && numbers.Zip(numbers.Skip(1)).All(p => sign * (p.Second - p.First) > 0);
        bool StandsOut(int column, double number) =>
            (double.IsInteger(number) && below.HasFractions(column))
            || (Periods.IsYear(number) && !below.NumbersOf(column).Any(Periods.IsYear));

        int left = below.Used[0];
        Cell corner = grid[row, left];
        bool blankCorner = corner.Kind == CellKind.Empty && below.Rows.All(r => grid[r, left].Kind != CellKind.Empty);
        return new NumberedHeader(
            below.Misfits(row),
            numbers.Length,
            HasCorner: blankCorner || (corner.Kind == CellKind.Text && !below.Has(left, corner)),
            AreOrdered: Steps(1) || (years && Steps(-1)),
            AreCounted: (numbers.Length > 1 || blankCorner) && (years || numbers.Index().All(n => n.Item == n.Index)),
            StandOut: 2 * columns.Where((column, i) => StandsOut(column, numbers[i])).Count() > columns.Length,
            evidence.NamesWanted(row)
        );
    }
}
