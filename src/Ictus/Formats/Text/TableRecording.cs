using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>A channel of a table, and whether its heading and its values allow it to be EEG.</summary>
internal sealed record TableChannel(Signal Signal, bool IsEeg);

/// <summary>The channels of a text file or a sheet, which are all in memory.</summary>
internal sealed class TableRecording : Recording
{
    private readonly MemoryRecording samples;

    public TableRecording(string name, string format, TableChannel[] channels, IReadOnlyList<Diagnostic> warnings)
    {
        samples = new MemoryRecording(name, format, [.. channels.Select(channel => channel.Signal)], warnings);
        Channel WithKind(Channel channel, TableChannel column) =>
            column.IsEeg ? channel : channel with { Kind = ChannelKind.Other };
        Channels = [.. samples.Channels.Zip(channels, WithKind)];
    }

    public override string Name => samples.Name;

    public override string Format => samples.Format;

    public override IReadOnlyList<Channel> Channels { get; }

    public override double? DurationSeconds => samples.DurationSeconds;

    public override IReadOnlyList<Diagnostic> Diagnostics => samples.Diagnostics;

    public override IReadOnlyList<string> Warnings => samples.Warnings;

    public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
        samples.ReadSamples(channel, firstSample, destination);

    protected override void Dispose(bool disposing)
    {
        samples.Dispose();
        base.Dispose(disposing);
    }
}
