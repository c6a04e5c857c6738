namespace Ictus.Formats;

/// <summary>Frames that follow each other in a file. A frame is one sample of every channel.</summary>
/// <param name="Start">Where the first frame lies.</param>
/// <param name="FrameCount">How many there are.</param>
internal sealed record FrameRun(StoredNumbers Start, long FrameCount)
{
    /// <summary>After every so many frames come <see cref="BytesBetweenBuffers"/> that hold no samples.</summary>
    public long FramesPerBuffer { get; init; } = long.MaxValue;

    public int BytesBetweenBuffers { get; init; }

    /// <summary>Where a frame of the run begins in the file.</summary>
    public long OffsetOf(long frame, int frameBytes) =>
        Start.Offset + (frame * frameBytes) + (frame / FramesPerBuffer * BytesBetweenBuffers);

    /// <summary>How many frames lie end to end from this one on.</summary>
    public long ContiguousFrom(long frame) => Math.Min(FrameCount - frame, FramesPerBuffer - (frame % FramesPerBuffer));
}
