using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// The start, gaps and annotations of an EDF+ file. Its annotation signals are spread over the whole file, so opening
/// it reads only the first and last record, and the annotations are read when they are asked for.
/// </summary>
internal sealed class EdfTimeline
{
    private const int BlockBytes = 1 << 18;
    private const int ShortRecordBytes = 1 << 13;
    private const int MaxBytesPerSignal = 1 << 24;

    private readonly ByteSource source;
    private readonly EdfHeader header;
    private readonly EdfSignal[] signals;
    private readonly Lazy<(IReadOnlyList<Annotation> Notes, WarningList Repairs)> notes;

    public EdfTimeline(ByteSource source, EdfHeader header, WarningList warnings)
    {
        this.source = source;
        this.header = header;
        signals = [.. header.Signals.Where(signal => signal.HoldsAnnotations && signal.SamplesPerRecord > 0)];
        if (signals.Any(signal => (long)signal.SamplesPerRecord * header.BytesPerSample > MaxBytesPerSignal))
        {
            throw new InputException(
                DiagnosticCodes.PastLimit,
                source.Name,
                $"{source.Name}: one record has more annotations than the limit of 16 MiB. "
                    + $"Export it with shorter records."
            );
        }

        // Without signals there is no first sample, and times count from the start that the header gives.
        bool hasSamples = header.HasSampledSignals;
        FirstSampleSeconds = hasSamples ? StartOf(0) ?? 0 : 0;
        Gaps = hasSamples ? FindGaps(warnings) : [];
        notes = new(ReadNotes);
    }

    private delegate void Visitor(long record, ReadOnlySpan<byte> bytes);

    /// <summary>How long after the header's start time the first sample was taken.</summary>
    public double FirstSampleSeconds { get; }

    public IReadOnlyList<Interval> Gaps { get; }

    public IReadOnlyList<Annotation> Annotations => notes.Value.Notes;

    public IReadOnlyList<Diagnostic> RepairsSoFar => notes.IsValueCreated ? notes.Value.Repairs.All : [];

    private (IReadOnlyList<Annotation>, WarningList) ReadNotes()
    {
        var lists = new AnnotationLists(FirstSampleSeconds);
        Visit(signals, 0, header.RecordCount, (_, bytes) => lists.Add(bytes));
        var repairs = new WarningList(source.Name);
        lists.ReportRepairs(repairs);
        return (lists.InTimeOrder, repairs);
    }

    private List<Interval> FindGaps(WarningList warnings)
    {
        // Writers round their times, so a step counts as a gap only from a millisecond and from half a sample.
        int maxSamples = header
            .Signals.Where(signal => !signal.HoldsAnnotations)
            .Max(signal => signal.SamplesPerRecord);
        double toleranceSeconds = Math.Max(0.5 * header.RecordSeconds / Math.Max(1, maxSamples), 1.001e-3);

        // If the last record is on time, so are the others.
        bool isDiscontinuous = header.Variant == "+D";
        long last = header.RecordCount - 1;
        double? lastDelay = StartOf(last) - FirstSampleSeconds - (last * header.RecordSeconds);
        if (lastDelay is { } seconds ? Math.Abs(seconds) <= toleranceSeconds : !isDiscontinuous)
        {
            return [];
        }

        List<Interval> gaps = ScanRecordTimes(toleranceSeconds, warnings);
        if (isDiscontinuous || gaps.Count == 0)
        {
            return gaps;
        }

        // A continuous file with a gap after most records has a writer that counted them wrongly.
        bool areReal = 2 * gaps.Count < header.RecordCount;
        warnings.Add(
            DiagnosticCodes.RecordTimesRepaired,
            $"the file is marked as continuous, but the times of its records leave {gaps.Count} gaps, "
                + $"which were {(areReal ? "kept" : "ignored")}."
        );
        return areReal ? gaps : [];
    }

    private List<Interval> ScanRecordTimes(double toleranceSeconds, WarningList warnings)
    {
        var gaps = new List<Interval>();
        double stretchStart = 0;
        long stretchFirstRecord = 0;
        double expectedStart = 0;
        long misplaced = signals.Length == 0 ? header.RecordCount : 0;
        Visit([.. signals.Take(1)], 0, header.RecordCount, (record, bytes) =>
        {
            double? start = AnnotationLists.RecordStart(bytes) - FirstSampleSeconds;
            double recordedTo = Math.Round(stretchStart + ((record - stretchFirstRecord) * header.RecordSeconds), 9);
            if (start > Math.Max(expectedStart, recordedTo) + toleranceSeconds)
            {
                stretchStart = Math.Round(start.Value, 9);
                stretchFirstRecord = record;
                gaps.Add(new Interval(recordedTo, stretchStart));
            }

            misplaced += start >= expectedStart - toleranceSeconds ? 0 : 1;
            expectedStart = (start ?? expectedStart) + header.RecordSeconds;
        });

        if (misplaced > 0)
        {
            warnings.Add(
                DiagnosticCodes.RecordTimesRepaired,
                $"{misplaced} records have no start time or overlap the one before, "
                    + $"and were taken to follow it directly."
            );
        }

        return gaps;
    }

    private double? StartOf(long record)
    {
        double? start = null;
        Visit([.. signals.Take(1)], record, record + 1, (_, bytes) => start = AnnotationLists.RecordStart(bytes));
        return start;
    }

    // Gives the bytes of the wanted signals in each record from the first up to the end.
    private void Visit(EdfSignal[] wanted, long first, long end, Visitor visit)
    {
        if (wanted.Length == 0)
        {
            return;
        }

        if (header.RecordBytes <= ShortRecordBytes)
        {
            VisitInBlocks(wanted, first, end, visit);
            return;
        }

        // Of long records, only the annotations are read.
        using var buffer = new Rented<byte>(wanted.Max(BytesOf));
        for (long record = first; record < end; record++)
        {
            foreach (EdfSignal signal in wanted)
            {
                Span<byte> bytes = buffer.Span[..BytesOf(signal)];
                source.Read(header.OffsetOf(record) + signal.Offset, bytes);
                visit(record, bytes);
            }
        }
    }

    private int BytesOf(EdfSignal signal) => signal.SamplesPerRecord * header.BytesPerSample;

    private void VisitInBlocks(EdfSignal[] wanted, long first, long end, Visitor visit)
    {
        int recordBytes = (int)header.RecordBytes;
        int recordsPerBlock = (int)Math.Min(end - first, BlockBytes / recordBytes);
        using var block = new Rented<byte>(recordsPerBlock * recordBytes);
        for (long blockStart = first; blockStart < end; blockStart += recordsPerBlock)
        {
            int records = (int)Math.Min(recordsPerBlock, end - blockStart);
            source.Read(header.OffsetOf(blockStart), block.Span[..(records * recordBytes)]);
            for (int i = 0; i < records; i++)
            {
                foreach (EdfSignal signal in wanted)
                {
                    visit(blockStart + i, block.Span.Slice((i * recordBytes) + (int)signal.Offset, BytesOf(signal)));
                }
            }
        }
    }
}
