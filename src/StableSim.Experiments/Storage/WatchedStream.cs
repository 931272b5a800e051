namespace StableSim.Experiments.Storage;

/// <summary>Reads a file and remembers a failure of the disk, so that it is not mistaken for wrong content.</summary>
/// <remarks>A Parquet reader throws IOException for wrong bytes too, and may wrap the disk's in another.</remarks>
internal sealed class WatchedStream(Stream file) : Stream
{
    private long? length;

    public Exception? Failure { get; private set; }

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length
    {
        get
        {
            try
            {
                return length ??= file.Length;
            }
            catch (Exception error) when (Remember(error))
            {
                throw;
            }
        }
    }

    /// <summary>
    /// A place outside the file can only come from wrong content, so the disk is never asked for one.
    /// </summary>
    public override long Position
    {
        get => file.Position;
        set => file.Position = value >= 0 && value <= Length ? value : throw new InvalidDataException();
    }

    public override int Read(Span<byte> buffer)
    {
        try
        {
            return file.Read(buffer);
        }
        catch (Exception error) when (Remember(error))
        {
            throw;
        }
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    /// <summary>Throws at the end, because Parquet.Net does not look for the usual -1 and would never stop.</summary>
    public override int ReadByte()
    {
        byte value = 0;
        return Read(new Span<byte>(ref value)) == 0 ? throw new EndOfStreamException() : value;
    }

    public override ValueTask<int> ReadAsync(Memory<byte> buffer, CancellationToken cancellationToken = default) =>
        new(Read(buffer.Span));

    public override Task<int> ReadAsync(byte[] buffer, int offset, int count, CancellationToken cancellationToken) =>
        Task.FromResult(Read(buffer, offset, count));

    public override long Seek(long offset, SeekOrigin origin) =>
        Position = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => Length + offset,
        };

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        file.Dispose();
        base.Dispose(disposing);
    }

    private bool Remember(Exception error)
    {
        Failure = error;
        return false;
    }
}
