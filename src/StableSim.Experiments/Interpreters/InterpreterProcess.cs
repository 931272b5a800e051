using System.ComponentModel;
using System.Diagnostics;
using System.IO.Pipes;
using System.Text;
using StableSim.Data.Text;

namespace StableSim.Experiments.Interpreters;

/// <summary>A running driver, with its pipes and its temporary folder. Use one instance on one thread.</summary>
internal sealed class InterpreterProcess : IDisposable
{
    private static readonly TimeSpan Tick = TimeSpan.FromMilliseconds(20),
        Patience = TimeSpan.FromSeconds(1);

    /// <summary>The tool's own threads fill the cores, and threaded sums can differ from run to run.</summary>
    private static readonly string[] ThreadVariables =
    [
        "OMP_NUM_THREADS",
        "OPENBLAS_NUM_THREADS",
        "MKL_NUM_THREADS",
        "BLIS_NUM_THREADS",
        "VECLIB_MAXIMUM_THREADS",
        "NUMEXPR_NUM_THREADS",
        "NUMBA_NUM_THREADS",
    ];

    /// <summary>A process that starts while another's pipes can be inherited would keep those open.</summary>
    private static readonly Lock Starting = new();

    private readonly CancellationTokenSource ended = new();
    private readonly Pipe requests;
    private readonly Pipe replies;
    private readonly Process process;
    private readonly Tether tether;
    private readonly Transcript transcript;
    private (Stream To, Stream From)? line;
    private Task talk = Task.CompletedTask;

    /// <exception cref="InputException">The program cannot be started.</exception>
    public InterpreterProcess(Language language, string program, Action<string> printed)
    {
        Folder = Directory.CreateTempSubdirectory("stablesim-").FullName;
        string driver = Path.Combine(Folder, language.DriverName);
        language.WriteDriver(driver);
        lock (Starting)
        {
            (requests, replies) = (new(PipeDirection.Out), new(PipeDirection.In));
            try
            {
                process = Process.Start(Command(program, driver))!;
            }
            catch (Win32Exception error)
            {
                ClosePipes();
                RemoveFolder();
                throw InputException.In(
                    program,
                    $"this program cannot be started: {new Win32Exception(error.NativeErrorCode).Message}. "
                        + $"Set {language.Variable} to the path of {language.Programs[0]}."
                );
            }
            finally
            {
                requests.HandOver();
                replies.HandOver();
            }

            tether = new Tether(process, Folder);
        }

        process.StandardInput.Close();
        transcript = new Transcript(process, printed);
    }

    /// <summary>It is removed with the process.</summary>
    public string Folder { get; }

    /// <summary>Sends a request and collects its replies.</summary>
    /// <param name="request">Writes the request.</param>
    /// <param name="count">How many replies it gets.</param>
    /// <param name="timeout">The seconds that each may take.</param>
    /// <param name="cancellation">Ends the process.</param>
    /// <returns>
    /// The replies. If the process crashed or was ended, the last answer says so and there are no more.
    /// </returns>
    public List<Answer> Ask(Action<Stream> request, int count, double? timeout, CancellationToken cancellation)
    {
        // A read of a pipe cannot be interrupted, so another thread does it while this one keeps watch.
        List<Answer> answers = [];
        transcript.Forget();
        talk = Task.Factory.StartNew(
            () => Talk(request, count, answers),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );
        int? late = Watch(answers, timeout, cancellation);
        if (late is null && talk.IsCompletedSuccessfully && !cancellation.IsCancellationRequested)
        {
            return answers;
        }

        // An interpreter that is leaving by itself has closed its pipes, but may not have its exit code yet.
        if (late is null && !cancellation.IsCancellationRequested)
        {
            process.WaitForExit(Patience);
        }

        Kill();
        cancellation.ThrowIfCancellationRequested();
        Answer end = late is null
            ? new(Outcome.Crashed, DescribeExit())
            : new(Outcome.TimedOut, $"it was ended after the timeout of {NumberText.Exact(timeout!.Value)} s.");
        lock (answers)
        {
            return [.. answers.Take(late ?? count - 1), end];
        }
    }

