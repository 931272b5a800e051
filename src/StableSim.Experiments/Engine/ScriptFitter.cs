using StableSim.Estimation;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Engine;

/// <summary>Gathers one thread's replications, and has its interpreters fit them many at a time.</summary>
internal sealed class ScriptFitter(ScriptRun run, InterpreterSet interpreters, ulong seed)
{
    private Calls? calls;
    private double[] noErrors = [];

    /// <summary>Forgets whatever an interrupted job left.</summary>
    public void Begin(Scenario scenario)
    {
        if (calls?.Scenario != scenario)
        {
            calls = new Calls(scenario, seed);
            noErrors = [.. Enumerable.Repeat(double.NaN, calls.Regressors)];
        }

        calls.Clear();
    }

    /// <summary>Takes the job's next replication, and fills the batches when enough have come, or the last.</summary>
    /// <param name="job">The job.</param>
    /// <param name="batches">One for each of its estimators.</param>
    /// <param name="data">Holds the replication's data; null if that is unusable.</param>
    /// <param name="replication">Its number.</param>
    /// <param name="cancellation">Abandons the calls that are under way.</param>
    public void Add(Job job, Batch[] batches, DataGenerator? data, long replication, CancellationToken cancellation)
    {
        if (data is not null)
        {
            calls!.Add(data, replication);
        }

        if (data is not null && !calls!.IsFull && replication + 1 < job.Replications.End)
        {
            return;
        }

        for (int e = 0; e < batches.Length; e++)
        {
            if (job.Estimators[e].Estimator is not ScriptEstimator)
            {
                continue;
            }

            foreach (
                Answer answer in calls!.Count == 0 ? [] : run.Fit(job.Estimators[e], calls, interpreters, cancellation)
            )
            {
                batches[e].Add(answer.Status, answer.Slopes, answer.StandardErrors ?? noErrors);
            }

            if (data is null)
            {
                batches[e].Add(FitStatus.Failed, [], []);
            }
        }

        calls!.Clear();
    }
}
