using System.Globalization;
using System.Text.RegularExpressions;
using Parquet.Schema;

namespace StableSim.Experiments.Storage;

/// <summary>The layout of a part: its Parquet columns, and the index in its footer. See docs/output.md.</summary>
/// <remarks>
/// The index lets a folder be surveyed from its footers alone, and a series be read without its neighbours.
/// </remarks>
internal static partial class PartFormat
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

    public static InputException TooNew(string file, int version, string remedyIfDamaged) =>
        InputException.In(
            file,
            $"it has format version {version}, but this StableSim reads up to version {Version}. "
                + $"Update StableSim to open it. If no later version wrote it, it is damaged. {remedyIfDamaged}"
        );

    /// <summary>The time, for people, and a random number, so that no two parts have the same name.</summary>
    public static string NewName() =>
        DateTime.UtcNow.ToString("yyyyMMdd-HHmmss-", CultureInfo.InvariantCulture)
        + $"{Guid.NewGuid():N}"[..16]
        + Extension;

    /// <summary>Whether StableSim gave a file its name. No other file is moved or deleted.</summary>
    public static bool IsOurs(string path) => Name().IsMatch(Path.GetFileName(path));

    /// <summary>A line for each block, its fields separated by tabs.</summary>
    public static Dictionary<string, string> Footer(PartFooter footer) =>
        new()
        {
            [VersionKey] = $"{Version}",
            [SeedKey] = $"{footer.Seed}",
            [BlocksKey] = string.Join('\n', footer.Blocks.Select(Line)),
            [ChecksumsKey] = string.Join(' ', footer.Checksums),
            [PartSeal.Key] = PartSeal.Blank,
        };

    public static int VersionOf(IReadOnlyDictionary<string, string> footer) => Positive<int>(footer[VersionKey]);

    public static PartFooter ReadFooter(IReadOnlyDictionary<string, string> footer)
    {
        var blocks = new List<Block>();
        long row = 0;
        foreach (string[] fields in footer[BlocksKey].Split('\n').Select(line => line.Split('\t', 6)))
        {
            long start = Positive<long>(fields[0]) - 1;
            bool errors = fields[3] is "0" or "1" ? fields[3] == "1" : throw new FormatException();
            blocks.Add(
                new Block(
                    new SeriesKey(fields[4], fields[5], Positive<int>(fields[2]), errors),
                    new Interval(start, start + Positive<int>(fields[1])),
                    row
                )
            );
            row += blocks[^1].Rows;
        }

        return new PartFooter(
            ulong.Parse(footer[SeedKey], CultureInfo.InvariantCulture),
            blocks,
            [.. footer[ChecksumsKey].Split(' ').Select(text => uint.Parse(text, CultureInfo.InvariantCulture))]
        );
    }

    private static string Line(Block block) =>
        $"{block.Replications.Start + 1}\t{block.Replications.Count}\t{block.Key.Coefficients}\t"
        + $"{(block.Key.StandardErrors ? 1 : 0)}\t{block.Key.Scenario}\t{block.Key.Estimator}";

    private static T Positive<T>(string text)
        where T : System.Numerics.IBinaryInteger<T> =>
        T.Parse(text, CultureInfo.InvariantCulture) is var number && number > T.Zero
            ? number
            : throw new FormatException();

    [GeneratedRegex(@"\A\d{8}-\d{6}-[0-9a-f]{16}\.parquet\z")]
    private static partial Regex Name();
}
