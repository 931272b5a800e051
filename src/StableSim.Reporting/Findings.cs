using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Summaries;
using StableSim.Reporting.Tables;
using Cell = StableSim.Reporting.Tables.TextTable.Cell;

namespace StableSim.Reporting;

/// <summary>Says in a few sentences what an experiment ran and what it found.</summary>
internal static class Findings
{
    private const int MostNamed = 12;

    public static Measure MainMeasure(Simulation simulation) => simulation.MainMeasure;

    public static string WhatWasRun(Study experiment) =>
        experiment switch
        {
            Simulation s => $"{NumberText.Count(s.Estimators.Count, "estimator")} in "
                + $"{NumberText.Count(s.Scenarios.Count, "scenario")}, "
                + (
                    s.Precision is { } rule
                        ? $"each replicated until the relative MCSE of {rule.Measure.Name} is "
                            + $"{NumberText.Exact(rule.RelativeMcse)} ({NumberText.Count(s.Replications)} to "
                            + $"{NumberText.Count(rule.MaxReplications)} times)"
                        : $"{NumberText.Count(s.Replications)} replications each"
                )
                + $", seed {s.Seed}. {Grid([.. s.Scenarios.Select(scenario => scenario.Settings)])}"
                + (
                    s.DesignFile is { } file
                        ? $" The slopes are those of {Estimation.Options.Spelling.List(file.Columns)}."
                        : ""
                ),
            EfficiencyStudy e =>
                $"The asymptotic efficiency of {NumberText.Count(e.Scores.Count, "score")} against {e.AgainstName} "
                    + $"under {NumberText.Count(e.Laws.Count, "law")}. "
                    + Grid([.. e.Laws.Select(law => law.Settings)]),
            _ => throw new ArgumentOutOfRangeException(nameof(experiment)),
        };

    public static IEnumerable<string> WhatWasFound(ExperimentResult result) =>
        result.Study is Simulation simulation
            ? OfSimulation(simulation, result)
            : OfEfficiencies(result.Efficiencies);

    /// <summary>
    /// How often each estimator leads on the main measure, and how far behind it is at worst; null if there is no
    /// contest.
    /// </summary>
    public static TextTable? Scoreboard(Simulation simulation, IReadOnlyList<SummaryRow> summary)
    {
        Measure measure = simulation.MainMeasure;
        SummaryRow[] rows = [.. summary.Where(row => row.Coefficient == 1 && row.Measure == measure.Name)];
        Dictionary<Scenario, double> best = rows.Where(row => row.Standing == Standing.Best)
            .ToDictionary(row => row.Scenario, row => row.Value!.Value);
        string Worst(IEnumerable<SummaryRow> own) =>
            own.Any(row => !row.Exists || row.Value is null)
                ? "unbounded"
                : Display.Number(
                    own.Where(row => best.ContainsKey(row.Scenario))
                        .Select(row => row.Value!.Value / best[row.Scenario])
                        .MaxBy(ratio => Math.Abs(Math.Log(ratio))),
                    3
                );
        return best.Count < 2 || best.ContainsValue(0) || measure.Ideal is not (Ideal.Least or Ideal.Greatest)
            ? null
            : new TextTable(
                $"{measure.Title} over the {NumberText.Count(simulation.Scenarios.Count, "scenario")}",
                ["Estimator", "Best in", "Best or level in", "Worst ratio to the best"],
                [
                    .. rows.GroupBy(row => row.Estimator)
                        .OrderByDescending(own => own.Count(row => row.Standing != Standing.Behind))
                        .Select(own =>
                            (IReadOnlyList<Cell>)
                                [
                                    own.Key,
                                    NumberText.Count(own.Count(row => row.Standing == Standing.Best)),
                                    NumberText.Count(own.Count(row => row.Standing != Standing.Behind)),
                                    Worst(own),
                                ]
                        ),
                ]
            );
    }

