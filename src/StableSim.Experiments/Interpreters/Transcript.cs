using System.Diagnostics;
using System.Text;

namespace StableSim.Experiments.Interpreters;

/// <summary>Reads all that a process prints, so that it never waits, and remembers how its errors end.</summary>
internal sealed class Transcript
{
    private const int LongestLine = 500,
        LastLines = 8;

    /// <summary>A process that the interpreter left behind can keep its streams open for ever.</summary>
    private static readonly TimeSpan Patience = TimeSpan.FromMilliseconds(500);

    private readonly Queue<string> last = [];
    private readonly Task reading;

    public Transcript(Process process, Action<string> write) =>
        reading = Task.WhenAll(Follow(process.StandardOutput, write), Follow(process.StandardError, write + Remember));

    /// <summary>Waits for the rest of an ended process's output, and gives the last lines of its errors.</summary>
    public string[] Finish()
    {
        Task.WaitAny([reading], Patience);
        lock (last)
        {
            return [.. last];
        }
    }

    /// <summary>Drops what was remembered of earlier calls, which would be mistaken for the cause of a crash.</summary>
    public void Forget()
    {
        lock (last)
        {
            last.Clear();
        }
    }

    private static Task Follow(StreamReader reader, Action<string> write) =>
        Task.Factory.StartNew(
            () => ReadLines(reader, write),
            CancellationToken.None,
            TaskCreationOptions.LongRunning,
            TaskScheduler.Default
        );

    /// <summary>Unlike ReadLine, this does not gather endless output that has no line ends.</summary>
    private static void ReadLines(StreamReader reader, Action<string> write)
    {
        using (reader)
        {
            var line = new StringBuilder();
            for (int next = 0; next >= 0;)
            {
                next = reader.Read();
                if (next is not (-1 or '\n' or '\r'))
                {
                    line.Append((char)next, line.Length < LongestLine ? 1 : 0);
                }
                else if (line.Length > 0)
                {
                    write(line.ToString());
                    line.Clear();
                }
            }
        }
    }

    private void Remember(string line)
    {
        lock (last)
        {
            // R follows a crash's cause with a numbered list of calls, most of them the driver's.
            if (!(line.TrimStart() is [>= '0' and <= '9', ..] text && text.Split(' ')[0].EndsWith(':')))
            {
                last.Enqueue(line.Trim());
            }

            if (last.Count > LastLines)
            {
                last.Dequeue();
            }
        }
    }
}
