namespace Ictus.Signals;

/// <summary>
/// Another recording as it is, but for what a derived class overrides. Disposing of it closes that one.
/// </summary>
internal abstract class RecordingView(Recording source) : Recording
{
    public override string Name => source.Name;

    public override string Format => source.Format;

    public override IReadOnlyList<Channel> Channels => source.Channels;

    public override double? DurationSeconds => source.DurationSeconds;

    public override DateTime? Start => source.Start;

    public override TimeOnly? StartTime => source.StartTime;

    public override IReadOnlyList<Annotation> Annotations => source.Annotations;

    public override IReadOnlyList<Interval> Gaps => source.Gaps;

    public override IReadOnlyList<Diagnostic> Diagnostics => source.Diagnostics;

    public sealed override IReadOnlyList<string> Warnings => [.. Diagnostics.Select(warning => warning.Message)];

    public override Preparation Preparation => source.Preparation;

    internal override bool CanHoldAnnotations => source.CanHoldAnnotations;

    internal override Recording AsStored => source.AsStored;

    protected Recording Source => source;

    public override void ReadSamples(int channel, long firstSample, Span<double> destination) =>
        source.ReadSamples(channel, firstSample, destination);

    internal override void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    ) => source.ReadBlock(channels, firstSample, destinations);

    protected override void Dispose(bool disposing)
    {
        source.Dispose();
        base.Dispose(disposing);
    }
}
