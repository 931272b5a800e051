using System.Diagnostics;
using System.Runtime.InteropServices;
using Microsoft.Win32.SafeHandles;

namespace StableSim.Experiments.Interpreters;

/// <summary>Ends an interpreter and its children if the tool is killed, and so cannot do that itself.</summary>
/// <remarks>
/// An idle interpreter sees its pipe close and exits, but one in an endless call does not. On Windows it is put in a
/// job that ends with its last handle. On Unix a small shell waits for the end of a pipe that only the tool holds.
/// </remarks>
internal sealed class Tether : IDisposable
{
    /// <summary>
    /// Its arguments are the process's number and the temporary folder. Nothing of the user's reaches it.
    /// </summary>
    private const string Watch = """
        trap '' INT TERM HUP QUIT USR1
        exec >/dev/null 2>&1
        read -r line
        end() { kill -STOP "$1" || return; for child in $(pgrep -P "$1"); do end "$child"; done; kill -KILL "$1"; }
        end "$1"
        rm -rf -- "$2"
        """;

    private readonly Process? watcher;
    private readonly SafeFileHandle? job;

    public Tether(Process process, string temporaryFolder)
    {
        if (!OperatingSystem.IsWindows())
        {
            string[] arguments = ["-c", Watch, "stablesim-tether", $"{process.Id}", temporaryFolder];
            watcher = Process.Start(new ProcessStartInfo("/bin/sh", arguments) { RedirectStandardInput = true });
            return;
        }

        // JOBOBJECT_EXTENDED_LIMIT_INFORMATION has its flags after two times of 8 bytes each.
        const int ExtendedLimitInformation = 9,
            KillOnJobClose = 0x2000;
        byte[] limits = new byte[Environment.Is64BitProcess ? 144 : 112];
        BitConverter.TryWriteBytes(limits.AsSpan(16), KillOnJobClose);
        job = CreateJobObjectW(0, 0);

        // Where jobs are forbidden the run goes on, and only a kill in mid-call leaves the interpreter behind.
        _ = SetInformationJobObject(job, ExtendedLimitInformation, limits, limits.Length);
        _ = AssignProcessToJobObject(job, process.SafeHandle);
    }

    /// <summary>Call it once the interpreter has ended. Its number may then go to another process.</summary>
    public void Dispose()
    {
        watcher?.Kill();
        watcher?.WaitForExit();
        watcher?.Dispose();
        job?.Dispose();
    }

    [DllImport("kernel32.dll")]
    private static extern SafeFileHandle CreateJobObjectW(nint security, nint name);

    [DllImport("kernel32.dll")]
    private static extern int SetInformationJobObject(SafeFileHandle job, int kind, byte[] information, int length);

    [DllImport("kernel32.dll")]
    private static extern int AssignProcessToJobObject(SafeFileHandle job, SafeProcessHandle process);
}
