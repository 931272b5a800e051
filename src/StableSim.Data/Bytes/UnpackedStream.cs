namespace StableSim.Data.Bytes;

/// <summary>Packed bytes that can be read more than once without being held: going back unpacks them again.</summary>
/// <param name="open">Opens the unpacked bytes at their start.</param>
/// <param name="length">How many there are.</param>
internal sealed class UnpackedStream(Func<Stream> open, long length) : Stream
{
    private Stream? inner;
    private long position;

    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position
    {
        get => position;
        set => Seek(value, SeekOrigin.Begin);
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override int Read(Span<byte> buffer)
    {
        int read = (inner ??= open()).Read(buffer);
        position += read;
        return read;
    }

    public override long Seek(long offset, SeekOrigin origin)
    {
        long target =
            offset
            + (
                origin == SeekOrigin.Begin ? 0
                : origin == SeekOrigin.End ? length
                : position
            );
        if (target < position)
        {
            inner?.Dispose();
            (inner, position) = (null, 0);
        }

        Span<byte> passed = stackalloc byte[1 << 14];
        for (int read = 1; position < target && read > 0;)
        {
            read = Read(passed[..(int)Math.Min(passed.Length, target - position)]);
        }

        return position;
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();

    protected override void Dispose(bool disposing)
    {
        inner?.Dispose();
        base.Dispose(disposing);
    }
}
