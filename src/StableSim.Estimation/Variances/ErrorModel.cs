using StableSim.Estimation.Options;

namespace StableSim.Estimation.Variances;

/// <summary>What standard errors and tests allow the errors to be: the options <c>se</c> and <c>lags</c>.</summary>
/// <param name="Word">The value of <c>se</c>.</param>
/// <param name="GivenLags">The value of <c>lags</c>, if there is one.</param>
internal readonly record struct ErrorModel(string Word, int? GivenLags = null)
{
    public const string Iid = "iid",
        Robust = "robust",
        Hac = "hac",
        Cluster = "cluster";

    public static readonly Setting Se = Setting.Choice(
        "se",
        "What standard errors and the test allow for: nothing (iid), unequal scales (robust), and with those "
            + "dependence between nearby rows (hac) or within clusters (cluster).",
        Iid,
        Robust,
        Hac,
        Cluster
    );

    public static readonly Setting Lags = Setting.Count(
        "lags",
        "For hac standard errors: how many rows apart errors may depend on each other. Default: half the root of n.",
        0,
        int.MaxValue
    );

    public bool IsIid => Word == Iid;

    public static ErrorModel Of(SettingValues values) => new(values[Se]!.Value.Word!, (int?)values[Lags]?.Number);

    /// <summary>The lags of <c>hac</c>. experiments/dependence.yaml compares the default with shorter ones.</summary>
    public int LagsFor(int rows) => GivenLags ?? (int)(Math.Sqrt(rows) / 2);

    /// <summary>
    /// About how many independent terms a variance is the sum of, if the rows have so many degrees of freedom. That for
    /// Bartlett's weights is 3n / 2(lags + 1).
    /// </summary>
    public int DegreesOfFreedom(int rows, int ofRows, int clusters) =>
        Math.Min(
            ofRows,
            Word switch
            {
                Hac => (int)(1.5 * rows / (LagsFor(rows) + 1.0)),
                Cluster => clusters - 1,
                _ => ofRows,
            }
        );

    /// <summary>Why data with so many rows and clusters does not allow it; null if it does.</summary>
    public string? Problem(int rows, int clusters) =>
        Word switch
        {
            Hac when GivenLags >= rows => $"lags must be below the number of rows, {rows}, but is {GivenLags}.",
            Cluster when clusters == 0 => "cluster standard errors need each row's cluster, and none are given.",
            Cluster when clusters == 1 => "cluster standard errors need several clusters, but all rows are in one.",
            _ => null,
        };
}