    /// <summary>Tells the driver that there is no more to do. It then exits by itself.</summary>
    public void Dismiss() => talk.ContinueWith(_ => requests.Dispose(), TaskScheduler.Default);

    public void Dispose()
    {
        Dismiss();
        process.WaitForExit(Patience);
        Kill();
        tether.Dispose();
        transcript.Finish();
        process.Dispose();
        talk.ContinueWith(_ => ClosePipes(), TaskScheduler.Default);
        RemoveFolder();
    }

    /// <summary>
    /// It starts in the tool's own folder, where relative library paths and an .Rprofile are looked for.
    /// </summary>
    private ProcessStartInfo Command(string program, string driver)
    {
        var command = new ProcessStartInfo(program, [driver])
        {
            RedirectStandardInput = true,
            RedirectStandardOutput = true,
            RedirectStandardError = true,
            StandardOutputEncoding = Encoding.UTF8,
            StandardErrorEncoding = Encoding.UTF8,
            Environment =
            {
                ["STABLESIM_REQUESTS"] = requests.Path,
                ["STABLESIM_REPLIES"] = replies.Path,

                // An interpreter that is killed cannot remove its own temporary files.
                ["TMPDIR"] = Folder,
                ["PYTHONUNBUFFERED"] = "1",
                ["PYTHONIOENCODING"] = "utf-8:backslashreplace",

                // The order of a set would otherwise differ between processes.
                ["PYTHONHASHSEED"] = "0",
            },
        };
        Array.ForEach(ThreadVariables, variable => command.Environment[variable] = "1");
        return command;
    }

    private void Talk(Action<Stream> request, int count, List<Answer> answers)
    {
        (Stream to, Stream from) = line ??= (requests.Connect(ended.Token), replies.Connect(ended.Token));
        request(to);
        to.Flush();
        for (int i = 0; i < count; i++)
        {
            long start = Stopwatch.GetTimestamp();
            Answer answer = Wire.Receive(from);
            lock (answers)
            {
                answers.Add(answer);
            }

            // Being woken for every reply costs both processes more than the reply does, so some are left to gather.
            // The wait for this one tells roughly what the rest will take. That for the first includes the sending.
            double rest = i == 0 ? 0 : Stopwatch.GetElapsedTime(start).TotalMilliseconds * (count - 1 - i);
            if (rest >= 4)
            {
                Thread.Sleep((int)Math.Min(rest / 2, Tick.TotalMilliseconds / 2));
            }
        }
    }

    /// <summary>
    /// Waits until the talk or the process ends. Gives the number of the reply that took too long, if one did.
    /// </summary>
    /// <remarks>
    /// Time is counted in ticks, so that a run that was suspended does not find all its calls overdue.
    /// </remarks>
    private int? Watch(List<Answer> answers, double? timeout, CancellationToken cancellation)
    {
        (int seen, double waited, long before) = (0, 0, Stopwatch.GetTimestamp());
        while (Task.WaitAny([talk], Tick) < 0 && !cancellation.IsCancellationRequested)
        {
            if (process.HasExited)
            {
                Task.WaitAny([talk], Patience);
                break;
            }

            double tick = Math.Min(Stopwatch.GetElapsedTime(before).TotalSeconds, 5 * Tick.TotalSeconds);
            lock (answers)
            {
                (seen, waited) = (answers.Count, answers.Count == seen ? waited + tick : 0);
            }

            before = Stopwatch.GetTimestamp();
            if (waited > timeout && !talk.IsCompleted)
            {
                return seen;
            }
        }

        return null;
    }

    private string DescribeExit() =>
        $"the interpreter stopped with exit code {process.ExitCode}."
        + string.Concat(transcript.Finish().Select(printed => $"\n    {printed}"));

    private void Kill()
    {
        if (!process.HasExited)
        {
            process.Kill(entireProcessTree: true);
            process.WaitForExit();
        }

        ended.Cancel();
    }

    private void ClosePipes()
    {
        requests.Dispose();
        replies.Dispose();
    }

    private void RemoveFolder()
    {
        try
        {
            Directory.Delete(Folder, recursive: true);
        }
        catch (Exception error) when (error is IOException or UnauthorizedAccessException)
        {
            // Something that the user's code started still holds a file. The system clears the folder in time.
        }
    }
}
