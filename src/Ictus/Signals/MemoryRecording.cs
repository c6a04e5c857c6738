namespace Ictus.Signals;

/// <summary>A recording whose samples are all in memory: a text file, an array, or generated signals.</summary>
internal sealed class MemoryRecording(
    string name,
    string format,
    IReadOnlyList<Signal> signals,
    IReadOnlyList<Diagnostic>? warnings = null
) : Recording
{
    public override string Name => name;

    public override string Format => format;

    public override IReadOnlyList<Channel> Channels { get; } = ChannelKinds.Assign([.. signals.Select(Describe)]);

    public override double? DurationSeconds => signals.Max(signal => signal.Length / signal.KnownRateHz);

    public override IReadOnlyList<Diagnostic> Diagnostics => warnings ?? [];

    public override IReadOnlyList<string> Warnings => [.. Diagnostics.Select(warning => warning.Message)];

    public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
        signals[channel].Samples.Slice(checked((int)firstSample), destination.Length).CopyTo(destination);

    private static Channel Describe(Signal signal) => new(signal.Label, signal.KnownRateHz, signal.Unit, signal.Length);
}
