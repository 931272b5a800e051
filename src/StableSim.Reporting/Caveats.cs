using StableSim.Data.Text;
using StableSim.Experiments;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Measures;
using StableSim.Experiments.Models;
using StableSim.Experiments.Summaries;

namespace StableSim.Reporting;

/// <summary>
/// Says what qualifies a simulation's ranking: values that miss their target, and what was not measured.
/// </summary>
internal sealed class Caveats(Simulation simulation, IReadOnlyList<SummaryRow> summary)
{
    /// <summary>With fewer values than this, the ties that drawing makes are a feature of the law.</summary>
    private const int FewValues = 100;

    private readonly Wording wording = new(simulation);
    private readonly ILookup<string, SummaryRow> byMeasure = summary.ToLookup(row => row.Measure);

    /// <summary>What resampling assumes and what follows if that is wrong; nothing if no scenario resamples.</summary>
    public string[] Resampling()
    {
        Scenario[] resampled = [.. simulation.Scenarios.Where(s => s is { Law.File: not null, IsIdeal: true })];
        if (resampled.Length == 0)
        {
            return [];
        }

        int values = resampled.Min(scenario => scenario.Law.File!.Values.Length);
        return
        [
            "Resampling treats the residuals as independent and of one scale.",
            "With dependent residuals or unequal scales, real intervals cover less and the ranking may differ. Add "
                + "'autocorrelation' or 'heteroscedasticity' to the model to see."
                + (
                    values < FewValues
                        ? $" And {values} residuals tell little of the tails: take small gaps lightly."
                        : ""
                ),
        ];
    }

    /// <summary>How intervals cover, and how those of the estimator that the findings favour do.</summary>
    public IEnumerable<string> Coverage(string? favourite)
    {
        SummaryRow[] all =
            [.. byMeasure[new Coverage().Name].Where(row => row.Value is not null).OrderBy(row => row.Value)],
            low = [.. all.Where(row => row.Flaw == Flaw.Liberal)];
        if (all.Length > 0)
        {
            yield return low is [var lowest, ..]
                ? $"{wording.Level} intervals cover too little {Cases(low, all)}, down to "
                    + $"{Display.Percent(lowest.Value!.Value, 1)} ({Where(lowest)}).{OfFavourite(lowest)}{Sound()}"
                : $"{wording.Level} intervals cover from {Display.Percent(all[0].Value!.Value, 1)} to "
                    + $"{Display.Percent(all[^1].Value!.Value, 1)}, nowhere clearly too little.";
        }

        string Sound() =>
            all.Select(row => row.Estimator).Except(low.Select(row => row.Estimator)).ToArray() is [_, ..] sound
                ? $" Those of {Wording.Names(sound)} hold up."
                : "";

        string OfFavourite(SummaryRow lowest) =>
            favourite != lowest.Estimator && Array.Find(low, row => row.Estimator == favourite) is { } own
                ? $" Even the leader's fall to {Display.Percent(own.Value!.Value, 1)} ({Where(own)})."
                : "";
    }

    public IEnumerable<string> Biases() =>
        from measure in simulation.Measures
        let biased = byMeasure[measure.Name].Where(row => row.Flaw == Flaw.Biased).ToArray()
        where biased.Length > 0
        let most = biased.MaxBy(row => Math.Abs(row.Value!.Value))!
        select $"{measure.Title} differs from 0 {Cases(biased, byMeasure[measure.Name])}, for "
            + $"{Wording.Names(biased.Select(row => row.Estimator))}. The largest is "
            + $"{Display.Number(most.Value!.Value, 2)} ({Where(most)}).";

    public IEnumerable<string> Others() => [.. Sizes(), .. Tails(), .. Failures(), .. LeftOut()];

    private static string Cases(SummaryRow[] some, IEnumerable<SummaryRow> all) =>
        $"in {NumberText.Count(some.Length)} of {NumberText.Count(all.Count(), "case")}";

