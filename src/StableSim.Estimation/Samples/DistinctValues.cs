namespace StableSim.Estimation.Samples;

/// <summary>The values that a response takes, and how often: does it move in steps, or pile up at one value?</summary>
internal sealed class DistinctValues(Sample sample) : IScratch<DistinctValues>
{
    /// <summary>With this many rows to a value on average, the values count as steps even if they are uneven.</summary>
    private const int RowsToAValue = 5;

    /// <summary>An atom has this many times the rows of either value beside it, so a lattice's mode is none.</summary>
    private const int AtomOverNeighbours = 3;

    /// <summary>It has this many times the rows that the other values have on average.</summary>
    private const int AtomOverUsual = 5;

    private readonly double[] values = new double[sample.Design.Rows];
    private readonly int[] counts = new int[sample.Design.Rows];
    private readonly double[] gaps = new double[sample.Design.Rows];
    private readonly int[] weights = new int[sample.Design.Rows];
    private int count;

    /// <summary>The step of the lattice that the response lies on, as counts and ratings do; 0 if none.</summary>
    public double Step { get; private set; }

    /// <summary>How many rows share the atom; 0 if there is none.</summary>
    public int AtomRows { get; private set; }

    public double Atom { get; private set; }

    /// <summary>How many different values there are.</summary>
    public int Count => count;

    /// <summary>How many rows repeat another in full, if the response has no ties but theirs; else 0.</summary>
    public int CopiedRows { get; private set; }

    /// <summary>How many rows have the least value or the greatest, whichever are more.</summary>
    public int RowsAtAnEnd => Math.Max(counts[0], counts[count - 1]);

    /// <summary>The interquartile range of the distinct values.</summary>
    public double Range => values[count - 1 - (count / 4)] - values[count / 4];

    public static DistinctValues For(Sample sample) => new(sample);

    /// <summary>Whether two responses are equal but for the last digits, as 0.1 × 3 and 0.3 are.</summary>
    public static bool AreSame(double a, double b) => Math.Abs(a - b) <= 4 * Kernels.Rounding.OfInput * Math.Abs(a);

    /// <summary>Examines the current response.</summary>
    public void Load()
    {
        RankStatistic statistic = sample.Scratch<RankStatistic>();
        statistic.RankAt([]);
        count = 0;
        (int first, bool onlyCopies) = (0, true);
        foreach (int row in statistic.Ranker.Order)
        {
            if (count == 0 || !AreSame(values[count - 1], sample.Response[row]))
            {
                (values[count], counts[count], first) = (sample.Response[row], 0, row);
                count++;
            }

            counts[count - 1]++;
            onlyCopies = onlyCopies && HaveSameRegressors(first, row);
        }

        // Copies of a row tie at every slope, so they hold a fit at none and are no sign of a lattice.
        CopiedRows = onlyCopies ? values.Length - count : 0;
        FindAtom();
        Step =
            count < 2 || CopiedRows > 0 ? 0
            : count == 2 || RowsToAValue * (count - 1) <= values.Length - AtomRows ? UsualGap()
            : CommonDivisor();
    }

    private bool HaveSameRegressors(int row, int other)
    {
        for (int k = 0; k < sample.Design.Regressors; k++)
        {
            if (sample.Design.Column(k)[row] != sample.Design.Column(k)[other])
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>A sum of n signs varies by √n, so an atom of less than half as many rows holds no fit.</summary>
    private void FindAtom()
    {
        (AtomRows, Atom) = (0, 0);
        int n = values.Length;
        double fewest = Math.Max(sample.Design.Regressors + 2, Math.Sqrt(n) / 2);
        for (int j = 0; j < count && count > 2; j++)
        {
            int beside = Math.Max(j > 0 ? counts[j - 1] : 0, j + 1 < count ? counts[j + 1] : 0);
            double usual = (n - counts[j]) / (count - 1.0);

            // Adding 1 allows for chance in small counts.
            bool standsOut = counts[j] > AtomOverNeighbours * (beside + 1) && counts[j] >= AtomOverUsual * usual;
            if (standsOut && counts[j] >= fewest && counts[j] > AtomRows)
            {
                (AtomRows, Atom) = (counts[j], values[j]);
            }
        }
    }

    /// <summary>
    /// The median gap between neighbouring values, each weighed by the rarer of its two. A few values off the lattice,
    /// such as imputed means, then do not count.
    /// </summary>
    private double UsualGap()
    {
        int total = 0;
        for (int j = 1; j < count; j++)
        {
            gaps[j - 1] = values[j] - values[j - 1];
            total += weights[j - 1] = Math.Min(counts[j], counts[j - 1]);
        }

        gaps.AsSpan(0, count - 1).Sort(weights.AsSpan(0, count - 1));
        int middle = 0;
        for (int passed = weights[0]; 2 * passed < total; passed += weights[middle])
        {
            middle++;
        }

        return gaps[middle];
    }

    /// <summary>The least gap, if all the others are multiples of it; else 0.</summary>
    private double CommonDivisor()
    {
        double least = double.PositiveInfinity;
        for (int j = 1; j < count; j++)
        {
            least = Math.Min(least, values[j] - values[j - 1]);
        }

        for (int j = 1; j < count; j++)
        {
            double multiple = (values[j] - values[j - 1]) / least;
            if (!(Math.Abs(multiple - Math.Round(multiple)) <= 1e-6 * multiple))
            {
                return 0;
            }
        }

        return least;
    }
}
