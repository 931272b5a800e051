using System.Collections.Concurrent;
using StableSim.Estimation;
using StableSim.Experiments.Definition;
using StableSim.Experiments.Files;
using StableSim.Experiments.Interpreters;
using StableSim.Experiments.Storage;

namespace StableSim.Experiments.Engine;

/// <summary>
/// A run's estimators in R and Python: each thread's interpreters, and what the user is told of them.
/// </summary>
/// <remarks>Safe to share between threads. Nothing starts until a job needs it.</remarks>
internal sealed class ScriptRun(Simulation simulation, ResultFolder folder, RunOptions options) : IDisposable
{
    private const int FailuresShown = 3,
        FailuresLogged = 50;

    private readonly ConcurrentDictionary<int, InterpreterSet> threads = new();
    private readonly ConcurrentDictionary<string, BoundedLog> logs = new();
    private readonly ConcurrentDictionary<LabelledEstimator, History> histories = new();
    private readonly HashSet<string> announced = [];

    /// <summary>The sentence that tells a user what code is about to run.</summary>
    /// <exception cref="InputException">The language has no interpreter here.</exception>
    public static string Announcement(UserCode code) =>
        $"Running the code in {code}, by {code.Language.FindProgram()}.";

    public InterpreterSet InterpretersOf(int thread) =>
        threads.GetOrAdd(thread, _ => new(simulation.Seed, code => logs.GetOrAdd(code.Hash, _ => new(options.Detail))));

    /// <summary>Says which files some jobs will run, and gives the estimators that do so.</summary>
    public ScriptEstimator[] Announce(IEnumerable<Job> jobs)
    {
        ScriptEstimator[] scripts =
        [
            .. jobs.SelectMany(job => job.Estimators).Select(e => e.Estimator).OfType<ScriptEstimator>().Distinct(),
        ];
        foreach (string sentence in scripts.Select(script => Announcement(script.Code)).Where(announced.Add))
        {
            options.Step?.Invoke(sentence);
        }

        return scripts;
    }

    /// <summary>Gives one answer for each call, and reports the first failures.</summary>
    /// <exception cref="InputException">The code cannot be run, or seems never to work.</exception>
    public List<Answer> Fit(
        LabelledEstimator estimator,
        Calls calls,
        InterpreterSet own,
        CancellationToken cancellation
    )
    {
        var script = (ScriptEstimator)estimator.Estimator;
        Interpreter interpreter = own.For(script);
        History history = histories.GetOrAdd(estimator, _ => new());
        List<Answer> answers = interpreter.Fit(script, calls, simulation.StandardErrors, cancellation);
        lock (history)
        {
            history.Worked |= answers.Exists(answer => answer.Status != FitStatus.Failed);
            if (!history.Worked)
            {
                // No failure is stored before this, since its cause may be one that the user can mend outside the code.
                history.Refusal ??= Probation.FirstOfAllFailures(simulation, script, interpreter, cancellation)
                    is { } first
                    ? NeverWorks(estimator, interpreter, first)
                    : null;
                history.Worked = history.Refusal is null ? true : throw history.Refusal;
            }

            history.Version = interpreter.Version;
            history.GaveErrors |= answers.Exists(answer => answer.StandardErrors is not null);
            foreach ((int i, Answer answer) in answers.Index().Where(call => call.Item.Status == FitStatus.Failed))
            {
                Report(estimator, ++history.Failures, new(calls.Scenario, calls.Replications[i], answer));
            }
        }

        return answers;
    }

    /// <summary>
    /// Puts the interpreters that have computed into the manifest. Call it before their results are stored.
    /// </summary>
    public void RecordVersions()
    {
        foreach ((LabelledEstimator estimator, History history) in histories)
        {
            if (history is { IsRecorded: false, Version: { } version })
            {
                history.IsRecorded = true;
                if (folder.RecordInterpreter(new(estimator.Identity, version)) is { } earlier)
                {
                    options.Warning?.Invoke(
                        $"Some stored estimates of '{estimator.Label}' are from {earlier}, and the new ones are from "
                            + $"{version}. If that may matter, run the experiment into a new folder."
                    );
                }
            }
        }
    }

    /// <summary>Explains the rows that the tables will lack.</summary>
    public void ReportMissingErrors()
    {
        foreach (LabelledEstimator estimator in simulation.StandardErrors ? simulation.Estimators : [])
        {
            if (histories.GetValueOrDefault(estimator) is { Worked: true, GaveErrors: false })
            {
                options.Warning?.Invoke(
                    $"'{estimator.Label}' gave no standard errors, so measures that need them leave it out. "
                        + "To have them, return 'slopes' and 'std_errors'."
                );
            }
        }
    }

    public void Dispose()
    {
        threads.Values.ToList().ForEach(interpreters => interpreters.Dismiss());
        threads.Values.ToList().ForEach(interpreters => interpreters.Dispose());
    }

    private void Report(LabelledEstimator estimator, long number, FailedCall failure)
    {
        if (number <= FailuresLogged)
        {
            (number <= FailuresShown ? options.Warning : options.Detail)?.Invoke(
                $"'{estimator.Label}' failed in replication {failure.Replication + 1} of {failure.Scenario.Key}: "
                    + $"{failure.Answer.Message}\n  To repeat it: {ReplayCommand(failure)}"
            );
        }

        if (number == FailuresShown + 1)
        {
            options.Warning?.Invoke(
                $"'{estimator.Label}' has more failures. All are counted, and the log has the first {FailuresLogged}."
            );
        }
    }

    private InputException NeverWorks(LabelledEstimator estimator, Interpreter interpreter, FailedCall first) =>
        InputException.In(
            ((ScriptEstimator)estimator.Estimator).Code.Main.Path,
            $"'{estimator.Label}' failed on every early call, so the run stops. The first: {first.Answer.Message}"
                + (first.Answer.Outcome == Outcome.Failed ? interpreter.Advice(first.Answer.Message) : "")
                + $"\n  To repeat it: {ReplayCommand(first)}"
        );

    private string ReplayCommand(FailedCall failure)
    {
        int scenario = simulation.Scenarios.TakeWhile(other => other != failure.Scenario).Count() + 1;
        string path = OperatingSystem.IsWindows() ? $"\"{folder.Path}\"" : ShellWord.Quote(folder.Path);
        return $"stablesim replay {path} --scenario {scenario} --replication {failure.Replication + 1} --only fits";
    }

    /// <summary>What an estimator has done in this run.</summary>
    private sealed class History
    {
        public bool Worked { get; set; }

        public bool GaveErrors { get; set; }

        public long Failures { get; set; }

        public InputException? Refusal { get; set; }

        public string? Version { get; set; }

        public bool IsRecorded { get; set; }
    }
}
