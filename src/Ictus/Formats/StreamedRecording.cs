using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A recording that reads its samples as they are asked for, and so keeps its files open.</summary>
/// <param name="source">The file, which is closed with its companions when the recording is disposed of.</param>
internal abstract class StreamedRecording(ByteSource source) : Recording
{
    private bool isClosed;

    public ByteSource Source => source;

    public sealed override string Name => source.Name;

    public abstract override IReadOnlyList<Diagnostic> Diagnostics { get; }

    public sealed override IReadOnlyList<string> Warnings => [.. Diagnostics.Select(warning => warning.Message)];

    /// <summary>Throws unless the channel has these samples, and the recording is open.</summary>
    protected void CheckRange(int channel, long firstSample, int count)
    {
        ObjectDisposedException.ThrowIf(isClosed, this);
        ArgumentOutOfRangeException.ThrowIfNegative(firstSample);
        ArgumentOutOfRangeException.ThrowIfGreaterThan(firstSample, Channels[channel].SampleCount - count);
    }

    /// <summary>Warns if a rate was asked for that no channel has. A header always keeps its own.</summary>
    protected void WarnOfUnusedRate(double? askedRateHz, WarningList warnings)
    {
        if (askedRateHz is not { } askedHz || Channels.Count == 0)
        {
            return;
        }

        if (!Channels.Any(channel => Math.Abs(channel.RateHz.GetValueOrDefault() - askedHz) <= 1e-5 * askedHz))
        {
            double? ownHz = Channels.Max(channel => channel.RateHz);
            warnings.Add(
                DiagnosticCodes.RateConflict,
                $"the rate of {askedHz} Hz was not used, because the header gives its own ({ownHz:G8} Hz).",
                Mention.Rate.Option.Key
            );
        }
    }

    protected override void Dispose(bool disposing)
    {
        isClosed = true;
        source.Dispose();
        base.Dispose(disposing);
    }
}
