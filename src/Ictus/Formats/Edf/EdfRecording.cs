using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>An EDF, EDF+, BDF or BDF+ file, whose samples are read as they are asked for.</summary>
internal sealed class EdfRecording : StreamedRecording
{
    // A block stays in the processor's cache while its channels are decoded.
    private const int BlockBytes = 1 << 18;

    // One call to the system costs about as much as copying this many bytes.
    private const int BytesPerCall = 1 << 13;

    private readonly EdfHeader header;
    private readonly EdfTimeline timeline;
    private readonly EdfSignal[] signals;
    private readonly WarningList warnings;

    /// <summary>Reads the header.</summary>
    public EdfRecording(ByteSource source, ReadOptions options)
        : base(source)
    {
        warnings = new WarningList(source.Name);
        header = new EdfHeader(source, warnings);
        timeline = new EdfTimeline(source, header, warnings);
        signals = [.. header.Signals.Where(signal => !signal.HoldsAnnotations)];

        // A file in which no channel has a label has left them out; it does not consist of placeholders.
        bool hasLabels = signals.Any(signal => !signal.HasNoLabel);
        Channels = ChannelKinds.Assign([.. signals.Select(signal => Describe(signal, hasLabels))]);
        WarnOfPlaceholders();
        WarnOfUnusedRate(options.RateHz, warnings);
    }

    public override string Format => (header.BytesPerSample == 2 ? "EDF" : "BDF") + header.Variant;

    public override IReadOnlyList<Channel> Channels { get; }

    public override double? DurationSeconds =>
        header.HasSampledSignals
            ? Math.Round((header.RecordCount * header.RecordSeconds) + Gaps.Sum(gap => gap.DurationSeconds), 9)
            : Annotations.Select(note => note.OnsetSeconds + note.DurationSeconds.GetValueOrDefault()).Append(0).Max();

    public override DateTime? Start =>
        header.Clock is { Date: { } date, Time: { } time } ? date.ToDateTime(time) + FirstSampleDelay : null;

    public override IReadOnlyList<Annotation> Annotations => timeline.Annotations;

    public override IReadOnlyList<Interval> Gaps => timeline.Gaps;

    public override IReadOnlyList<Diagnostic> Diagnostics => [.. warnings.All, .. timeline.RepairsSoFar];

    internal override bool CanHoldAnnotations => signals.Length < header.Signals.Count;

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
        int done = 0;
        while (done < destination.Length)
        {
            int count = Load(block.Span, signals[channel], firstSample + done, destination.Length - done);
            Decode(block.Span, signals[channel], firstSample + done, destination.Slice(done, count));
            done += count;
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
        int length = destinations[0].Length;
        int done = 0;
        while (done < length)
        {
            int count = Load(block.Span, signals[channels[0]], firstSample + done, length - done);
            for (int i = 0; i < channels.Length; i++)
            {
                Decode(block.Span, signals[channels[i]], firstSample + done, destinations[i].Span.Slice(done, count));
            }

            done += count;
        }
    }

    private int RecordsPerBlock => (int)Math.Max(1, BlockBytes / header.RecordBytes);

    // Reading whole records copies the other signals too. Reading pieces takes a call for each channel and record.
    private bool PaysToReadWholeRecords(EdfSignal signal, int channels, int samples)
    {
        long pieceBytes = (long)Math.Min(samples, signal.SamplesPerRecord) * header.BytesPerSample;
        long costOfPieces = channels * (BytesPerCall + pieceBytes);
        return header.RecordBytes <= Math.Min(16 * BlockBytes, costOfPieces);
    }

    // Reads the records from the one that holds firstSample on, and tells how many of the wanted samples they hold.
    private int Load(Span<byte> block, EdfSignal signal, long firstSample, int wanted)
    {
        int samplesPerRecord = signal.SamplesPerRecord;
        (long record, long skipped) = Math.DivRem(firstSample, samplesPerRecord);
        long records = Math.Min(RecordsPerBlock, (skipped + wanted + samplesPerRecord - 1) / samplesPerRecord);
        Source.Read(header.OffsetOf(record), block[..(int)(records * header.RecordBytes)]);
        return (int)Math.Min(wanted, (records * samplesPerRecord) - skipped);
    }

    private void Decode(ReadOnlySpan<byte> block, EdfSignal signal, long firstSample, Span<double> values)
    {
        int skipped = (int)(firstSample % signal.SamplesPerRecord);
        int width = header.BytesPerSample;
        for (int at = (int)signal.Offset; !values.IsEmpty; at += (int)header.RecordBytes)
        {
            int count = Math.Min(values.Length, signal.SamplesPerRecord - skipped);
            signal.Scale.Decode(block.Slice(at + (skipped * width), count * width), width, values[..count]);
            values = values[count..];
            skipped = 0;
        }
    }

    // Reads nothing but the signal's own bytes, record by record.
    private void ReadPieces(EdfSignal signal, long firstSample, Span<double> values)
    {
        int width = header.BytesPerSample;
        using var piece = new Rented<byte>(BlockBytes);
        int done = 0;
        while (done < values.Length)
        {
            (long record, long skipped) = Math.DivRem(firstSample + done, signal.SamplesPerRecord);
            int leftInRecord = (int)(signal.SamplesPerRecord - skipped);
            int count = Math.Min(Math.Min(values.Length - done, leftInRecord), BlockBytes / width);
            Span<byte> bytes = piece.Span[..(count * width)];
            Source.Read(header.OffsetOf(record) + signal.Offset + (skipped * width), bytes);
            signal.Scale.Decode(bytes, width, values.Slice(done, count));
            done += count;
        }
    }

    private Channel Describe(EdfSignal signal, bool hasLabels)
    {
        EdfScale scale = signal.Scale;
        bool isPlaceholder = scale.IsEmpty || signal.SamplesPerRecord == 0 || (hasLabels && signal.HasNoLabel);
        double lowest = Math.Min(scale.PhysicalMin, scale.PhysicalMax);
        double highest = Math.Max(scale.PhysicalMin, scale.PhysicalMax);
        var channel = new Channel(
            signal.Label,
            RateHz(signal),
            signal.Unit,
            signal.SamplesPerRecord * header.RecordCount
        )
        {
            Kind = isPlaceholder ? ChannelKind.Placeholder : ChannelKind.Eeg,
            Range = scale.IsEmpty ? null : (lowest, highest),
        };
        return header.HasSampledSignals ? channel : channel.StatedAs(ChannelKind.Other);
    }

    private double? RateHz(EdfSignal signal)
    {
        // Dividing by 0.1 can land one bit beside the whole number that is meant.
        double quotient = signal.SamplesPerRecord / header.RecordSeconds;
        double rounded = Math.Round(quotient, 6);
        double rateHz = Math.Abs(quotient - rounded) <= 1e-14 * quotient ? rounded : quotient;
        return rateHz > 0 && double.IsFinite(rateHz) ? rateHz : null;
    }

    private void WarnOfPlaceholders()
    {
        bool IsPlaceholder(int number) => Channels[number - 1].Kind == ChannelKind.Placeholder;
        int[] numbers = [.. Enumerable.Range(1, Channels.Count).Where(IsPlaceholder)];
        if (numbers.Length > 0)
        {
            warnings.Add(
                DiagnosticCodes.PlaceholderChannels,
                $"placeholders, which have no label, no range or no samples, are left out of analysis: "
                    + $"channel {string.Join(", ", numbers)}."
            );
        }
    }
}
