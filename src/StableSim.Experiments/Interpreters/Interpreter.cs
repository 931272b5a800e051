using StableSim.Experiments.Models;

namespace StableSim.Experiments.Interpreters;

/// <summary>
/// Calls the functions of one <see cref="UserCode"/>, in a process that is replaced whenever it dies. Use one instance
/// on one thread.
/// </summary>
/// <param name="code">The code.</param>
/// <param name="seed">The experiment's seed.</param>
/// <param name="log">Takes what the code prints.</param>
internal sealed class Interpreter(UserCode code, ulong seed, BoundedLog log) : IDisposable
{
    /// <summary>Loading packages may take far longer than a call, so a short timeout does not apply to it.</summary>
    private const double LeastSecondsToLoad = 120;

    /// <summary>
    /// Ctrl-C and schedulers signal the interpreter too, which may die before the tool has heard of it.
    /// </summary>
    private static readonly TimeSpan SignalDelay = TimeSpan.FromMilliseconds(200);

    private readonly string program = code.Language.FindProgram();
    private readonly List<ScriptEstimator> bound = [];
    private InterpreterProcess? process;

    /// <summary>The interpreter's own description of itself, once it has run.</summary>
    public string Version { get; private set; } = "";

    /// <summary>Starts the process and finds an estimator's function in it, if that is still to do.</summary>
    /// <exception cref="InputException">The code cannot be run.</exception>
    public void Prepare(ScriptEstimator estimator, CancellationToken cancellation)
    {
        double? timeout = estimator.Timeout is double seconds ? Math.Max(seconds, LeastSecondsToLoad) : null;
        string Require(Action<Stream> request) =>
            process!.Ask(request, 1, timeout, cancellation)[0] is var answer && answer.Outcome == Outcome.Ready
                ? answer.Message
                : throw CannotRun(answer, cancellation);

        if (process is null)
        {
            cancellation.ThrowIfCancellationRequested();
            process = new InterpreterProcess(code.Language, program, line => log.Write(code.Main.Name, line));
            (string folder, string file) = code.Unpack(process.Folder);
            Version = Require(to => Wire.Load(to, folder, file, Calls.SeedOf((uint)Seeds.For(seed, "code", ""), 0)));
        }

        if (!bound.Contains(estimator))
        {
            Require(to => Wire.Bind(to, estimator.Function, estimator.Arguments));
            bound.Add(estimator);
        }
    }

    /// <summary>Gives one answer for each call.</summary>
    /// <remarks>
    /// A process can die for reasons that are not the call's: a signal, a lack of memory, harm done by an earlier call.
    /// So a crash counts only if the call also crashes a fresh process, and results do not depend on such accidents.
    /// </remarks>
    /// <exception cref="InputException">The code cannot be run.</exception>
    public List<Answer> Fit(ScriptEstimator estimator, Calls calls, bool withErrors, CancellationToken cancellation)
    {
        List<Answer> answers = [];
        for (int suspect = -1; answers.Count < calls.Count;)
        {
            answers.AddRange(Try(estimator, calls, answers.Count, withErrors, cancellation));
            if (answers[^1].Outcome == Outcome.Crashed && suspect != answers.Count - 1)
            {
                suspect = answers.Count - 1;
                log.Write(
                    code.Main.Name,
                    $"the interpreter died, so replication {calls.Replications[suspect] + 1} is repeated."
                );
                answers.RemoveAt(suspect);
            }
        }

        return answers;
    }

    /// <summary>Makes the calls from one on, up to the first that ends the process.</summary>
    /// <exception cref="InputException">The code cannot be run.</exception>
    public List<Answer> Try(
        ScriptEstimator estimator,
        Calls calls,
        int first,
        bool withErrors,
        CancellationToken cancellation
    )
    {
        Prepare(estimator, cancellation);
        int function = bound.IndexOf(estimator);
        List<Answer> answers = process!.Ask(
            to => Wire.Fit(to, function, withErrors, calls, first),
            calls.Count - first,
            estimator.Timeout,
            cancellation
        );
        if (answers[^1].Outcome is Outcome.Crashed or Outcome.TimedOut)
        {
            Dispose();
        }

        return answers.Find(answer => answer.Outcome == Outcome.Fatal) is { } fatal
            ? throw CannotRun(fatal, cancellation)
            : answers.ConvertAll(answer => answer.Checked(calls.Regressors));
    }

    /// <inheritdoc cref="InterpreterProcess.Dismiss"/>
    public void Dismiss() => process?.Dismiss();

    /// <summary>Ends the process. A later call starts another.</summary>
    public void Dispose()
    {
        process?.Dispose();
        process = null;
        bound.Clear();
    }

    /// <summary>What to do about a message that tells of something missing; empty for any other.</summary>
    public string Advice(string message)
    {
        bool Says(params string[] phrases) => phrases.Any(message.Contains);
        Language language = code.Language;
        string another = $"name another {language.Programs[0]} in {language.Variable}";
        return Says("needs NumPy", "interpreter stopped") ? $"\n  If this is the wrong interpreter, {another}."
            : Says("No module named", "no package called")
                ? $"\n  Install the package for this interpreter, or {another}. A file of your own goes under 'needs:'."
            : Says("No such file", "not found.", "cannot open")
                ? "\n  The code runs in a folder of its own. List the files that it reads under 'needs:'."
            : "";
    }

    private InputException CannotRun(Answer answer, CancellationToken cancellation)
    {
        Dispose();
        if (answer.Outcome == Outcome.Crashed)
        {
            cancellation.WaitHandle.WaitOne(SignalDelay);
        }

        cancellation.ThrowIfCancellationRequested();
        return InputException.In(
            code.Main.Path,
            $"{program} cannot run this code.\n  {answer.Message}{Advice(answer.Message)}"
        );
    }
}
