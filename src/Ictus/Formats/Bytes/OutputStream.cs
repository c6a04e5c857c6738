namespace Ictus.Formats;

/// <summary>
/// Passes calls on to an unbuffered file, which stays open. .NET reports a file that outgrows a quota or its file
/// system as an <see cref="ArgumentOutOfRangeException"/>; here it becomes an <see cref="IOException"/>.
/// </summary>
internal sealed class OutputStream(Stream file) : Stream
{
    public override bool CanRead => file.CanRead;

    public override bool CanSeek => file.CanSeek;

    public override bool CanWrite => true;

    public override long Length => file.Length;

    public override long Position
    {
        get => file.Position;
        set => file.Position = value;
    }

    public override void Write(ReadOnlySpan<byte> buffer)
    {
        try
        {
            file.Write(buffer);
        }
        catch (ArgumentOutOfRangeException exception)
        {
            // A span has no index that could be out of range, so only the file's length can be.
            throw new IOException("it is larger than the file system or the quota allows", exception);
        }
    }

    public override void Write(byte[] buffer, int offset, int count) => Write(buffer.AsSpan(offset, count));

    public override int Read(byte[] buffer, int offset, int count) => file.Read(buffer, offset, count);

    public override long Seek(long offset, SeekOrigin origin) => file.Seek(offset, origin);

    public override void SetLength(long value) => file.SetLength(value);

    public override void Flush() => file.Flush();
}
