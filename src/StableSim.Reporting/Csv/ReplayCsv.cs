using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Experiments.Engine;
using StableSim.Experiments.Files;

namespace StableSim.Reporting.Csv;

/// <summary>Replications' data and fits as CSV.</summary>
/// <param name="output">Where the tables go.</param>
/// <param name="numbered">Whether a first column tells the replications apart.</param>
internal sealed class ReplayCsv(TextWriter output, bool numbered)
{
    /// <summary>In the form that <c>fit</c> reads.</summary>
    public void WriteData(Replay replay, IEnumerable<long> replications)
    {
        Design design = replay.Data.Sample.Design;
        Line("replication", ["y", .. design.Names]);
        foreach (long replication in replications)
        {
            replay.MoveTo(replication);
            for (int i = 0; i < design.Rows; i++)
            {
                Line(
                    $"{replication + 1}",
                    [
                        CsvText.Field(replay.Data.Response[i]),
                        .. Enumerable.Range(0, design.Regressors).Select(k => CsvText.Field(design.Column(k)[i])),
                    ]
                );
            }
        }
    }

    public void WriteFits(Replay replay, IEnumerable<long> replications)
    {
        Line("replication", ["estimator,coefficient,estimate,std_error,truth,status,chosen_alpha,chosen_b"]);
        foreach (long replication in replications)
        {
            replay.MoveTo(replication);
            foreach ((string label, FullFit fit) in replay.Fits())
            {
                for (int k = 0; k < fit.Slopes.Length; k++)
                {
                    Line(
                        $"{replication + 1}",
                        [
                            CsvText.Field(label),
                            $"{k + 1}",
                            CsvText.Field(fit.HasEstimate ? fit.Slopes[k] : null),
                            CsvText.Field(fit.StandardErrors[k]),
                            CsvText.Field(replay.Data.Scenario.Slope(k)),
                            $"{(fit.HasEstimate ? fit.Status : FitStatus.Failed)}".ToLowerInvariant(),
                            CsvText.Field(fit.Details.Law?.Alpha),
                            CsvText.Field(fit.Details.Law?.B),
                        ]
                    );
                }
            }
        }
    }

    private void Line(string replication, string[] fields) =>
        output.Write(CsvText.Line(numbered ? fields.Prepend(replication) : fields));
}
