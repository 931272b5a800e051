using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Engine;

/// <summary>Tells a user's function that is broken from one that fails now and then.</summary>
/// <remarks>
/// It tries the first replications of scenarios from all over the experiment, whatever work is at hand. So a shard
/// whose few replications all fail, or a hard scenario that comes first, does not stop a run.
/// </remarks>
internal static class Probation
{
    /// <summary>A function that works one time in four fails so many in a row with probability 0.75⁴⁰ = 10⁻⁵.</summary>
    private const int MostCalls = 40;

    /// <summary>Each of these costs a new process, and a timeout its time as well.</summary>
    private const int MostCrashes = 10,
        MostTimeouts = 5;

    /// <summary>The first failure if every call fails; null as soon as one works.</summary>
    public static FailedCall? FirstOfAllFailures(
        Simulation simulation,
        ScriptEstimator estimator,
        Interpreter interpreter,
        CancellationToken cancellation
    )
    {
        List<FailedCall> failures = [];
        int Count(Outcome outcome) => failures.Count(failure => failure.Answer.Outcome == outcome);
        foreach ((Scenario scenario, long replication) in EarlyCalls(simulation))
        {
            var data = new DataGenerator(scenario, simulation.Seed);
            if (!data.Generate(replication))
            {
                continue;
            }

            var call = new Calls(scenario, simulation.Seed);
            call.Add(data, replication);
            Answer answer = interpreter.Try(estimator, call, 0, withErrors: false, cancellation)[0];
            if (answer.Status != FitStatus.Failed)
            {
                return null;
            }

            failures.Add(new(scenario, replication, answer));
            if (Count(Outcome.Crashed) == MostCrashes || Count(Outcome.TimedOut) == MostTimeouts)
            {
                break;
            }
        }

        return failures.FirstOrDefault();
    }

    /// <summary>Evenly spaced scenarios, taken from both ends in turn, since sweeps put their extremes there.</summary>
    private static IEnumerable<(Scenario, long)> EarlyCalls(Simulation simulation)
    {
        int all = simulation.Scenarios.Count,
            tried = Math.Min(all, MostCalls);
        return (
            from replication in Enumerable.Range(0, (int)Math.Min(simulation.Replications, MostCalls))
            from turn in Enumerable.Range(0, tried)
            let place = turn % 2 == 0 ? turn / 2 : tried - 1 - (turn / 2)
            select (simulation.Scenarios[place * (all - 1) / Math.Max(1, tried - 1)], (long)replication)
        ).Take(MostCalls);
    }
}
