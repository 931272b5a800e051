using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Summaries;

/// <summary>Computes a simulation's measures from its stored estimates.</summary>
internal sealed class Summarizer(Simulation simulation, PartIndex index, ParallelOptions parallel)
{
    /// <summary>In a larger grid, efficiencies that no one asked for are not worth tabulating every law.</summary>
    private const int MostScenariosForFigures = 1000;

    private readonly ConcurrentDictionary<LawChoice, Lazy<ErrorLaw>> laws = new();
    private readonly ConcurrentDictionary<Scenario, ScenarioTheory> theories = new();

    /// <summary>
    /// The measures of each scenario, given its number of replications, and what the figures need besides.
    /// </summary>
    public Summary Summarize(IReadOnlyDictionary<Scenario, long> replications)
    {
        var found = ForEachSeries(
            replications,
            (scenario, estimator, coefficient, series) =>
            {
                long unconverged = series.Fits().LongCount(fit => fit.Status == FitStatus.Unconverged);
                SummaryRow Row(Measure measure)
                {
                    Measured measured = measure.Compute(series);
                    return new SummaryRow(scenario, estimator.Label, coefficient + 1, measure.Name)
                    {
                        Value = double.IsNaN(measured.Value) ? null : measured.Value,
                        Mcse = double.IsNaN(measured.Mcse) ? null : measured.Mcse,
                        Replications = series.Count,
                        Failures = series.Count - measured.Used,
                        Unconverged = unconverged,
                        Exists = measure.Exists(series),
                        McseExists = 2 * measure.MomentOrder < series.TailIndex,
                        Are = measure.Limit(series),
                    };
                }

                SummaryRow[] rows = [.. simulation.Measures.Where(measure => Applies(measure, estimator)).Select(Row)];
                var efficiency = new RelativeEfficiency();
                return (
                    Rows: rows,
                    Spread: coefficient == 0 ? Spread(scenario, estimator, series) : null,
                    Efficiency: coefficient > 0 || estimator == simulation.Against
                        ? null
                        : Array.Find(rows, row => row.Measure == efficiency.Name)
                            ?? (replications.Count <= MostScenariosForFigures ? Row(efficiency) : null)
                );
            }
        );

        SummaryRow[] all = [.. found.SelectMany(f => f.Rows)];
        var standings = new Standings(simulation, all);
        foreach (
            (SummaryRow row, Standing standing) in ForEachSeries(replications, standings.Judge)
                .SelectMany(judged => judged)
        )
        {
            row.Standing = standing;
        }

        return new(
            all,
            [.. found.Select(f => f.Efficiency).OfType<SummaryRow>()],
            [.. found.Select(f => f.Spread).OfType<ErrorSpread>()]
        );
    }

    /// <summary>
    /// The largest MCSE over value in a scenario. Series in which the measure has nothing to converge to are passed
    /// over.
    /// </summary>
    public double WorstRelativeMcse(Measure measure, Scenario scenario, long replications) =>
        ForEachSeries(
                new Dictionary<Scenario, long> { [scenario] = replications },
                (_, estimator, _, series) =>
                    Applies(measure, estimator)
                    && measure.Exists(series)
                    && measure.Compute(series) is { Mcse: > 0 } measured
                        ? measured.Mcse / Math.Abs(measured.Value)
                        : 0
            )
            .Max(ratio => double.IsNaN(ratio) ? 0 : ratio);

    private static bool Applies(Measure measure, LabelledEstimator estimator) =>
        !measure.NeedsStandardErrors || estimator.Estimator.HasStandardErrors;

    private static ErrorSpread? Spread(Scenario scenario, LabelledEstimator estimator, Series series)
    {
        double[] errors =
        [
            .. series.Fits().Take(ErrorSpread.MostReplications).Select(fit => fit.Error).Where(double.IsFinite),
        ];
        Array.Sort(errors);
        return errors.Length == 0
            ? null
            : new(
                scenario,
                estimator.Label,
                [.. ErrorSpread.Probabilities.Select(p => errors[(int)Math.Round(p * (errors.Length - 1))])]
            );
    }

    private ScenarioTheory TheoryOf(Scenario scenario) =>
        theories.GetOrAdd(
            scenario,
            _ => new(scenario, simulation.Seed, laws.GetOrAdd(scenario.Law, law => new(law.Create)))
        );

    private T[] ForEachSeries<T>(
        IReadOnlyDictionary<Scenario, long> replications,
        Func<Scenario, LabelledEstimator, int, StoredSeries, T> function
    )
    {
        var all = (
            from scenario in simulation.Scenarios.Where(replications.ContainsKey)
            let theory = TheoryOf(scenario)
            from estimator in simulation.Estimators
            from coefficient in Enumerable.Range(0, simulation.CoefficientsOf(scenario))
            select (scenario, theory, estimator, coefficient)
        ).ToArray();
        var results = new T[all.Length];
        try
        {
            Parallel.For(
                0,
                all.Length,
                parallel,
                () => new PartReader(index, parallel.CancellationToken),
                (i, _, reader) =>
                {
                    (Scenario scenario, ScenarioTheory theory, LabelledEstimator estimator, int coefficient) = all[i];
                    results[i] = function(
                        scenario,
                        estimator,
                        coefficient,
                        new StoredSeries(
                            simulation,
                            scenario,
                            theory,
                            estimator,
                            coefficient,
                            replications[scenario],
                            reader
                        )
                    );
                    return reader;
                },
                reader => reader.Dispose()
            );
        }
        catch (AggregateException error)
        {
            ExceptionDispatchInfo.Throw(error.InnerExceptions[0]);
        }

        return results;
    }
}
