using StableSim.Data.Text;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Reporting.Csv;

/// <summary>Streams every stored estimate as CSV.</summary>
internal static class EstimatesCsv
{
    /// <summary>
    /// Writes what is stored of each scenario's replications. Settings at their defaults throughout get no column.
    /// </summary>
    public static void Write(
        TextWriter output,
        Simulation simulation,
        PartIndex index,
        Func<Scenario, long> replications,
        CancellationToken cancellation
    )
    {
        string[] columns =
        [
            .. Scenario.LeadingColumns,
            .. simulation.SettingColumns.Where(key =>
                simulation.Scenarios.Any(s =>
                    s.Settings.TryGetValue(key, out string? value) && value != Scenario.SilentValue(key)
                )
            ),
        ];
        output.Write(
            CsvText.Line([
                .. columns.Select(CsvText.Field),
                "estimator",
                "replication",
                "coefficient",
                "estimate",
                "std_error",
                "truth",
                "status",
            ])
        );
        string[] statuses = [.. Enum.GetNames<FitStatus>().Select(name => name.ToLowerInvariant())];
        using var reader = new PartReader(index, cancellation);
        foreach (
            (Scenario scenario, LabelledEstimator estimator) in simulation.Scenarios.SelectMany(s =>
                simulation.Estimators.Select(e => (s, e))
            )
        )
        {
            string start = string.Join(
                ',',
                ResultCsv.Settings(scenario.Settings, columns).Append(CsvText.Field(estimator.Label))
            );
            var key = new SeriesKey(simulation, scenario, estimator);
            for (int k = 0; k < key.Coefficients; k++)
            {
                string truth = NumberText.Exact(scenario.Slope(k));
                foreach (
                    (RowGroup group, int first, Interval stretch) in reader.Read(
                        key,
                        k,
                        new Interval(0, replications(scenario))
                    )
                )
                {
                    for (int row = first; row < first + stretch.Count; row++)
                    {
                        string error = key.StandardErrors ? CsvText.Field(group.StandardErrors[row]) : "";
                        output.Write(
                            $"{start},{stretch.Start + row - first + 1},{k + 1},{CsvText.Field(group.Estimates[row])},{error},{truth},{statuses[group.Statuses[row]]}\n"
                        );
                    }
                }
            }
        }
    }
}
