using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Summaries;
using StableSim.Reporting.Tables;

namespace StableSim.Reporting;

/// <summary>Says in a few sentences what an experiment ran and what it found.</summary>
internal static class Findings
{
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

    /// <summary>The findings, the main one first.</summary>
    public static IEnumerable<string> WhatWasFound(ExperimentResult result)
    {
        if (result.Study is not Simulation simulation)
        {
            return OfEfficiencies(result.Efficiencies);
        }

        var caveats = new Caveats(simulation, result.Summary);
        string[] resampling = caveats.Resampling();
        if (result.Advice is { } advice)
        {
            // The answer carries its assumption, so that no one reads the one without the other.
            string[] answer = [.. new Recommendation(simulation, advice).Sentences()];
            return
            [
                string.Join(' ', resampling.Take(1).Prepend(answer[0])),
                .. resampling.Skip(1),
                .. answer[1..],
                .. caveats.Biases(),
                .. caveats.Others(),
                .. result.Notes,
            ];
        }

        // A study of bias or coverage alone has targets to meet, and no winner.
        var board = Scoreboard.Of(simulation, result.Summary);
        string[] targets = [.. caveats.Biases(), .. caveats.Coverage(board?.Lines[0].Estimator)];
        bool ranks = simulation.MainMeasure.Ideal is Ideal.Least or Ideal.Greatest || targets.Length == 0;
        return
        [
            .. ranks ? Ranking(simulation, result.Summary, board) : [],
            .. targets,
            .. resampling is [] ? [] : (string[])[string.Join(' ', resampling)],
            .. caveats.Others(),
            .. result.Notes,
        ];
    }

    private static string Grid(IReadOnlyDictionary<string, string>[] points) =>
        string.Join(
            "; ",
            points
                .SelectMany(point => point.Where(setting => setting.Key != ValuesFile.Key))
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

    private static IEnumerable<string> Ranking(
        Simulation simulation,
        IReadOnlyList<SummaryRow> summary,
        Scoreboard? board
    )
    {
        Measure main = simulation.MainMeasure;
        var wording = new Wording(simulation);
        bool hasPower = main.IsRejectionRate && simulation.Scenarios.Any(scenario => scenario.Slope(0) != 0);
        string what = hasPower ? main.Title : wording.OfFirstSlope(main),
            opening = $"On {what}, ";
        if (board is { Lines: [{ Worst: < double.MaxValue } safest, ..] })
        {
            (what, opening) = (board.What, "Scenario by scenario, ");
            string worst = Display.Number(safest.Worst, 3);
            string[] equals = [.. board.Lines.Where(l => Display.Number(l.Worst, 3) == worst).Select(l => l.Estimator)];
            yield return $"On {what}, {Wording.Names(equals)} {(equals.Length > 1 ? "have" : "has")} "
                + "the best worst case: "
                + (safest.Worst == 1 ? "no estimator does better in any scenario."
                    : $"within a factor of {worst} of the best estimator in every scenario.");
        }

        SummaryRow[] ranked = [.. summary.Where(row => row.Coefficient == 1 && row.Measure == main.Name)];
        IGrouping<int, string>? leaders = ranked
            .Where(row => row.Standing != Standing.Behind)
            .GroupBy(row => row.Estimator)
            .GroupBy(own => own.Count(), own => own.Key)
            .MaxBy(equals => equals.Key);
        if (leaders is not null)
        {
            int contests = ranked.Count(row => row.Standing == Standing.Best);
            yield return $"{opening}{(leaders.Count() > 1 ? "each of " : "")}{Wording.Names(leaders)} "
                + "is the best estimator, or cannot be told from the best"
                + (
                    simulation.Scenarios.Count == 1
                        ? "."
                        : $", in {leaders.Key} of {NumberText.Count(contests, "scenario")}."
                );
        }
        else if (
            ranked.Where(row => row.Exists && row.Value is not null).ToArray() is [_, ..] values
        )
        {
            (double least, double most) = (values.Min(row => row.Value)!.Value, values.Max(row => row.Value)!.Value);
            yield return values.Length == 1
                ? $"{what} is {Display.Number(least, 3)}."
                : $"{what} runs from {Display.Number(least, 3)} to {Display.Number(most, 3)}.";
        }
    }

    private static IEnumerable<string> OfEfficiencies(IReadOnlyList<EfficiencyRow> rows)
    {
        EfficiencyRow[] worst = EfficiencyTables.WorstCases(rows);
        string against = worst[0].Against;
        if (double.IsInfinity(worst[0].Attained))
        {
            yield return $"The ARE against {against} is infinite under every law here for "
                + $"{Wording.Names(worst.Where(row => double.IsInfinity(row.Attained)).Select(row => row.Score))}.";
            yield break;
        }

        yield return $"{(worst.Length > 1 ? $"The score with the best worst case is {worst[0].Score}: its" : "The")} "
            + $"ARE against {against} is at least "
            + $"{Display.Number(worst[0].Attained)}, which it takes under {Display.Settings(worst[0].Settings)}.";

        // Nothing beats the efficiency bound, and saying so would tell nothing.
        string[] dominant = [.. worst.Where(row => row.Attained > 1 + 1e-9).Select(row => row.Score)];
        if (against != "optimal")
        {
            yield return dominant.Length == 0
                ? $"No score here beats {against} under every law."
                : $"Better than {against} under every law here: {Wording.Names(dominant)}.";
        }
    }
}
