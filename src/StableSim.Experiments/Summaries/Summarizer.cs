using System.Collections.Concurrent;
using System.Runtime.ExceptionServices;
using StableSim.Distributions;
using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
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
                SummaryRow? Row(Measure measure)
                {
                    if (SubjectOf(measure, estimator, series) is not { } subject)
                    {
                        return null;
                    }

                    Measured measured = measure.Compute(subject);
                    return new SummaryRow(scenario, estimator.Label, coefficient + 1, measure.Name)
                    {
                        Value = double.IsNaN(measured.Value) ? null : measured.Value,
                        Mcse = double.IsNaN(measured.Mcse) ? null : measured.Mcse,
                        Replications = series.Count,
                        Failures = series.Count - measured.Used,
                        Unconverged = measure.NeedsRankTests ? 0 : unconverged,
                        Exists = measure.Exists(subject),
                        McseExists = 2 * measure.MomentOrder < subject.TailIndex,
                        Are = measure.Limit(subject),
                        Size = measure.Size(subject),
                        Imbalance = measure.Imbalance(subject),
                    };
                }

                SummaryRow[] rows = [.. simulation.Measures.Select(Row).OfType<SummaryRow>()];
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
        Flaws.Mark(simulation, all);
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
        )
        {
            Advice = Advice.Suits(simulation) ? Advise(simulation.Scenarios[0], replications.Values.Single()) : null,
        };
    }

    /// <summary>The series in which a measure or its MCSE has no population value, or may have none.</summary>
    public IEnumerable<(Scenario Scenario, string Estimator)> WithoutMcse(Measure measure) =>
        ForEachSeries(
                simulation.Scenarios.ToDictionary(scenario => scenario, _ => 0L),
                (scenario, estimator, _, series) =>
                {
                    // Nothing is known of how a user's estimator resists wild errors, so it may have their tails.
                    double tailIndex =
                        estimator.Estimator is BuiltInEstimator ? series.TailIndex : laws[scenario.Law].Value.TailIndex;
                    return (Scenario: scenario, estimator.Label, Lacks: 2 * measure.MomentOrder >= tailIndex);
                }
            )
            .Where(series => series.Lacks)
            .Select(series => (series.Scenario, series.Label))
            .Distinct();

    /// <summary>
    /// The largest MCSE over value in a scenario. Series in which the measure has nothing to converge to are passed
    /// over.
    /// </summary>
    public double WorstRelativeMcse(Measure measure, Scenario scenario, long replications) =>
        ForEachSeries(
                new Dictionary<Scenario, long> { [scenario] = replications },
                (_, estimator, _, series) =>
                    SubjectOf(measure, estimator, series) is { } subject
                    && measure.Exists(subject)
                    && measure.Compute(subject) is { Mcse: > 0 } measured
                        ? measured.Mcse / Math.Abs(measured.Value)
                        : 0
            )
            .Max(ratio => double.IsNaN(ratio) ? 0 : ratio);

    private static Series? SubjectOf(Measure measure, LabelledEstimator estimator, Series series) =>
        !measure.NeedsStandardErrors || GivesStandardErrors(estimator, series) ? measure.Subject(series) : null;

    /// <summary>
    /// A function in R or Python does not declare them. It has none if it gave estimates, and not one standard error.
    /// </summary>
    private static bool GivesStandardErrors(LabelledEstimator estimator, Series series) =>
        estimator.Estimator is ScriptEstimator
            ? series.Fits().Any(fit => !double.IsNaN(fit.StandardError))
                || series.Fits().All(fit => fit.Status == FitStatus.Failed)
            : estimator.Estimator.HasStandardErrors;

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

    private Advice? Advise(Scenario scenario, long replications)
    {
        using var reader = new PartReader(index, parallel.CancellationToken);
        return Advice.From(simulation, estimator =>
            new StoredSeries(simulation, scenario, TheoryOf(scenario), estimator, 0, replications, reader).AllSlopes!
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
            from coefficient in Enumerable.Range(0, simulation.MeasuredSlopesOf(scenario))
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
