namespace Ictus.Signals;

/// <summary>The same samples, with channels that are described otherwise, and with further warnings.</summary>
internal sealed class DescribedRecording : RecordingView
{
    private readonly IReadOnlyList<Diagnostic> warnings;

    private DescribedRecording(Recording source, IReadOnlyList<Channel> channels, IReadOnlyList<Diagnostic> warnings)
        : base(source)
    {
        Channels = channels;
        this.warnings = warnings;
    }

    public override IReadOnlyList<Channel> Channels { get; }

    public override double? DurationSeconds =>
        Source.DurationSeconds ?? Channels.Max(channel => channel.SampleCount / channel.RateHz);

    public override IReadOnlyList<Diagnostic> Diagnostics => [.. Source.Diagnostics, .. warnings];

    /// <summary>The view, or <paramref name="source"/> itself if it would not differ.</summary>
    public static Recording Of(Recording source, IReadOnlyList<Channel> channels, IReadOnlyList<Diagnostic> warnings) =>
        warnings.Count == 0 && channels.SequenceEqual(source.Channels)
            ? source
            : new DescribedRecording(source, channels, warnings);
}
