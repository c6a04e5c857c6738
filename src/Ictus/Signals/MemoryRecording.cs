namespace Ictus.Signals;

/// <summary>A recording whose samples are all in memory: a text file, an array, or generated signals.</summary>
internal sealed class MemoryRecording(
    string name,
    string format,
    IReadOnlyList<Signal> signals,
    IReadOnlyList<string>? warnings = null
) : Recording
{
    public override string Name => name;

    public override string Format => format;

    public override IReadOnlyList<Channel> Channels { get; } =
        ChannelKinds.Assign([
            .. signals.Select(signal => new Channel(signal.Label, signal.KnownRateHz, signal.Unit, signal.Length)),
        ]);

    public override double? DurationSeconds => signals.Max(signal => signal.Length / signal.KnownRateHz);

    public override IReadOnlyList<string> Warnings => warnings ?? [];

    public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
        signals[channel].Samples.Slice(checked((int)firstSample), destination.Length).CopyTo(destination);
}
