namespace StableSim.Experiments.Interpreters;

/// <summary>The interpreters of one thread.</summary>
/// <remarks>
/// Estimators from the same code share a process. Those from different code do not, so that one file's globals and
/// packages cannot change another's results.
/// </remarks>
/// <param name="seed">The experiment's seed.</param>
/// <param name="logOf">Gives the log for what some code prints.</param>
internal sealed class InterpreterSet(ulong seed, Func<UserCode, BoundedLog> logOf) : IDisposable
{
    private readonly Dictionary<(string Language, string Hash), Interpreter> interpreters = [];

    /// <exception cref="InputException">The language has no interpreter here.</exception>
    public Interpreter For(ScriptEstimator estimator)
    {
        UserCode code = estimator.Code;
        if (!interpreters.TryGetValue((code.Language.Name, code.Hash), out Interpreter? interpreter))
        {
            interpreters[(code.Language.Name, code.Hash)] = interpreter = new(code, seed, logOf(code));
        }

        return interpreter;
    }

    /// <summary>Lets all of them begin to exit, so that disposing of many does not wait for each in turn.</summary>
    public void Dismiss() => interpreters.Values.ToList().ForEach(interpreter => interpreter.Dismiss());

    public void Dispose()
    {
        Dismiss();
        interpreters.Values.ToList().ForEach(interpreter => interpreter.Dispose());
    }
}