    private static string Grid(IReadOnlyDictionary<string, string>[] points) =>
        string.Join(
            "; ",
            points
                .SelectMany(point => point)
                .GroupBy(setting => setting.Key, setting => setting.Value)
                .Select(setting => (setting.Key, Values: setting.Distinct().ToArray()))
                .Where(s =>
                    s.Values is not [string only]
                    || s.Key == "law"
                    || Display.Settings(new Dictionary<string, string> { [s.Key] = only }) != ""
                )
                .Select(s =>
                    (s.Key == "law" ? "errors: " : $"{Display.Symbol(s.Key)} = ")
                    + (
                        s.Values.Length > 6 && s.Values.All(value => NumberText.TryParse(value, out _))
                            ? $"{s.Values.MinBy(NumberText.Parse)} to {s.Values.MaxBy(NumberText.Parse)} "
                                + $"({s.Values.Length} values)"
                            : string.Join(
                                ", ",
                                s.Values.Select(value => s.Key == "beta" && value.Contains(' ') ? $"({value})" : value)
                            )
                    )
                )
        ) + ".";

    private static IEnumerable<string> OfSimulation(Simulation simulation, ExperimentResult result)
    {
        Measure main = simulation.MainMeasure;
        SummaryRow[] first = [.. result.Summary.Where(row => row.Coefficient == 1)],
            ranked = [.. first.Where(row => row.Measure == main.Name)];
        if (
            ranked
                .Where(row => row.Standing != Standing.Behind)
                .GroupBy(row => row.Estimator)
                .GroupBy(own => own.Count(), own => own.Key)
                .MaxBy(equals => equals.Key) is
            { } leaders
        )
        {
            yield return $"On {main.Title}, {(leaders.Count() > 1 ? "each of " : "")}{Names([.. leaders])} "
                + "is the best estimator, or cannot be told from the best, "
                + $"in {leaders.Key} of {NumberText.Count(simulation.Scenarios.Count, "scenario")}.";
        }
        else if (ranked.Where(row => row.Exists && row.Value is not null).ToArray() is [_, ..] values)
        {
            yield return $"{main.Title} runs from {Display.Number(values.Min(row => row.Value)!.Value, 3)} to "
                + $"{Display.Number(values.Max(row => row.Value)!.Value, 3)}.";
        }

        if (
            first
                .Where(row => row.Measure == new Coverage().Name && row.Value is not null)
                .OrderBy(row => row.Value)
                .ToArray()
            is [var lowest, ..] coverage
        )
        {
            yield return $"{Display.Short(100 * simulation.Level)}% intervals cover from "
                + $"{Display.Percent(lowest.Value!.Value, 1)} ({lowest.Estimator}; "
                + $"{Display.Settings(lowest.Settings)}) to {Display.Percent(coverage[^1].Value!.Value, 1)}.";
        }

        if (first.Where(row => !row.Exists).ToArray() is [_, ..] lacking)
        {
            yield return $"In {NumberText.Count(lacking.DistinctBy(row => row.Scenario).Count(), "scenario")} the "
                + "errors' tails are too heavy for some measures of "
                + $"{Names([.. lacking.Select(row => row.Estimator).Distinct()])} to exist. "
                + "The tables mark those with †.";
        }

        foreach (
            IGrouping<string, SummaryRow> own in first
                .Where(row => row.Unconverged > 0)
                .DistinctBy(row => (row.Scenario, row.Estimator))
                .GroupBy(row => row.Estimator)
        )
        {
            yield return $"{NumberText.Count(own.Sum(row => row.Unconverged), "fit")} of {own.Key} stopped "
                + "unconverged.";
        }

        foreach (string note in result.Notes)
        {
            yield return note;
        }
    }

    private static IEnumerable<string> OfEfficiencies(IReadOnlyList<EfficiencyRow> rows)
    {
        EfficiencyRow[] worst = EfficiencyTables.WorstCases(rows);
        yield return $"{(worst.Length > 1 ? $"The score with the best worst case is {worst[0].Score}: its" : "The")} "
            + $"ARE against {worst[0].Against} is at least "
            + $"{Display.Number(worst[0].Attained)}, which it takes under {Display.Settings(worst[0].Settings)}.";
        string[] dominant = [.. worst.Where(row => row.Attained > 1 + 1e-9).Select(row => row.Score)];
        yield return dominant.Length == 0
            ? $"No score here beats {worst[0].Against} under every law."
            : $"Better than {worst[0].Against} under every law here: {Names(dominant)}.";
    }

    private static string Names(string[] names) =>
        names.Length switch
        {
            1 => names[0],
            <= MostNamed => $"{string.Join(", ", names[..^1])} and {names[^1]}",
            _ => $"{string.Join(", ", names[..MostNamed])} and {names.Length - MostNamed} more",
        };
}
