namespace Ictus.Formats;

/// <summary>
/// The header of an EDF or BDF file (Kemp et al. 1992; Kemp and Olivan 2003), checked against the file's size.
/// The patient field is never read, so it cannot reach any output.
/// </summary>
internal sealed class EdfHeader
{
    /// <summary>The size of the fixed part, and of what each signal adds.</summary>
    public const int BlockBytes = 256;

    private readonly EdfFields fields;

    public EdfHeader(ByteSource source, List<string> warnings)
    {
        int signalCount = SignalCount(source);
        byte[] bytes = source.Head(BlockBytes * (signalCount + 1));
        fields = new EdfFields(source.Name, bytes, warnings);
        BytesPerSample = bytes[0] == 0xFF ? 3 : 2;
        Variant = fields.Text(192, 44).ToUpperInvariant()
            is ['E' or 'B', 'D', 'F', '+', 'C' or 'D', ..]
                and var reserved
            ? reserved[3..5]
            : "";
        Clock = EdfClock.Read(fields, EdfFields.Decode(bytes.AsSpan(88, 80)).Replace('\0', ' '));
        Signals = ReadSignals(signalCount);
        RecordBytes = Signals[^1].Offset + ((long)Signals[^1].SamplesPerRecord * BytesPerSample);
        CheckChannels(source.Name, Signals.Count(signal => !signal.HoldsAnnotations));

        RecordSeconds = fields.Number("the duration of a record", 244);
        if (
            RecordSeconds is not (>= 1e-9 and <= 1e9)
            && !(RecordSeconds == 0 && Signals.All(signal => signal.HoldsAnnotations))
        )
        {
            throw fields.Wrong("the duration of a record", 244, 8, "a time above 0 s");
        }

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

    public long RecordBytes { get; }

    /// <summary>The whole records that the file holds, whatever the header claims.</summary>
    public long RecordCount { get; }

    public long DataOffset { get; }

    public static bool Recognises(ReadOnlySpan<byte> head) => BeginsEdf(head) || BeginsBdf(head);

    public static bool BeginsBdf(ReadOnlySpan<byte> head) => head is [0xFF, ..] && head[1..].StartsWith("BIOSEMI"u8);

    /// <summary>Whether a file begins as EDF does. A table may begin with a padded 0 too, but has line ends.</summary>
    public static bool BeginsEdf(ReadOnlySpan<byte> head) =>
        head.Length >= BlockBytes
        && head[0] == '0'
        && !head[1..8].ContainsAnyExcept((byte)' ', (byte)0)
        && !head[168..BlockBytes].ContainsAny("\r\n\t"u8)
        && IsPaddedCount(head[184..192])
        && IsPaddedCount(head[252..256])
        && HasClockOrVariant(head);

    private static bool IsPaddedCount(ReadOnlySpan<byte> field) =>
        field.Trim(" \0"u8) is { Length: > 0 } digits && !digits.ContainsAnyExceptInRange((byte)'0', (byte)'9');

    // One row of padded whole numbers has counts in the right places, but neither of these.
    private static bool HasClockOrVariant(ReadOnlySpan<byte> head) =>
        head[176..184].Count((byte)'.') == 2
        || head[176..184].Contains((byte)':')
        || !head[200..236].ContainsAnyExcept((byte)' ', (byte)0);

    private static int SignalCount(ByteSource source)
    {
        int count =
            source.Length < BlockBytes
                ? 0
                : new EdfFields(source.Name, source.Head(BlockBytes), []).Count("the number of signals", 252, 4);

        // A few signals beyond the limit may hold annotations; the exact count follows once the labels are read.
        CheckChannels(source.Name, count > Limits.Channels + 64 ? count : 0);
        return source.Length < BlockBytes * (count + 1)
                ? throw new InputException(
                    Invariant(
                        $"{source.Name} is cut short: it has {source.Length:N0} bytes, and its header alone needs {BlockBytes * (count + 1):N0}. Copy it again."
                    )
                )
            : count > 0 ? count
            : throw new InputException($"{source.Name} has no signals and no annotations.");
    }

    private static void CheckChannels(string name, int count)
    {
        if (count > Limits.Channels)
        {
            throw new InputException(
                Invariant($"{name} has {count:N0} channels; the limit is {Limits.Channels:N0}. Export fewer.")
            );
        }
    }

    private EdfSignal[] ReadSignals(int count)
    {
        var signals = new EdfSignal[count];
        long offset = 0;
        for (int i = 0; i < count; i++)
        {
            // Each field is stored for all signals before the next field begins.
            int At(int bytesBefore, int width = 8) => BlockBytes + (bytesBefore * count) + (i * width);
            string label = fields.Text(At(0, 16), 16),
                whose = Invariant($"of signal {i + 1} (\"{label}\")");
            bool needsScale = !EdfSignal.NamesAnnotations(label) && !EdfSignal.IsNoLabel(label);
            double Bound(string what, int at) =>
                needsScale ? fields.Number($"the {what} {whose}", at) : fields.TryNumber(at) ?? 0;

            var scale = new EdfScale(
                Bound("physical minimum", At(104)),
                Bound("physical maximum", At(112)),
                Bound("digital minimum", At(120)),
                Bound("digital maximum", At(128))
            );
            signals[i] = scale.IsFinite
                ? new EdfSignal(
                    label,
                    fields.Unit(At(96)),
                    fields.Count($"the number of samples {whose}", At(216)),
                    offset,
                    scale
                )
                : throw fields.Wrong($"the physical maximum {whose}", At(112), 8, "part of a range that can be scaled");
            offset += (long)signals[i].SamplesPerRecord * BytesPerSample;
        }

        return signals;
    }

    // A header that claims to be longer than its fields is believed only if the file's size bears it out.
    private long FindData(long fileBytes, int fieldBytes)
    {
        double? claimed = fields.TryNumber(184);
        if (claimed == fieldBytes)
        {
            return fieldBytes;
        }

        bool isPadded =
            claimed > fieldBytes && RecordBytes > 0 && fileBytes - claimed == fields.TryNumber(236) * RecordBytes;
        long offset = isPadded ? (long)claimed.GetValueOrDefault() : fieldBytes;
        fields.Warn(
            Invariant(
                $"the header gives its size as \"{fields.Text(184, 8)}\", and its fields take {fieldBytes} bytes. The samples were read from byte {offset}."
            )
        );
        return offset;
    }

    private long CountRecords(ByteSource source)
    {
        long dataBytes = source.Length - DataOffset;
        if (RecordBytes == 0 || dataBytes < RecordBytes)
        {
            throw new InputException(
                Invariant(
                    $"{source.Name} holds no whole record: a record takes {RecordBytes:N0} bytes, and {dataBytes:N0} follow the header. Copy or export it again."
                )
            );
        }

        (long whole, long rest) = Math.DivRem(dataBytes, RecordBytes);
        if (fields.TryNumber(236) != whole || rest > 0)
        {
            string leftOver = rest > 0 ? Invariant($", and the {rest} bytes after them were left out") : "";
            fields.Warn(
                Invariant(
                    $"the header gives the number of records as \"{fields.Text(236, 8)}\". The file holds {whole} whole records, which were read{leftOver}."
                )
            );
        }

        return whole;
    }
}
