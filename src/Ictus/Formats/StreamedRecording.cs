using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A recording that reads its samples as they are asked for, and so keeps its files open.</summary>
/// <param name="source">The file, which is closed with its companions when the recording is disposed of.</param>
internal abstract class StreamedRecording(ByteSource source) : Recording
{
    public ByteSource Source => source;

    public sealed override string Name => source.Name;

    public abstract override IReadOnlyList<Diagnostic> Diagnostics { get; }

    public sealed override IReadOnlyList<string> Warnings => [.. Diagnostics.Select(warning => warning.Message)];

    /// <summary>Throws unless the channel has these samples.</summary>
    protected void CheckRange(int channel, long firstSample, int count)
    {
        ArgumentOutOfRangeException.ThrowIfNegative(firstSample);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstSample, Channels[channel].SampleCount - count);
    }

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }
}
