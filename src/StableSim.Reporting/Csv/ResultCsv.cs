using System.Text;
using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Models;

namespace StableSim.Reporting.Csv;

/// <summary>The text of <c>summary.csv</c>, <c>are.csv</c> and <c>best-score.csv</c>.</summary>
/// <remarks>
/// In the summary the commonest settings have their columns whether or not the experiment uses them, and the others
/// follow if it does. Values are rounded well below their accuracy, so that the last bit of a system's logarithm does
/// not show.
/// </remarks>
internal static class ResultCsv
{
    public static string Summary(ExperimentResult result)
    {
        string[] others = [.. ((Simulation)result.Study).SettingColumns];
        var text = new StringBuilder(
            CsvText.Line([
                .. Scenario.LeadingColumns,
                "estimator",
                "coefficient",
                "measure",
                "value",
                "mcse",
                "replications",
                "failures",
                "unconverged",
                "exists",
                "are",
                .. others.Select(CsvText.Field),
            ])
        );
        foreach (SummaryRow row in result.Summary)
        {
            text.Append(
                CsvText.Line([
                    .. Settings(row.Settings, Scenario.LeadingColumns),
                    CsvText.Field(row.Estimator),
                    NumberText.Whole(row.Coefficient),
                    row.Measure,
                    Rounded(row.Value, 12),
                    Rounded(row.Mcse, 12),
                    NumberText.Whole(row.Replications),
                    NumberText.Whole(row.Failures),
                    NumberText.Whole(row.Unconverged),
                    row.Exists ? "true" : "false",
                    Rounded(row.Are, 10),
                    .. Settings(row.Settings, others),
                ])
            );
        }

        return text.ToString();
    }

    /// <summary>After the first five, a column appears only if a row has something to say in it.</summary>
    public static string Efficiencies(IReadOnlyList<EfficiencyRow> rows)
    {
        string[] others =
        [
            .. rows.SelectMany(row => row.Settings)
                .Where(s =>
                    s
                        is not (
                            { Key: "alpha" or "b" }
                            or { Key: "law", Value: "stable" }
                            or { Key: "scale", Value: "1" }
                        )
                )
                .Select(s => s.Key)
                .Distinct(),
        ];
        bool inverted = rows.Any(row => row.Inverted);
        return CsvText.Line([
                "score",
                "against",
                "alpha",
                "b",
                "are",
                .. others.Select(CsvText.Field),
                .. inverted ? ["inverted"] : (string[])[],
            ])
            + string.Concat(
                rows.Select(row =>
                    CsvText.Line([
                        CsvText.Field(row.Score),
                        CsvText.Field(row.Against),
                        .. Settings(row.Settings, ["alpha", "b"]),
                        Rounded(row.Are, 10),
                        .. Settings(row.Settings, others),
                        .. inverted ? [row.Inverted ? "true" : "false"] : (string[])[],
                    ])
                )
            );
    }

    public static IEnumerable<string> Settings(
        IReadOnlyDictionary<string, string> settings,
        IEnumerable<string> keys
    ) => keys.Select(key => CsvText.Setting(settings.GetValueOrDefault(key, "")));

    public static string Rounded(double? value, int digits) =>
        value is double number ? CsvText.Field(NumberText.Round(number, digits)) : "";
}
