using System.Runtime.CompilerServices;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Models;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Engine;

/// <summary>The replication loop of one thread: generate, fit, record.</summary>
/// <param name="simulation">The experiment.</param>
/// <param name="fixedDesign">Gives the design that threads share.</param>
/// <param name="threw">Told when someone else's estimator throws, which counts as a failed fit.</param>
/// <param name="scripts">Fits the estimators that are written in R or Python, if there are any.</param>
internal sealed class Replicator(
    Simulation simulation,
    Func<DesignChoice, Design> fixedDesign,
    Action<LabelledEstimator, Exception> threw,
    ScriptFitter? scripts = null
)
{
    private DataGenerator? data;
    private (DesignChoice Choice, Sample Sample)? shared;
    private double[] slopes = [];
    private double[] errors = [];

    /// <summary>
    /// Does all the allocating that a job needs. The sample and its scratch space stay while the design does.
    /// </summary>
    public Batch[] Prepare(Job job)
    {
        DesignChoice design = job.Scenario.Design;
        if (data?.Scenario != job.Scenario)
        {
            data = new DataGenerator(job.Scenario, simulation.Seed, SharedSample);
            (slopes, errors) = (new double[design.Regressors], new double[design.Regressors]);
        }

        scripts?.Begin(job.Scenario);
        return
        [
            .. job.Estimators.Select(e => new Batch(
                new SeriesKey(simulation, job.Scenario, e),
                job.Replications.Start,
                (int)job.Replications.Count
            )),
        ];
    }

    /// <summary>
    /// Fills a prepared job's batches, up to the replication at which it is cancelled. It allocates nothing, unless
    /// an interpreter takes part.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(Job job, Batch[] batches, CancellationToken cancellation)
    {
        for (
            long replication = job.Replications.Start;
            replication < job.Replications.End && !cancellation.IsCancellationRequested;
            replication++
        )
        {
            bool usable = data!.Generate(replication);
            for (int e = 0; e < batches.Length; e++)
            {
                if (job.Estimators[e].Estimator is not ScriptEstimator)
                {
                    bool withErrors = batches[e].Key.StandardErrors;
                    FitStatus status = usable ? Fit(job.Estimators[e], withErrors, replication) : FitStatus.Failed;
                    batches[e].Add(status, slopes, errors);
                }
            }

            scripts?.Add(job, batches, usable ? data : null, replication, cancellation);
        }
    }

    private Sample SharedSample(DesignChoice choice)
    {
        shared = shared?.Choice == choice ? shared : (choice, new Sample(fixedDesign(choice)));
        return shared.Value.Sample;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private FitStatus Fit(LabelledEstimator estimator, bool withErrors, long replication)
    {
        try
        {
            // What an estimator leaves unwritten must not pass for its answer.
            slopes.AsSpan().Fill(double.NaN);
            errors.AsSpan().Fill(double.NaN);
            FitStatus status = estimator.Estimator.Fit(
                data!.SampleFor(estimator.Estimator),
                slopes,
                withErrors ? errors : []
            );
            foreach (double slope in slopes)
            {
                status = double.IsFinite(slope) ? status : FitStatus.Failed;
            }

            return status;
        }
        catch (Exception error) when (error is not (OutOfMemoryException or InputException))
        {
            // A built-in estimator says by its status when data has no estimate. If it throws, the fault is ours.
            if (estimator.Estimator.IsBuiltIn)
            {
                throw new InvalidOperationException(
                    $"'{estimator.Specification}' broke down in replication {replication + 1} of "
                        + $"{data!.Scenario.Key} with seed {simulation.Seed}: {error.Message}",
                    error
                );
            }

            threw(estimator, error);
            return FitStatus.Failed;
        }
    }
}
