using Microsoft.Win32.SafeHandles;

namespace StableSim.Cli.Streams;

/// <summary>
/// Standard output that notices when its reader has gone, as after <c>| head</c>, and drops what follows.
/// </summary>
/// <remarks>The runtime's own stream hides a closed pipe, so a long export would run on for no one.</remarks>
internal sealed class StandardOutput : Stream
{
    private const int BrokenPipe = 32;

    private readonly Stream inner = Open();
    private readonly CancellationTokenSource closed = new();

    public CancellationToken Closed => closed.Token;

    public override bool CanRead => false;

    public override bool CanSeek => false;

    public override bool CanWrite => true;

    public override long Length => throw new NotSupportedException();

    public override long Position
    {
        get => throw new NotSupportedException();
        set => throw new NotSupportedException();
    }

    public override void Write(byte[] buffer, int offset, int count)
    {
        try
        {
            inner.Write(buffer, offset, closed.IsCancellationRequested ? 0 : count);
        }
        catch (IOException error) when (error.HResult == BrokenPipe)
        {
            closed.Cancel();
        }
    }

    public override void Flush() { }

    public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

    public override void SetLength(long value) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner.Dispose();
        closed.Dispose();
        base.Dispose(disposing);
    }

    /// <summary>
    /// A redirected file keeps the runtime's stream, which shares the file's position with the shell.
    /// </summary>
    private static Stream Open()
    {
        if (OperatingSystem.IsWindows() || !Console.IsOutputRedirected)
        {
            return Console.OpenStandardOutput();
        }

        var pipe = new FileStream(new SafeFileHandle(1, ownsHandle: false), FileAccess.Write, bufferSize: 0);
        return pipe.CanSeek ? Console.OpenStandardOutput() : pipe;
    }
}
