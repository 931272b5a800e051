using System.Text.Encodings.Web;
using System.Text.Json;
using System.Text.Json.Nodes;
using StableSim.Data.Terms;
using StableSim.Estimation;
using StableSim.Experiments;
using StableSim.Experiments.Files;

namespace StableSim.Reporting.Fits;

/// <summary>
/// A fit to a user's data, for other programs. What the data does not allow is empty in CSV and null in JSON.
/// </summary>
internal static class FitExport
{
    private static readonly JsonSerializerOptions Layout = new()
    {
        WriteIndented = true,
        NewLine = "\n",
        Encoder = JavaScriptEncoder.UnsafeRelaxedJsonEscaping,
    };

    public static string Csv(IReadOnlyList<RegressionFit> fits) =>
        "estimator,term,estimate,std_error,ci_low,ci_high,p_value\n"
        + string.Concat(
            fits.SelectMany(fit =>
                fit.Coefficients.Select(c =>
                    CsvText.Line([
                        CsvText.Field(fit.Estimator.Name),
                        CsvText.Field(c.Term),
                        .. ((double?[])[c.Estimate, c.StandardError, c.Low, c.High, c.PValue]).Select(CsvText.Field),
                    ])
                )
            )
        );

    /// <summary>A row for each estimator and each new row, with its line in the file of new rows.</summary>
    public static string PredictionsCsv(
        IReadOnlyList<RegressionFit> fits,
        NewRows rows,
        IReadOnlyList<Prediction>[] byFit
    ) =>
        "estimator,line,prediction,pi_low,pi_high\n"
        + string.Concat(
            from index in Enumerable.Range(0, fits.Count)
            from row in byFit[index].Index()
            select CsvText.Line([
                CsvText.Field(fits[index].Estimator.Name),
                $"{rows.Lines[row.Index]}",
                .. ((double?[])[row.Item.Value, row.Item.Low, row.Item.High]).Select(CsvText.Field),
            ])
        );

    /// <summary>One object for one estimator, and an array of them for several.</summary>
    public static string Json(FitResults results)
    {
        (ModelData data, SlopeTest? test) = (results.Data, results.Test);
        JsonNode[] all =
        [
            .. results.Fits.Select((fit, index) => new JsonObject
            {
                ["estimator"] = fit.Estimator.Name,
                ["n"] = data.Lines.Count,
                ["sum_abs_residuals"] = Finite(fit.SumAbsoluteResiduals),
                ["coefficients"] = new JsonArray([
                    .. fit.Coefficients.Select(c => new JsonObject
                    {
                        ["term"] = c.Term,
                        ["estimate"] = Finite(c.Estimate),
                        ["std_error"] = c.StandardError,
                        ["ci_low"] = Finite(c.Low),
                        ["ci_high"] = Finite(c.High),
                        ["p_value"] = c.PValue,
                    }),
                ]),
                ["response"] = data.ResponseName,
                ["level"] = fit.Level,
                ["se"] = results.Errors.Word,
                ["lags"] = results.Lags,
                ["clusters"] = results.Clusters,
                ["df"] = fit.DegreesOfFreedom,
                ["intercept_includes"] = FitResults.ErrorCentre(fit),
                ["converged"] = fit.Converged,
                ["chosen_law"] = fit.ChosenLaw is { } law
                    ? new JsonObject
                    {
                        ["alpha"] = law.Alpha,
                        ["b"] = law.B,
                        ["scale"] = law.Scale,
                    }
                    : null,
                ["log_likelihood"] = Finite(fit.LogLikelihood),
                ["rank_test"] = test is null
                    ? null
                    : new JsonObject
                    {
                        ["terms"] = new JsonArray([.. test.Terms.Select(term => JsonValue.Create(term))]),
                        ["score"] = test.Score.Name,
                        ["statistic"] = test.Statistic,
                        ["df"] = test.Terms.Count,
                        ["p_value"] = test.PValue,
                    },
                ["notes"] = new JsonArray([.. results.NotesOf(fit).Select(note => JsonValue.Create(note))]),
                ["leverage_lines"] = new JsonArray([
                    .. fit.LeveragePoints.Select(row => JsonValue.Create(data.Lines[row])),
                ]),
                ["predictions"] = results.Predictions is var (rows, byFit)
                    ? new JsonArray([
                        .. byFit[index].Select((p, i) => new JsonObject
                        {
                            ["line"] = rows.Lines[i],
                            ["prediction"] = Finite(p.Value),
                            ["pi_low"] = p.Low,
                            ["pi_high"] = p.High,
                        }),
                    ])
                    : null,
            }),
        ];
        return (all is [JsonNode only] ? only : new JsonArray(all)).ToJsonString(Layout) + "\n";

        static double? Finite(double? value) => value is double number && double.IsFinite(number) ? number + 0.0 : null;
    }

    /// <summary>A row for each estimator and each row of the data, with its line in the user's file.</summary>
    public static void Residuals(
        TextWriter output,
        ModelData data,
        IReadOnlyList<RegressionFit> fits,
        IReadOnlyList<double> leverages
    )
    {
        output.Write("estimator,line,observed,fitted,residual,leverage\n");
        foreach (RegressionFit fit in fits)
        {
            string name = CsvText.Field(fit.Estimator.Name);
            for (int i = 0; i < data.Lines.Count; i++)
            {
                output.Write(
                    $"{name},{data.Lines[i]},{CsvText.Field(data.Response[i])},{CsvText.Field(fit.Fitted[i])},"
                        + $"{CsvText.Field(fit.Residuals[i])},{CsvText.Field(leverages[i])}\n"
                );
            }
        }
    }
}
