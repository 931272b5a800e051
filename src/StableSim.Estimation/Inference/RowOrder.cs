namespace StableSim.Estimation.Inference;

/// <summary>Puts a data set's rows in an order that depends on their values alone.</summary>
/// <remarks>
/// Fitting in that order makes every estimate the same to the last bit however the rows were shuffled.
/// </remarks>
internal static class RowOrder
{
    /// <summary>The rows sorted by each regressor in turn, and last by the response.</summary>
    public static int[] Canonical(ReadOnlySpan<double> response, double[,] regressors)
    {
        int[] rows = [.. Enumerable.Range(0, response.Length)];
        Sort(rows, new double[rows.Length], 0, response, regressors);
        return rows;
    }

    private static void Sort(
        Span<int> rows,
        Span<double> keys,
        int column,
        ReadOnlySpan<double> response,
        double[,] regressors
    )
    {
        bool last = column == regressors.GetLength(1);
        for (int i = 0; i < rows.Length; i++)
        {
            keys[i] = last ? response[rows[i]] : regressors[rows[i], column];
        }

        keys.Sort(rows);
        for (int start = 0, end = 1; !last && end <= rows.Length; end++)
        {
            if (end == rows.Length || keys[end] != keys[start])
            {
                if (end - start > 1)
                {
                    Sort(rows[start..end], keys[start..end], column + 1, response, regressors);
                }

                start = end;
            }
        }
    }
}
