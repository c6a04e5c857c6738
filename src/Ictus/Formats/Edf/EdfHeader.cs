namespace Ictus.Formats;

/// <summary>
/// The header of an EDF or BDF file (Kemp et al. 1992; Kemp and Olivan 2003), checked against the file's size.
/// The patient field is never read, so it cannot reach any output.
/// </summary>
internal sealed class EdfHeader
{
    /// <summary>The size of the fixed part, and of what each signal adds.</summary>
    public const int BlockBytes = 256;

    // This many signals beyond the limit of channels may hold annotations.
    private const int MaxAnnotationSignals = 64;

    private readonly EdfFields fields;

    public EdfHeader(ByteSource source, WarningList warnings)
    {
        int signalCount = SignalCount(source);
        byte[] bytes = source.Head(BlockBytes * (signalCount + 1));
        fields = new EdfFields(source.Name, bytes, warnings);
        BytesPerSample = bytes[0] == 0xFF ? 3 : 2;
        string reserved = fields.Text(EdfLayout.Reserved).ToUpperInvariant();
        Variant = reserved is ['E' or 'B', 'D', 'F', '+', 'C' or 'D', ..] ? reserved[3..5] : "";
        Clock = EdfClock.Read(fields, EdfFields.Decode(EdfLayout.Recording.In(bytes)).Replace('\0', ' '));
        Signals = ReadSignals(signalCount);
        RecordBytes = Signals[^1].Offset + ((long)Signals[^1].SamplesPerRecord * BytesPerSample);
        ChannelLimit.Check(source.Name, Signals.Count(signal => !signal.HoldsAnnotations));
        RecordSeconds = ReadRecordSeconds();
        DataOffset = FindData(source.Length, bytes.Length);
        RecordCount = CountRecords(source);
    }

    public int BytesPerSample { get; }

    /// <summary><c>+C</c>, <c>+D</c>, or empty for a plain file.</summary>
    public string Variant { get; }

    public EdfClock Clock { get; }

    /// <summary>All signals, those that hold annotations too.</summary>
    public IReadOnlyList<EdfSignal> Signals { get; }

    public double RecordSeconds { get; }

    /// <summary>
    /// Whether it has signals that were sampled at a rate, and not only annotations and single values.
    /// </summary>
    public bool HasSampledSignals => RecordSeconds > 0 && Signals.Any(signal => !signal.HoldsAnnotations);

    public long RecordBytes { get; }

    /// <summary>The whole records that the file holds, whatever the header claims.</summary>
    public long RecordCount { get; }

    public long DataOffset { get; }

    /// <summary>Where a record begins in the file, in bytes.</summary>
    public long OffsetOf(long record) => DataOffset + (record * RecordBytes);

    public static bool BeginsBdf(ReadOnlySpan<byte> head) => head is [0xFF, ..] && head[1..].StartsWith("BIOSEMI"u8);

    /// <summary>Whether a file begins as EDF does. A table may begin with a padded 0 too, but has line ends.</summary>
    public static bool BeginsEdf(ReadOnlySpan<byte> head) =>
        head.Length >= BlockBytes
        && head[0] == '0'
        && !head[1..8].ContainsAnyExcept((byte)' ', (byte)0)
        && !head[EdfLayout.StartDate.Offset..BlockBytes].ContainsAny("\r\n\t"u8)
        && IsPaddedCount(EdfLayout.HeaderBytes.In(head))
        && IsPaddedCount(EdfLayout.SignalCount.In(head))
        && HasClockOrVariant(head);

    private static bool IsPaddedCount(ReadOnlySpan<byte> field) =>
        field.Trim(" \0"u8) is { Length: > 0 } digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    // One row of padded whole numbers has counts in the right places, but neither of these.
    private static bool HasClockOrVariant(ReadOnlySpan<byte> head) =>
        EdfLayout.StartTime.In(head).Count((byte)'.') == 2
        || EdfLayout.StartTime.In(head).Contains((byte)':')
        || !EdfLayout.Reserved.In(head)[8..].ContainsAnyExcept((byte)' ', (byte)0);

    private static int SignalCount(ByteSource source)
    {
        string path = source.Name;
        int count = 0;
        if (source.Length >= BlockBytes)
        {
            var fixedPart = new EdfFields(path, source.Head(BlockBytes), new WarningList(path));
            count = fixedPart.Count("the number of signals", EdfLayout.SignalCount);
        }

        // The exact check follows once the labels are read.
        if (count > Limits.Channels + MaxAnnotationSignals)
        {
            ChannelLimit.Check(path, count);
        }

        int headerBytes = BlockBytes * (count + 1);
        if (source.Length < headerBytes)
        {
            throw new InputException(
                DiagnosticCodes.Damaged,
                path,
                $"{path} is cut short: it has {source.Length:N0} bytes, and its header alone needs {headerBytes:N0}. "
                    + $"Copy it again."
            );
        }

        if (count == 0)
        {
            throw new InputException(DiagnosticCodes.NoSamples, path, $"{path} has no signals and no annotations.");
        }

        return count;
    }

