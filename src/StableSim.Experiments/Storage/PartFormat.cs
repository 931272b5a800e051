using System.Globalization;
using Parquet.Schema;

namespace StableSim.Experiments.Storage;

/// <summary>The layout of a part: its Parquet columns, and the index in its footer. See docs/output.md.</summary>
/// <remarks>
/// The index lets a folder be surveyed from its footers alone, and a series be read without its neighbours.
/// </remarks>
internal static class PartFormat
{
    /// <summary>The version of parts and manifests. It also fixes the random numbers behind a scenario's key.</summary>
    public const int Version = 1;

    public const string Extension = ".parquet";

    private const string VersionKey = "stablesim.format_version",
        SeedKey = "stablesim.seed";
    private const string BlocksKey = "stablesim.blocks",
        ChecksumsKey = "stablesim.checksums";

    public static DataField Scenario { get; } = new DataField<string>("scenario", nullable: false);

    public static DataField Estimator { get; } = new DataField<string>("estimator", nullable: false);

    public static DataField Replication { get; } = new DataField<long>("replication");

    public static DataField Coefficient { get; } = new DataField<int>("coefficient");

    public static DataField Estimate { get; } = new DataField<double>("estimate");

    public static DataField StandardError { get; } = new DataField<double>("std_error");

    public static DataField Status { get; } = new DataField<int>("status");

    public static ParquetSchema Schema { get; } =
        new(Scenario, Estimator, Replication, Coefficient, Estimate, StandardError, Status);

    public static InputException TooNew(string file, int version) =>
        InputException.In(
            file,
            $"it has format version {version}, but this StableSim reads up to version {Version}. "
                + "Update StableSim to open it."
        );

    /// <summary>A line for each block, its fields separated by tabs.</summary>
    public static Dictionary<string, string> Footer(Part part) =>
        new()
        {
            [VersionKey] = $"{Version}",
            [SeedKey] = $"{part.Seed}",
            [BlocksKey] = string.Join(
                '\n',
                part.Blocks.Select(b =>
                    $"{b.Replications.Start + 1}\t{b.Replications.Count}\t{b.Key.Coefficients}\t{(b.Key.StandardErrors ? 1 : 0)}\t{b.Key.Scenario}\t{b.Key.Estimator}"
                )
            ),
            [ChecksumsKey] = string.Join(' ', part.Checksums),
        };

    public static Part ReadFooter(string path, IReadOnlyDictionary<string, string> footer)
    {
        int version = int.Parse(footer[VersionKey], CultureInfo.InvariantCulture);
        if (version > Version)
        {
            throw TooNew(path, version);
        }

        var blocks = new List<Block>();
        long row = 0;
        foreach (string[] fields in footer[BlocksKey].Split('\n').Select(line => line.Split('\t', 6)))
        {
            long[] numbers = [.. fields[..4].Select(field => long.Parse(field, CultureInfo.InvariantCulture))];
            blocks.Add(
                new Block(
                    new SeriesKey(fields[4], fields[5], (int)numbers[2], numbers[3] == 1),
                    new Interval(numbers[0] - 1, numbers[0] - 1 + numbers[1]),
                    row
                )
            );
            row += numbers[1] * numbers[2];
        }

        return new Part(
            path,
            ulong.Parse(footer[SeedKey], CultureInfo.InvariantCulture),
            blocks,
            [.. footer[ChecksumsKey].Split(' ').Select(text => uint.Parse(text, CultureInfo.InvariantCulture))]
        );
    }
}
