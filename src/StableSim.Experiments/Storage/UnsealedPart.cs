using Parquet;
using StableSim.Estimation;

namespace StableSim.Experiments.Storage;

/// <summary>Checks a part from before there was a <see cref="PartSeal"/>.</summary>
/// <remarks>
/// Its checksums cover only the results. But the footer's index and the key columns say the same thing twice, so damage
/// to either shows as a disagreement.
/// </remarks>
internal static class UnsealedPart
{
    public static bool AgreesWith(PartFooter footer, ParquetReader parquet)
    {
        int size = (int)Math.Min(footer.Rows, RowGroup.Size);
        var group = new RowGroup(size);
        (var scenarios, var estimators) = (new ReadOnlyMemory<char>[size], new ReadOnlyMemory<char>[size]);
        (long[] replications, int[] coefficients) = (new long[size], new int[size]);
        (bool anyError, bool anyFit, int next) = (false, false, 0);
        for (int number = 0; number < footer.Checksums.Count; number++)
        {
            long first = (long)number * RowGroup.Size;
            using ParquetRowGroupReader rows = parquet.OpenRowGroupReader(number);
            if (rows.RowCount != Math.Min(size, footer.Rows - first) || group.Fill(rows) != footer.Checksums[number])
            {
                return false;
            }

            RowGroup.ReadColumn(rows, PartFormat.Scenario, scenarios);
            RowGroup.ReadColumn(rows, PartFormat.Estimator, estimators);
            RowGroup.ReadColumn(rows, PartFormat.Replication, replications);
            RowGroup.ReadColumn(rows, PartFormat.Coefficient, coefficients);
            for (int i = 0; i < rows.RowCount; i++)
            {
                next += first + i == footer.Blocks[next].Row + footer.Blocks[next].Rows ? 1 : 0;
                (SeriesKey key, Interval interval, long row) = footer.Blocks[next];
                (long coefficient, long offset) = Math.DivRem(first + i - row, interval.Count);
                bool hasError = !double.IsNaN(group.StandardErrors[i]);
                if (
                    (replications[i], coefficients[i]) != (interval.Start + offset + 1, coefficient + 1)
                    || !scenarios[i].Span.SequenceEqual(key.Scenario)
                    || !estimators[i].Span.SequenceEqual(key.Estimator)
                    || (hasError && !key.StandardErrors)
                )
                {
                    return false;
                }

                anyError |= hasError;
                anyFit |= group.Statuses[i] != (int)FitStatus.Failed;
            }
        }

        return footer.Rows <= (long)footer.Checksums.Count * RowGroup.Size
            && (anyError || !anyFit || IsCredibleWithoutErrors(footer));
    }

    /// <summary>
    /// No column says whether standard errors were asked for. But one run wrote all blocks, so in a part that holds
    /// none, a claim to have them is believed only if several blocks make it and no block denies it.
    /// </summary>
    private static bool IsCredibleWithoutErrors(PartFooter footer) =>
        footer.Blocks.Count(block => block.Key.StandardErrors) is var claims
        && (claims == 0 || (claims > 1 && claims == footer.Blocks.Count));
}
