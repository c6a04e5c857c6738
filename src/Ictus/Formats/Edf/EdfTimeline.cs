using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// What the annotation signals of an EDF+ file tell: when it starts, its gaps and its notes. They are spread over the
/// whole file, so opening it reads only the first and last record, and the notes wait until they are asked for.
/// </summary>
internal sealed class EdfTimeline
{
    private const int BlockBytes = 1 << 18,
        ShortRecordBytes = 1 << 13,
        MostBytesPerSignal = 1 << 24;

    private readonly ByteSource source;
    private readonly EdfHeader header;
    private readonly EdfSignal[] signals;
    private readonly Lazy<(IReadOnlyList<Annotation> Notes, string[] Repairs)> notes;

    public EdfTimeline(ByteSource source, EdfHeader header, List<string> warnings)
    {
        (this.source, this.header) = (source, header);
        signals = [.. header.Signals.Where(signal => signal.HoldsAnnotations && signal.SamplesPerRecord > 0)];
        if (signals.Any(signal => (long)signal.SamplesPerRecord * header.BytesPerSample > MostBytesPerSignal))
        {
            throw new InputException(
                $"{source.Name}: one record has more annotations than the limit of 16 MiB. Export it with shorter records."
            );
        }

        // Without signals there is no first sample, and times count from the start that the header gives.
        bool hasSamples = !header.Signals.All(signal => signal.HoldsAnnotations);
        FirstSampleSeconds = hasSamples ? StartOf(0) ?? 0 : 0;
        Gaps = hasSamples ? FindGaps(warning => warnings.Add($"{source.Name}: {warning}")) : [];
        notes = new(ReadNotes);
    }

    private delegate void Visitor(long record, ReadOnlySpan<byte> bytes);

    /// <summary>How long after the header's start time the first sample was taken.</summary>
    public double FirstSampleSeconds { get; }

    public IReadOnlyList<Interval> Gaps { get; }

    public IReadOnlyList<Annotation> Annotations => notes.Value.Notes;

    public IReadOnlyList<string> RepairsSoFar => notes.IsValueCreated ? notes.Value.Repairs : [];

    private (IReadOnlyList<Annotation>, string[]) ReadNotes()
    {
        var lists = new AnnotationLists(FirstSampleSeconds);
        Visit(signals, 0, header.RecordCount, (_, bytes) => lists.Add(bytes));
        return (lists.InTimeOrder, [.. lists.Repairs.Select(repair => $"{source.Name}: {repair}")]);
    }

    private List<Interval> FindGaps(Action<Diagnostic> warn)
    {
        // Writers round their times, so a step counts as a gap only from a millisecond and from half a sample.
        int mostSamples = header
            .Signals.Where(signal => !signal.HoldsAnnotations)
            .Max(signal => signal.SamplesPerRecord);
        double duration = header.RecordSeconds,
            slack = Math.Max(0.5 * duration / Math.Max(1, mostSamples), 1.001e-3);
        bool isDiscontinuous = header.Variant == "+D";
        double? late = StartOf(header.RecordCount - 1) - FirstSampleSeconds - ((header.RecordCount - 1) * duration);
        if (late is { } seconds ? Math.Abs(seconds) <= slack : !isDiscontinuous)
        {
            return [];
        }

        var gaps = new List<Interval>();
        double stretchStart = 0,
            expected = 0;
        long stretchFirst = 0,
            misplaced = 0;
        Visit([.. signals.Take(1)], 0, header.RecordCount, (record, bytes) =>
        {
            double? start = AnnotationLists.RecordStart(bytes) - FirstSampleSeconds;
            double recordedTo = Math.Round(stretchStart + ((record - stretchFirst) * duration), 9);
            if (start > Math.Max(expected, recordedTo) + slack)
            {
                (stretchStart, stretchFirst) = (Math.Round(start.Value, 9), record);
                gaps.Add(new Interval(recordedTo, stretchStart));
            }

            misplaced += start >= expected - slack ? 0 : 1;
            expected = (start ?? expected) + duration;
        });

        if (misplaced > 0 || signals.Length == 0)
        {
            warn(
                Invariant(
                    $"{(misplaced > 0 ? misplaced : header.RecordCount)} records have no start time or overlap the one before, and were taken to follow it directly."
                )
            );
        }

        if (isDiscontinuous || gaps.Count == 0)
        {
            return gaps;
        }

        // A continuous file with a gap after most records has a writer that counted them wrongly.
        bool areReal = 2 * gaps.Count < header.RecordCount;
        warn(
            Invariant(
                $"the file is marked as continuous, but the times of its records leave {gaps.Count} gaps, which were {(areReal ? "kept" : "ignored")}."
            )
        );
        return areReal ? gaps : [];
    }

    private double? StartOf(long record)
    {
        double? start = null;
        Visit([.. signals.Take(1)], record, record + 1, (_, bytes) => start = AnnotationLists.RecordStart(bytes));
        return start;
    }

    // Short records are read many at a time; of long ones, only the annotations are read.
    private void Visit(EdfSignal[] wanted, long first, long end, Visitor visit)
    {
        if (wanted.Length == 0)
        {
            return;
        }

        bool inBlocks = header.RecordBytes <= ShortRecordBytes;
        int perBlock = inBlocks ? (int)Math.Min(end - first, BlockBytes / header.RecordBytes) : 1;
        using var buffer = new Rented<byte>(
            inBlocks
                ? perBlock * (int)header.RecordBytes
                : wanted.Max(signal => signal.SamplesPerRecord) * header.BytesPerSample
        );
        for (long record = first; record < end; record++)
        {
            long offset = header.DataOffset + (record * header.RecordBytes),
                inBlock = (record - first) % perBlock;
            if (inBlocks && inBlock == 0)
            {
                source.Read(offset, buffer.Span[..(int)(Math.Min(perBlock, end - record) * header.RecordBytes)]);
            }

            foreach (EdfSignal signal in wanted)
            {
                Span<byte> bytes = buffer.Span.Slice(
                    inBlocks ? (int)((inBlock * header.RecordBytes) + signal.Offset) : 0,
                    signal.SamplesPerRecord * header.BytesPerSample
                );
                if (!inBlocks)
                {
                    source.Read(offset + signal.Offset, bytes);
                }

                visit(record, bytes);
            }
        }
    }
}
