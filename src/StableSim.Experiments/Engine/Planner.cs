using StableSim.Experiments.Definition;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;
using StableSim.Experiments.Summaries;
using Stage = StableSim.Experiments.Definition.StoppingRule.Stage;

namespace StableSim.Experiments.Engine;

/// <summary>Compares what a simulation needs with what is stored.</summary>
internal sealed class Planner(Simulation simulation, PartIndex index, Summarizer summarizer)
{
    private readonly Dictionary<Scenario, Stage> stages = [];

    /// <summary>What is missing. Under a stopping rule, more may be needed once it is done.</summary>
    public List<Job> Jobs(Shard shard) =>
        [
            .. simulation.Scenarios.SelectMany(
                (scenario, number) =>
                    shard.Share(simulation, number, simulation.Replications).Count == 0
                        ? []
                        : Missing(scenario, shard.Share(simulation, number, Target(scenario).Replications))
            ),
        ];

    /// <summary>
    /// The replications that a scenario needs, as far as what is stored tells, and the precision that a stopping rule
    /// ended at.
    /// </summary>
    public Stage Target(Scenario scenario)
    {
        Stage stage = stages.GetValueOrDefault(scenario, new Stage(simulation.Replications));
        while (
            simulation.Precision is { } rule
            && stage.Reached is null
            && !Missing(scenario, new Interval(0, stage.Replications)).Any()
        )
        {
            double worst = summarizer.WorstRelativeMcse(rule.Measure, scenario, stage.Replications);
            stages[scenario] = stage = rule.Next(stage, worst);
        }

        return stage;
    }

    /// <summary>Estimators that lack the same replications share a job, and so the data and its LAD fit.</summary>
    private IEnumerable<Job> Missing(Scenario scenario, Interval wanted) =>
        from estimator in simulation.Computed
        from gap in index.Missing(new SeriesKey(simulation, scenario, estimator), wanted)
        group estimator by gap into lacking
        select new Job(scenario, [.. lacking], lacking.Key);
}
