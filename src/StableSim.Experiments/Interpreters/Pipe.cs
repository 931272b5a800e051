using System.IO.Pipes;

namespace StableSim.Experiments.Interpreters;

/// <summary>
/// A one-way line to an interpreter, apart from its standard streams, so that printing cannot disturb it.
/// </summary>
/// <remarks>
/// Base R can only open what has a path: an inherited pipe has one on Unix, and a named pipe on Windows.
/// </remarks>
internal sealed class Pipe : IDisposable
{
    private const int WindowsBuffer = 1 << 16;

    private readonly PipeStream stream;

    public Pipe(PipeDirection direction)
    {
        if (OperatingSystem.IsWindows())
        {
            string name = $"stablesim-{Guid.NewGuid():N}";
            const PipeOptions Options = PipeOptions.CurrentUserOnly | PipeOptions.Asynchronous;
            stream = new NamedPipeServerStream(name, direction, 1, default, Options, WindowsBuffer, WindowsBuffer);
            Path = $@"\\.\pipe\{name}";
        }
        else
        {
            var inherited = new AnonymousPipeServerStream(direction, HandleInheritability.Inheritable);
            (stream, Path) = (inherited, $"/dev/fd/{inherited.GetClientHandleAsString()}");
        }
    }

    /// <summary>What the interpreter opens.</summary>
    public string Path { get; }

    /// <summary>
    /// Lets go of the other end once the interpreter has it, so that its exit shows as the stream's end.
    /// </summary>
    public void HandOver() => (stream as AnonymousPipeServerStream)?.DisposeLocalCopyOfClientHandle();

    /// <summary>Our end, once the interpreter has opened its own.</summary>
    public Stream Connect(CancellationToken ended)
    {
        if (stream is NamedPipeServerStream named)
        {
            named.WaitForConnectionAsync(ended).GetAwaiter().GetResult();
        }

        return new BufferedStream(stream);
    }

    public void Dispose() => stream.Dispose();
}
