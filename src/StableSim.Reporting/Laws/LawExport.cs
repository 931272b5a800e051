using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Distributions;
using StableSim.Distributions.Fitting;
using StableSim.Experiments.Files;

namespace StableSim.Reporting.Laws;

/// <summary>
/// A series' stable law, for other programs. A missing standard error, or an end that an interval does not have, is
/// empty in CSV and null in JSON.
/// </summary>
internal static class LawExport
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Csv(StableFit fit) =>
        "term,estimate,std_error,ci_low,ci_high\n"
        + string.Concat(
            fit.Parameters.Select(p =>
                CsvText.Line([
                    p.Term,
                    .. ((double?[])[p.Estimate, p.StandardError, p.Low, p.High]).Select(Finite).Select(CsvText.Field),
                ])
            )
        );

    public static string Json(string column, StableFit fit) =>
        new JsonObject
        {
            ["n"] = fit.Count,
            ["parameterization"] = fit.Law.Parameterization == StableParameterization.S0 ? "s0" : "s1",
            ["log_likelihood"] = Finite(fit.LogLikelihood),
            ["parameters"] = new JsonArray([
                .. fit.Parameters.Select(p => new JsonObject
                {
                    ["term"] = p.Term,
                    ["estimate"] = Finite(p.Estimate),
                    ["std_error"] = Finite(p.StandardError),
                    ["ci_low"] = Finite(p.Low),
                    ["ci_high"] = Finite(p.High),
                }),
            ]),
            ["column"] = column,
            ["level"] = fit.Level,
            ["aic"] = Finite(fit.Aic),
            ["goodness_of_fit"] = new JsonObject
            {
                ["test"] = "anderson-darling",
                ["statistic"] = Finite(fit.AndersonDarling),
                ["p_value"] = Finite(fit.PValue),
            },
            ["alternatives"] = new JsonArray(Rival(fit.Normal), Rival(fit.Student)),
            ["notes"] = new JsonArray([.. LawTables.Warnings(fit).Select(note => JsonValue.Create(note))]),
        }.ToJsonString(Layout) + "\n";

    private static JsonObject Rival(RivalLaw rival) =>
        new()
        {
            ["law"] = rival.Degrees is null ? "normal" : "student-t",
            ["df"] = rival.Degrees,
            ["scale"] = Finite(rival.Scale),
            ["location"] = Finite(rival.Location),
            ["log_likelihood"] = Finite(rival.LogLikelihood),
            ["aic"] = Finite(rival.Aic),
        };

    private static double? Finite(double? value) =>
        value is double number && double.IsFinite(number) ? number + 0.0 : null;
}
