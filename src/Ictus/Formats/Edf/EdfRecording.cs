using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>An EDF, EDF+, BDF or BDF+ file, whose samples are read as they are asked for.</summary>
internal sealed class EdfRecording : StreamedRecording
{
    // A block stays in the processor's cache while its channels are decoded. One call to the system costs about as much as copying 8 KiB.
    private const int BlockBytes = 1 << 18,
        BytesPerCall = 1 << 13;

    private readonly ByteSource source;
    private readonly EdfHeader header;
    private readonly EdfTimeline timeline;
    private readonly EdfSignal[] signals;
    private readonly List<string> warnings = [];

    /// <summary>Reads the header, and closes <paramref name="source"/> when it is itself disposed of.</summary>
    public EdfRecording(ByteSource source, ReadOptions options)
        : base(source)
    {
        this.source = source;
        header = new EdfHeader(source, warnings);
        timeline = new EdfTimeline(source, header, warnings);
        signals = [.. header.Signals.Where(signal => !signal.HoldsAnnotations)];

        // A file in which no channel has a label has left them out; it does not consist of placeholders.
        bool hasLabels = signals.Any(signal => !signal.HasNoLabel);
        Channels = ChannelKinds.Assign([.. signals.Select(signal => Describe(signal, hasLabels))]);
        WarnOfChannels(options.RateHz);
    }

    public override string Format => (header.BytesPerSample == 2 ? "EDF" : "BDF") + header.Variant;

    public override IReadOnlyList<Channel> Channels { get; }

    public override double? DurationSeconds =>
        signals.Length > 0
            ? Math.Round((header.RecordCount * header.RecordSeconds) + Gaps.Sum(gap => gap.DurationSeconds), 9)
            : Annotations.Select(note => note.OnsetSeconds + note.DurationSeconds.GetValueOrDefault()).Append(0).Max();

    public override DateTime? Start =>
        header.Clock is { Date: { } date, Time: { } time } ? date.ToDateTime(time) + FirstSampleDelay : null;

    public override IReadOnlyList<Annotation> Annotations => timeline.Annotations;

    public override IReadOnlyList<Interval> Gaps => timeline.Gaps;

    public override IReadOnlyList<Diagnostic> Diagnostics => [.. warnings, .. timeline.RepairsSoFar];

    /// <summary>Whether the file has a place for annotations, be it empty.</summary>
    public bool HasAnnotationSignal => signals.Length < header.Signals.Count;

    internal override bool CanHoldAnnotations => HasAnnotationSignal;

    public override TimeOnly? StartTime => header.Clock.Time?.Add(FirstSampleDelay);

    // The clamp keeps the time in a damaged record within the calendar.
    private TimeSpan FirstSampleDelay =>
        TimeSpan.FromTicks(
            (long)Math.Round(Math.Clamp(timeline.FirstSampleSeconds, -1e9, 1e9) * TimeSpan.TicksPerSecond)
        );

    public override void ReadSamples(int channel, long firstSample, Span<double> destination)
    {
        CheckRange(channel, firstSample, destination.Length);
        if (!PaysToReadWholeRecords(signals[channel], 1, destination.Length))
        {
            ReadPieces(signals[channel], firstSample, destination);
            return;
        }

        using var block = new Rented<byte>(RecordsPerBlock * (int)header.RecordBytes);
        for (int done = 0, count; done < destination.Length; done += count)
        {
            count = Load(block.Span, signals[channel].SamplesPerRecord, firstSample + done, destination.Length - done);
            Decode(block.Span, signals[channel], firstSample + done, destination.Slice(done, count));
        }
    }

    internal override void ReadBlock(
        ReadOnlySpan<int> channels,
        long firstSample,
        ReadOnlySpan<Memory<double>> destinations
    )
    {
        bool areAlike = channels.Length > 1;
        for (int i = 0; i < channels.Length; i++)
        {
            CheckRange(channels[i], firstSample, destinations[i].Length);
            areAlike &=
                signals[channels[i]].SamplesPerRecord == signals[channels[0]].SamplesPerRecord
                && destinations[i].Length == destinations[0].Length;
        }

        if (!areAlike || !PaysToReadWholeRecords(signals[channels[0]], channels.Length, destinations[0].Length))
        {
            base.ReadBlock(channels, firstSample, destinations);
            return;
        }

        using var block = new Rented<byte>(RecordsPerBlock * (int)header.RecordBytes);
        for (int done = 0, count; done < destinations[0].Length; done += count)
        {
            count = Load(
                block.Span,
                signals[channels[0]].SamplesPerRecord,
                firstSample + done,
                destinations[0].Length - done
            );
            for (int i = 0; i < channels.Length; i++)
            {
                Decode(block.Span, signals[channels[i]], firstSample + done, destinations[i].Span.Slice(done, count));
            }
        }
    }

