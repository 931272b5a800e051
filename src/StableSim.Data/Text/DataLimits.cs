using StableSim.Experiments;

namespace StableSim.Data.Text;

/// <summary>
/// How large a data file and a model may be. The limits lie far above real use, and let a mistake fail at once.
/// </summary>
internal static class DataLimits
{
    public const int Rows = 20_000_000;

    public const int Columns = 100_000;

    public const int Cells = 250_000_000;

    /// <summary>Characters in one cell.</summary>
    public const int CellLength = 1_000_000;

    /// <summary>What an archive, a workbook or a Parquet file may unpack to.</summary>
    public const long UnpackedBytes = 2_000_000_000;

    /// <summary>A workbook or a Parquet file inside an archive, which has to be held in memory.</summary>
    public const int NestedBytes = 250_000_000;

    public const int Regressors = 1000;

    /// <summary>n × K.</summary>
    public const int DesignValues = 200_000_000;

    /// <summary>The refusal of a file that has more of something than the limit.</summary>
    public static InputException Exceeded(string source, long limit, string what) =>
        InputException.In(
            source,
            $"the file has more than {NumberText.Count(limit)} {what}, which is the limit. "
                + "Save only the rows and columns that you need."
        );

    public static InputException CellTooLong(string place) =>
        InputException.In(
            place,
            $"a cell has more than {NumberText.Count(CellLength)} characters, which is the limit. "
                + "Shorten it, or look for a double quote that is not closed."
        );

    /// <exception cref="InputException">The size is past the limit.</exception>
    public static void CheckUnpacked(string source, double bytes)
    {
        if (bytes > UnpackedBytes)
        {
            throw Exceeded(source, UnpackedBytes, "bytes when unpacked");
        }
    }
}
