using StableSim.Estimation.Samples;

namespace StableSim.Estimation.Variances;

/// <summary>Counts a design's dummies for categories of a few rows, once for each design.</summary>
/// <remarks>
/// A fit draws the few residuals of such a category together, which makes them look denser than the errors are. That
/// shrinks τ more than as many continuous regressors would.
/// </remarks>
internal sealed class SmallCategories(Sample sample) : IScratch<SmallCategories>
{
    /// <summary>Categories with more rows than this need no allowance. SmallPrintTests measures the coverage.</summary>
    private const int MostRows = 10;

    /// <summary>With dummies for this share of the rows, the allowance is whole.</summary>
    private const double FullShare = 0.2;

    /// <summary>One or two such dummies are ordinary, and do not matter to τ.</summary>
    private const int FewestDummies = 3;

    private long version = -1;
    private int count;

    /// <summary>How much of the allowance for them is due, from 0 to 1.</summary>
    public double Weight
    {
        get
        {
            Design design = sample.Design;
            if (version != design.Version)
            {
                (version, count) = (design.Version, 0);
                for (int k = 0; k < design.Regressors; k++)
                {
                    count += RowsOfDummy(design.Column(k)) <= MostRows ? 1 : 0;
                }
            }

            return count < FewestDummies ? 0 : Math.Min(1, count / FullShare / design.Rows);
        }
    }

    public static SmallCategories For(Sample sample) => new(sample);

    /// <summary>The slopes that rest on a category of at most so many rows: their own, or their baseline.</summary>
    public static IEnumerable<int> SlopesOn(Design design, int mostRows)
    {
        SortedSet<int> slopes =
        [
            .. Enumerable.Range(0, design.Regressors).Where(k => RowsOfDummy(design.Column(k)) <= mostRows),
        ];

        // A factor is a run of columns of zeros and ones that share no row. Its baseline is the rows that have none.
        for (int first = 0, end; first < design.Regressors; first = Math.Max(end, first + 1))
        {
            bool[] taken = new bool[design.Rows];
            for (end = first; end < design.Regressors && TryTake(design.Column(end), taken);)
            {
                end++;
            }

            slopes.UnionWith(taken.AsSpan().Count(false) <= mostRows ? Enumerable.Range(first, end - first) : []);
        }

        return slopes;
    }

    /// <summary>How many rows have the rarer of a column's two values; null if it has more than two.</summary>
    public static int? RowsOfDummy(ReadOnlySpan<double> column)
    {
        double first = column[0],
            second = first;
        int others = 0;
        foreach (double value in column)
        {
            if (value != first)
            {
                if (others++ > 0 && value != second)
                {
                    return null;
                }

                second = value;
            }
        }

        return Math.Min(others, column.Length - others);
    }

    /// <summary>Marks the rows of a column's ones, unless it is no dummy or one of them is marked already.</summary>
    private static bool TryTake(ReadOnlySpan<double> column, bool[] taken)
    {
        for (int i = 0; i < column.Length; i++)
        {
            if (column[i] != 0 && (column[i] != 1 || taken[i]))
            {
                return false;
            }
        }

        for (int i = 0; i < column.Length; i++)
        {
            taken[i] |= column[i] == 1;
        }

        return true;
    }
}
