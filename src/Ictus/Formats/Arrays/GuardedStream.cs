using System.Runtime.CompilerServices;

namespace Ictus.Formats;

/// <summary>
/// Feeds PureHDF, which trusts the addresses in a file. Where damage makes them lead in a circle, this ends the reading
/// before it overflows the stack or runs for ever.
/// </summary>
internal sealed class GuardedStream(ByteSource source) : SourceStream(source, 0, source.Length)
{
    private const int PageBytes = 1 << 12;

    private readonly byte[] page = new byte[PageBytes];
    private long pageStart;
    private long bytesRead;
    private int pageLength;

    /// <summary>Starts the count again, for a search that may rightly go over the same ground as the last.</summary>
    public void ResetCount() => bytesRead = 0;

    public override int Read(Span<byte> buffer)
    {
        RuntimeHelpers.EnsureSufficientExecutionStack();
        bytesRead += buffer.Length;
        bool isLooping = bytesRead > (16 * Length) + (1 << 16);
        if (isLooping || Position < 0 || buffer.Length > Length - Position)
        {
            throw new CorruptDataException("its addresses lead in a circle or past its end");
        }

        return buffer.Length > PageBytes / 2 ? base.Read(buffer) : ReadSmall(buffer);
    }

    // PureHDF reads one field at a time.
    private int ReadSmall(Span<byte> buffer)
    {
        long position = Position;
        if (position < pageStart || position + buffer.Length > pageStart + pageLength)
        {
            pageLength = base.Read(page.AsSpan());
            pageStart = position;
        }

        page.AsSpan((int)(position - pageStart), buffer.Length).CopyTo(buffer);
        Position = position + buffer.Length;
        return buffer.Length;
    }
}
