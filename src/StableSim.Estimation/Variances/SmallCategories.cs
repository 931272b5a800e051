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
}