    private EdfSignal[] ReadSignals(int count)
    {
        var signals = new EdfSignal[count];
        long offset = 0;
        for (int i = 0; i < count; i++)
        {
            signals[i] = ReadSignal(i, count, offset);
            offset += (long)signals[i].SamplesPerRecord * BytesPerSample;
        }

        return signals;
    }

    private EdfSignal ReadSignal(int index, int count, long offset)
    {
        EdfField Own(EdfField field) => field.OfSignal(index, count);
        string label = fields.Text(Own(EdfLayout.Label));
        string whose = Invariant($"of signal {index + 1} (\"{label}\")");
        bool needsScale = !EdfSignal.NamesAnnotations(label) && !EdfSignal.IsNoLabel(label);
        double Bound(string what, EdfField field) =>
            needsScale ? fields.Number($"the {what} {whose}", Own(field)) : fields.TryNumber(Own(field)) ?? 0;

        var scale = new EdfScale(
            Bound("physical minimum", EdfLayout.PhysicalMin),
            Bound("physical maximum", EdfLayout.PhysicalMax),
            Bound("digital minimum", EdfLayout.DigitalMin),
            Bound("digital maximum", EdfLayout.DigitalMax)
        );
        if (!scale.IsFinite)
        {
            throw fields.Invalid(
                $"the physical maximum {whose}",
                Own(EdfLayout.PhysicalMax),
                "part of a range that can be scaled"
            );
        }

        string unit = fields.Unit(Own(EdfLayout.Unit));
        int samplesPerRecord = fields.Count($"the number of samples {whose}", Own(EdfLayout.SamplesPerRecord));
        return new EdfSignal(label, unit, samplesPerRecord, offset, scale);
    }

    private double ReadRecordSeconds()
    {
        const string What = "the duration of a record";
        double seconds = fields.Number(What, EdfLayout.RecordSeconds);

        // In EDF+, records may last 0 s if no ordinary signal has more than one sample in each.
        bool mayBeZero =
            Signals.Any(signal => signal.HoldsAnnotations)
            && Signals.All(signal => signal.HoldsAnnotations || signal.SamplesPerRecord <= 1);
        if (seconds is >= 1e-9 and <= 1e9 || (seconds == 0 && mayBeZero))
        {
            return seconds;
        }

        throw fields.Invalid(What, EdfLayout.RecordSeconds, "a time above 0 s");
    }

    // A header that claims to be longer than its fields is believed only if the file's size confirms it.
    private long FindData(long fileBytes, int fieldBytes)
    {
        double? claimed = fields.TryNumber(EdfLayout.HeaderBytes);
        if (claimed == fieldBytes)
        {
            return fieldBytes;
        }

        bool isPadded =
            claimed > fieldBytes
            && RecordBytes > 0
            && fileBytes - claimed == fields.TryNumber(EdfLayout.RecordCount) * RecordBytes;
        long offset = isPadded ? (long)claimed.GetValueOrDefault() : fieldBytes;
        fields.Warn(
            DiagnosticCodes.HeaderRepaired,
            $"the header gives its size as \"{fields.Text(EdfLayout.HeaderBytes)}\", "
                + $"and its fields take {fieldBytes} bytes. The samples were read from byte {offset}."
        );
        return offset;
    }

    private long CountRecords(ByteSource source)
    {
        long dataBytes = source.Length - DataOffset;
        if (RecordBytes == 0 || dataBytes < RecordBytes)
        {
            throw new InputException(
                DiagnosticCodes.Damaged,
                source.Name,
                $"{source.Name} holds no whole record: a record takes {RecordBytes:N0} bytes, "
                    + $"and {dataBytes:N0} follow the header. Copy or export it again."
            );
        }

        (long whole, long rest) = Math.DivRem(dataBytes, RecordBytes);
        if (fields.TryNumber(EdfLayout.RecordCount) != whole || rest > 0)
        {
            string leftOver = rest > 0 ? Invariant($", and the {rest} bytes after them were left out") : "";
            fields.Warn(
                DiagnosticCodes.LengthMismatch,
                $"the header gives the number of records as \"{fields.Text(EdfLayout.RecordCount)}\". "
                    + $"The file holds {whole} whole records, which were read{leftOver}."
            );
        }

        return whole;
    }
}