    private static string Scenarios(IEnumerable<Scenario> some) =>
        NumberText.Count(some.Distinct().Count(), "scenario");

    private string Where(SummaryRow row) =>
        Wording.Name(row.Estimator)
        + (simulation.Scenarios.Count > 1 ? $"; {wording.Of(row.Scenario)}" : "")
        + (simulation.AllCoefficients ? $"; {wording.Slope(row.Coefficient)}" : "");

    private IEnumerable<string> Sizes()
    {
        foreach (Measure measure in simulation.Measures.Where(measure => measure.IsRejectionRate))
        {
            string tests = measure is TestRejection ? "rank tests" : "t tests";
            SummaryRow[] large = [.. byMeasure[measure.Name].Where(row => row.Flaw == Flaw.Liberal)];
            if (large.MaxBy(row => (row.Size!.Value.Value, row.IsUnderNull)) is { } worst)
            {
                yield return $"The {tests} of {Wording.Names(large.Select(row => row.Estimator))} have a size above "
                    + $"{wording.Size}, up to {Display.Percent(worst.Size!.Value.Value, 1)} ({Where(worst)}). "
                    + "Their power there is flagged, and not ranked.";
            }

            if (byMeasure[measure.Name].Any(row => row is { Size: null, Value: not null }))
            {
                yield return $"The size of the {tests} was not measured, so their power may flatter. Add a scenario "
                    + "with a slope of 0, as in 'beta: [[0], [1]]'.";
            }
        }
    }

    private IEnumerable<string> Tails()
    {
        if (summary.Where(row => !row.Exists).ToArray() is [_, ..] lacking)
        {
            yield return $"In {Scenarios(lacking.Select(row => row.Scenario))} the tails are too heavy for some "
                + $"measures of {Wording.Names(lacking.Select(row => row.Estimator))} to exist (†).";
        }
    }

    private IEnumerable<string> Failures()
    {
        SummaryRow[] many = [.. summary.Where(row => row.Failures > Flaws.MostFailures * row.Replications)];
        if (many.MaxBy(row => (double)row.Failures / row.Replications) is { } worst)
        {
            yield return $"Up to {Display.Percent((double)worst.Failures / worst.Replications)} of the replications "
                + $"gave no value ({Where(worst)}), so the figures of "
                + $"{Wording.Names(many.Select(row => row.Estimator))} describe only the data that could be fitted.";
        }

        string[] unconverged =
        [
            .. from row in summary.Where(row => row.Unconverged > 0).DistinctBy(row => (row.Scenario, row.Estimator))
            group row.Unconverged by row.Estimator into own
            select $"{NumberText.Count(own.Sum())} of {own.Key}",
        ];
        if (unconverged.Length > 0)
        {
            yield return $"Some fits stopped unconverged: {Wording.Names(unconverged)}.";
        }
    }

    /// <summary>Names the whole scenarios and the single estimators that a measure has no rows for.</summary>
    private IEnumerable<string> LeftOut()
    {
        foreach (Measure measure in simulation.Measures)
        {
            ILookup<Scenario, string> measured = byMeasure[measure.Name]
                .ToLookup(row => row.Scenario, row => row.Estimator);
            Scenario[] scenarios = [.. simulation.Scenarios.Where(scenario => !measured.Contains(scenario))];
            string[] estimators =
            [
                .. measured.SelectMany(own => simulation.Estimators.Select(e => e.Label).Except(own)),
            ];
            string[] places =
            [
                .. scenarios is [] ? [] : (string[])[measured.Count == 0 ? "everywhere" : $"in {Scenarios(scenarios)}"],
                .. estimators is [] ? [] : (string[])[$"for {Wording.Names(estimators)}"],
            ];
            if (places.Length > 0)
            {
                yield return $"The measure {measure.Name} is left out {string.Join(" and ", places)}. "
                    + $"It needs {measure.Needs}.";
            }
        }
    }
}
