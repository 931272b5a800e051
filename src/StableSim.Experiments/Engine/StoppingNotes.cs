using StableSim.Data.Text;
using StableSim.Estimation.Options;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Summaries;

namespace StableSim.Experiments.Engine;

/// <summary>Says where a finished simulation's stopping rule did not do what it promises.</summary>
internal static class StoppingNotes
{
    public static IEnumerable<string> Of(Simulation simulation, StoppingRule rule, Planner plan, Summarizer summarizer)
    {
        Scenario[] missed = [.. simulation.Scenarios.Where(s => plan.Target(s).Reached > rule.RelativeMcse)];
        if (missed is [var first, ..])
        {
            yield return $"{NumberText.Count(missed.Length, "scenario")} stopped at "
                + $"{NumberText.Count(rule.MaxReplications)} replications without reaching a relative MCSE of "
                + $"{NumberText.Exact(rule.RelativeMcse)} for {rule.Measure.Name}. The first is {first.Key}, at "
                + $"{NumberText.Exact(NumberText.Round(plan.Target(first).Reached!.Value, 2))}.";
        }

        (Scenario Scenario, string Estimator)[] wild = [.. summarizer.WithoutMcse(rule.Measure)];
        if (wild.Length > 0)
        {
            yield return "The stopping rule cannot be trusted for "
                + $"{Spelling.List([.. wild.Select(series => series.Estimator).Distinct()])} in "
                + $"{NumberText.Count(wild.DistinctBy(series => series.Scenario).Count(), "scenario")}, the first of "
                + $"them {wild[0].Scenario.Key}. With tails so heavy, {rule.Measure.Name} or its MCSE may be infinite, "
                + "and a run looks precise only until the next large error. Use median-abs-error there.";
        }

        if (!rule.Confirms && rule.Confirmation > 1)
        {
            yield return "This folder was stopped as soon as its precision was first met, which under heavy tails can "
                + $"flatter {rule.Measure.Name}. Running the experiment again adds the replications that confirm it.";
        }
    }
}
