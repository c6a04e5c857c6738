using System.Numerics.Tensors;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// A streamed recording whose channels share one rate. It serves every format but EDF, so that a reader only has to
/// parse its header.
/// </summary>
internal sealed class BinaryRecording : StreamedRecording
{
    private readonly RecordingParts parts;
    private readonly WarningList warnings;
    private readonly MissingSamples missing;

    public BinaryRecording(ByteSource source, RecordingParts parts, ReadOptions options, WarningList warnings)
        : base(source)
    {
        this.parts = parts;
        this.warnings = warnings;
        Channels = StatedKinds.Complete(parts.Channels, warnings);
        Annotations = WithinRecording(parts.Annotations ?? []);
        missing = new MissingSamples(source.Name, parts, options);
        WarnOfUnusedRate(options.RateHz, warnings);
        if (options.FillLinear && parts.Samples.HoldsFloats && missing.Count() is > 0 and long count)
        {
            warnings.Add(GapFilling.Warning(Name, Name, count));
        }
    }

    public override string Format => parts.Format;

    public override IReadOnlyList<Channel> Channels { get; }

    public override double? DurationSeconds => parts.Pauses.DurationSeconds;

    public override DateTime? Start => parts.Start;

    public override TimeOnly? StartTime => base.StartTime ?? parts.StartTime;

    public override IReadOnlyList<Annotation> Annotations { get; }

    public override IReadOnlyList<Interval> Gaps => parts.Pauses.Gaps;

    public override IReadOnlyList<Diagnostic> Diagnostics => warnings.All;

    internal override bool CanHoldAnnotations => parts.Annotations is not null;

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        CheckRange(channel, firstSample, destination.Length);
        parts.Samples.Read(channel, firstSample, destination);
        MakeFinite(channel, firstSample, destination);
    }

    internal override void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    )
    {
        bool haveOneLength = channels.Length > 0;
        for (int i = 0; i < channels.Length; i++)
        {
            CheckRange(channels[i], firstSample, destinations[i].Length);
            haveOneLength &= destinations[i].Length == destinations[0].Length;
        }

        if (!haveOneLength)
        {
            base.ReadBlock(channels, firstSample, destinations);
            return;
        }

        parts.Samples.Read(channels, firstSample, destinations);
        for (int i = 0; i < channels.Length; i++)
        {
            MakeFinite(channels[i], firstSample, destinations[i].Span);
        }
    }

    private void MakeFinite(int channel, long firstSample, Span<double> values)
    {
        if (parts.Samples.HoldsFloats && !values.IsEmpty && !TensorPrimitives.IsFiniteAll<double>(values))
        {
            missing.Bridge(channel, firstSample, values);
        }
    }

    // A file that was cut keeps the marks of the part that is gone.
    private Annotation[] WithinRecording(IReadOnlyList<Annotation> all)
    {
        bool IsWithin(Annotation note) =>
            note.OnsetSeconds <= parts.Pauses.DurationSeconds
            && note.OnsetSeconds + note.DurationSeconds.GetValueOrDefault() is >= 0 and < double.MaxValue;

        Annotation[] within = [.. all.Where(IsWithin).OrderBy(note => note.OnsetSeconds)];
        if (within.Length < all.Count)
        {
            warnings.Add(
                DiagnosticCodes.AnnotationsRepaired,
                $"{all.Count - within.Length} of the annotations lie outside the recording and were left out."
            );
        }

        return within;
    }
}
