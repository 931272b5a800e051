using StableSim.Estimation;
using StableSim.Estimation.Estimators;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Models;

namespace StableSim.Experiments.Engine;

/// <summary>
/// A scenario's replications made again from the seed: their data, and every estimator's fit in full.
/// </summary>
/// <param name="simulation">The experiment.</param>
/// <param name="scenario">The scenario.</param>
/// <param name="options">Told of the code that is run, of what it prints, and of why it fails.</param>
internal sealed class Replay(Simulation simulation, Scenario scenario, RunOptions options) : IDisposable
{
    private readonly InterpreterSet interpreters = new(simulation.Seed, _ => new BoundedLog(options.Step));
    private long replication;
    private bool usable;

    public DataGenerator Data { get; } = new(scenario, simulation.Seed);

    /// <summary>Starts the interpreters that fits need, so that a fault of theirs shows before any output.</summary>
    public void PrepareFits()
    {
        foreach (string sentence in simulation.Scripts.Select(script => ScriptRun.Announcement(script.Code)).Distinct())
        {
            options.Step?.Invoke(sentence);
        }

        foreach (ScriptEstimator script in simulation.Scripts)
        {
            interpreters.For(script).Prepare(script, CancellationToken.None);
        }
    }

    /// <summary>Makes a replication's data, counting from 0.</summary>
    public void MoveTo(long replication) => (this.replication, usable) = (replication, Data.Generate(replication));

    /// <summary>Fits the data, estimator by estimator.</summary>
    public IEnumerable<(string Label, FullFit Fit)> Fits() =>
        simulation.Estimators.Select(labelled =>
            (
                labelled.Label,
                !usable ? new FullFit(scenario.Design.Regressors)
                : labelled.Estimator is ScriptEstimator script ? Interpret(labelled.Label, script)
                : labelled.Estimator.FitInFull(Data.SampleFor(labelled.Estimator))
            )
        );

    public void Dispose() => interpreters.Dispose();

    private FullFit Interpret(string label, ScriptEstimator script)
    {
        var call = new Calls(scenario, simulation.Seed);
        call.Add(Data, replication);
        Answer answer = interpreters.For(script).Fit(script, call, withErrors: true, CancellationToken.None)[0];
        if (answer.Status == FitStatus.Failed)
        {
            options.Warning?.Invoke($"'{label}' failed in replication {replication + 1}: {answer.Message}");
        }

        var fit = new FullFit(call.Regressors)
        {
            Status = answer.Status,
            Details = { Intercept = answer.Intercept?[0] },
        };
        answer.Slopes.CopyTo(fit.Slopes, 0);
        answer.StandardErrors?.CopyTo(fit.StandardErrors, 0);
        return fit;
    }
}