    private int RecordsPerBlock => (int)Math.Max(1, BlockBytes / header.RecordBytes);

    private bool PaysToReadWholeRecords(EdfSignal signal, int channels, int samples) =>
        header.RecordBytes
        <= Math.Min(
            16 * BlockBytes,
            channels * (BytesPerCall + ((long)Math.Min(samples, signal.SamplesPerRecord) * header.BytesPerSample))
        );

    // Reads the records from the one that holds firstSample on, and tells how many of the wanted samples they hold.
    private int Load(Span<byte> block, int samplesPerRecord, long firstSample, int wanted)
    {
        (long record, long skipped) = Math.DivRem(firstSample, samplesPerRecord);
        long records = Math.Min(RecordsPerBlock, (skipped + wanted + samplesPerRecord - 1) / samplesPerRecord);
        source.Read(header.DataOffset + (record * header.RecordBytes), block[..(int)(records * header.RecordBytes)]);
        return (int)Math.Min(wanted, (records * samplesPerRecord) - skipped);
    }

    private void Decode(ReadOnlySpan<byte> block, EdfSignal signal, long firstSample, Span<double> values)
    {
        int skipped = (int)(firstSample % signal.SamplesPerRecord),
            width = header.BytesPerSample;
        for (int at = (int)signal.Offset; !values.IsEmpty; at += (int)header.RecordBytes, skipped = 0)
        {
            int count = Math.Min(values.Length, signal.SamplesPerRecord - skipped);
            signal.Scale.Decode(block.Slice(at + (skipped * width), count * width), width, values[..count]);
            values = values[count..];
        }
    }

    // Reads nothing but the signal's own bytes, record by record.
    private void ReadPieces(EdfSignal signal, long firstSample, Span<double> values)
    {
        int width = header.BytesPerSample;
        using var piece = new Rented<byte>(BlockBytes);
        for (int done = 0, count; done < values.Length; done += count)
        {
            (long record, long skipped) = Math.DivRem(firstSample + done, signal.SamplesPerRecord);
            count = (int)
                Math.Min(Math.Min(values.Length - done, signal.SamplesPerRecord - skipped), BlockBytes / width);
            Span<byte> bytes = piece.Span[..(count * width)];
            source.Read(header.DataOffset + (record * header.RecordBytes) + signal.Offset + (skipped * width), bytes);
            signal.Scale.Decode(bytes, width, values.Slice(done, count));
        }
    }

    private Channel Describe(EdfSignal signal, bool hasLabels)
    {
        EdfScale scale = signal.Scale;

        // Dividing by 0.1 can land one bit beside the whole number that is meant.
        double rate = signal.SamplesPerRecord / header.RecordSeconds,
            rounded = Math.Round(rate, 6);
        rate = Math.Abs(rate - rounded) <= 1e-14 * rate ? rounded : rate;
        return new Channel(
            signal.Label,
            rate > 0 ? rate : null,
            signal.Unit,
            signal.SamplesPerRecord * header.RecordCount
        )
        {
            Kind =
                scale.IsEmpty || signal.SamplesPerRecord == 0 || (hasLabels && signal.HasNoLabel)
                    ? ChannelKind.Placeholder
                    : ChannelKind.Eeg,
            Range = scale.IsEmpty
                ? null
                : (Math.Min(scale.PhysicalMin, scale.PhysicalMax), Math.Max(scale.PhysicalMin, scale.PhysicalMax)),
        };
    }

    private void WarnOfChannels(double? askedRateHz)
    {
        int[] placeholders =
        [
            .. Enumerable
                .Range(1, Channels.Count)
                .Where(number => Channels[number - 1].Kind == ChannelKind.Placeholder),
        ];
        if (placeholders.Length > 0)
        {
            warnings.Add(
                $"{Name}: placeholders, which have no label, no range or no samples, are left out of analysis: channel {string.Join(", ", placeholders)}."
            );
        }

        if (
            askedRateHz is { } asked
            && Channels.Count > 0
            && !Channels.Any(channel => Math.Abs(channel.RateHz.GetValueOrDefault() - asked) <= 1e-5 * asked)
        )
        {
            warnings.Add(
                Invariant(
                    $"{Name}: the rate of {asked} Hz was not used, because the header gives its own ({Channels.Max(channel => channel.RateHz):G8} Hz)."
                )
            );
        }
    }
}
