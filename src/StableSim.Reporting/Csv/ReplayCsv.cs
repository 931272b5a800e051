using StableSim.Estimation;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Files;

namespace StableSim.Reporting.Csv;

/// <summary>One replication's data and fits as CSV.</summary>
internal static class ReplayCsv
{
    /// <summary>In the form that <c>fit</c> reads.</summary>
    public static string Data(Replay replay)
    {
        Design design = replay.Data.Sample.Design;
        return CsvText.Line(["y", .. design.Names])
            + string.Concat(
                Enumerable
                    .Range(0, design.Rows)
                    .Select(i =>
                        CsvText.Line([
                            CsvText.Field(replay.Data.Response[i]),
                            .. Enumerable.Range(0, design.Regressors).Select(k => CsvText.Field(design.Column(k)[i])),
                        ])
                    )
            );
    }

    public static string Fits(Replay replay) =>
        "estimator,coefficient,estimate,std_error,truth,status,chosen_alpha,chosen_b\n"
        + string.Concat(
            from fitted in replay.Fits()
            let fit = fitted.Fit
            from k in Enumerable.Range(0, fit.Slopes.Length)
            select CsvText.Line([
                CsvText.Field(fitted.Label),
                $"{k + 1}",
                CsvText.Field(fit.HasEstimate ? fit.Slopes[k] : null),
                CsvText.Field(fit.StandardErrors[k]),
                CsvText.Field(replay.Data.Scenario.Slope(k)),
                $"{(fit.HasEstimate ? fit.Status : FitStatus.Failed)}".ToLowerInvariant(),
                CsvText.Field(fit.Details.Law?.Alpha),
                CsvText.Field(fit.Details.Law?.B),
            ])
        );
}
