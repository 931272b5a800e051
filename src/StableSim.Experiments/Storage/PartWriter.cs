using Parquet;
using StableSim.Experiments.Files;

namespace StableSim.Experiments.Storage;

/// <summary>
/// Writes finished replications as Parquet parts. Each is whole and on the disk before it takes its name.
/// </summary>
/// <remarks>
/// No two parts have the same name, so any number of processes can write to one folder without a lock.
/// </remarks>
internal sealed class PartWriter(string folder, ulong seed)
{
    private readonly RowGroup group = new();
    private readonly ReadOnlyMemory<char>[] scenarios = new ReadOnlyMemory<char>[RowGroup.Size];
    private readonly ReadOnlyMemory<char>[] estimators = new ReadOnlyMemory<char>[RowGroup.Size];
    private readonly long[] replications = new long[RowGroup.Size];
    private readonly int[] coefficients = new int[RowGroup.Size];
    private int filled;

    public (string Path, PartFooter Footer) Write(IEnumerable<Batch> batches)
    {
        string path = Path.Combine(folder, PartFormat.NewName());
        List<Block> blocks = [];
        List<uint> checksums = [];
        var footer = new PartFooter(seed, blocks, checksums);
        Directory.CreateDirectory(folder);
        AtomicFile.Write(
            path,
            stream =>
            {
                ParquetWriter writer = ParquetWriter
                    .CreateAsync(PartFormat.Schema, stream, Options())
                    .GetAwaiter()
                    .GetResult();
                filled = 0;
                foreach (List<Batch> run in Runs(batches))
                {
                    blocks.Add(
                        new Block(
                            run[0].Key,
                            new Interval(run[0].Replications.Start, run[^1].Replications.End),
                            footer.Rows
                        )
                    );
                    for (int k = 0; k < run[0].Key.Coefficients; k++)
                    {
                        run.ForEach(batch => Append(batch, k, writer, checksums));
                    }
                }

                Flush(writer, checksums);
                writer.CustomMetadata = PartFormat.Footer(footer);
                writer.DisposeAsync().AsTask().GetAwaiter().GetResult();
                PartSeal.Apply(stream);
            },
            durable: true
        );
        return (path, footer);
    }

    private static ParquetOptions Options() =>
        new()
        {
            ColumnEncodingHints =
            {
                [PartFormat.Scenario.Name] = EncodingHint.Dictionary,
                [PartFormat.Estimator.Name] = EncodingHint.Dictionary,
            },
        };

    /// <summary>Joins the batches that threads finished in any order into runs of consecutive replications.</summary>
    private static List<List<Batch>> Runs(IEnumerable<Batch> batches)
    {
        List<List<Batch>> runs = [];
        foreach (
            Batch batch in batches
                .Where(batch => batch.Count > 0)
                .GroupBy(batch => batch.Key)
                .SelectMany(series => series.OrderBy(batch => batch.Replications.Start))
        )
        {
            if (
                runs.Count == 0
                || runs[^1][^1].Key != batch.Key
                || runs[^1][^1].Replications.End != batch.Replications.Start
            )
            {
                runs.Add([]);
            }

            runs[^1].Add(batch);
        }

        return runs;
    }

    private void Append(Batch batch, int coefficient, ParquetWriter writer, List<uint> checksums)
    {
        for (int done = 0, length; done < batch.Count; done += length, filled += length)
        {
            if (filled == RowGroup.Size)
            {
                Flush(writer, checksums);
            }

            length = Math.Min(batch.Count - done, RowGroup.Size - filled);
            scenarios.AsSpan(filled, length).Fill(batch.Key.Scenario.AsMemory());
            estimators.AsSpan(filled, length).Fill(batch.Key.Estimator.AsMemory());
            coefficients.AsSpan(filled, length).Fill(coefficient + 1);
            batch.Estimates(coefficient).Slice(done, length).CopyTo(group.Estimates.AsSpan(filled));
            batch.Statuses.Slice(done, length).CopyTo(group.Statuses.AsSpan(filled));
            ReadOnlySpan<double> errors = batch.StandardErrors(coefficient);
            for (int i = 0; i < length; i++)
            {
                replications[filled + i] = batch.Replications.Start + done + i + 1;
                group.StandardErrors[filled + i] = errors.IsEmpty ? double.NaN : errors[done + i];
            }
        }
    }

    private void Flush(ParquetWriter writer, List<uint> checksums)
    {
        using ParquetRowGroupWriter rows = writer.CreateRowGroup();
        Column(PartFormat.Scenario, scenarios);
        Column(PartFormat.Estimator, estimators);
        Column(PartFormat.Replication, replications);
        Column(PartFormat.Coefficient, coefficients);
        Column(PartFormat.Estimate, group.Estimates);
        Column(PartFormat.StandardError, group.StandardErrors);
        Column(PartFormat.Status, group.Statuses);
        checksums.Add(group.Checksum(filled));
        filled = 0;

        void Column<T>(Parquet.Schema.DataField field, T[] values)
            where T : struct =>
            rows.WriteAsync(field, new ReadOnlyMemory<T>(values, 0, filled)).GetAwaiter().GetResult();
    }
}
