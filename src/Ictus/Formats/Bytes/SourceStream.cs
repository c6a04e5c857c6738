namespace Ictus.Formats;

/// <summary>A read-only stream over a part of a <see cref="ByteSource"/>. Closing it leaves the source open.</summary>
internal class SourceStream(ByteSource source, long start, long length) : Stream
{
    public override bool CanRead => true;

    public override bool CanSeek => true;

    public override bool CanWrite => false;

    public override long Length => length;

    public override long Position { get; set; }

    public override int Read(Span<byte> buffer)
    {
        int count = Position < 0 ? 0 : (int)Math.Clamp(length - Position, 0, buffer.Length);
        if (count > 0)
        {
            source.Read(start + Position, buffer[..count]);
            Position += count;
        }

        return count;
    }

    public override int Read(byte[] buffer, int offset, int count) => Read(buffer.AsSpan(offset, count));

    public override long Seek(long offset, SeekOrigin origin)
    {
        long target = origin switch
        {
            SeekOrigin.Begin => offset,
            SeekOrigin.Current => Position + offset,
            _ => length + offset,
        };
        if (target < 0)
        {
            throw new EndOfStreamException();
        }

        Position = target;
        return target;
    }

    public override void Flush() { }

    public override void SetLength(long value) => throw new NotSupportedException();

    public override void Write(byte[] buffer, int offset, int count) => throw new NotSupportedException();
}
