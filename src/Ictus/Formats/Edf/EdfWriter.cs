using System.Globalization;
using System.Numerics.Tensors;
using System.Text;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>Lays signals out as one continuous EDF+ or BDF+ file.</summary>
internal sealed class EdfWriter
{
    /// <summary>The annotation over padding. MNE leaves the time under it out of analysis.</summary>
    public const string PaddingText = "BAD_ACQ_SKIP";

    // Two digits stand for the years up to this one. After it, EDF+ wants the letters yy.
    private const int LastShortYear = 2084;

    private static readonly DateOnly HiddenDate = new(1985, 1, 1);

    private readonly IReadOnlyList<Signal> signals;
    private readonly List<Annotation> notes;
    private readonly WarningList warnings;
    private readonly RecordPlan plan;
    private readonly EdfScale[] scales;
    private readonly string[] labels;
    private readonly DateTime? firstSample;
    private readonly bool hidesDate;
    private readonly int width;
    private readonly int noteSamples;

    /// <param name="path">The file, whose extension chooses EDF or BDF.</param>
    /// <param name="signals">None for a file of annotations alone.</param>
    /// <param name="start">The clock time from which the signals' starts and the annotations count.</param>
    /// <param name="annotations">The notes.</param>
    public EdfWriter(string path, IReadOnlyList<Signal> signals, EdfClock start, IReadOnlyList<Annotation> annotations)
    {
        this.signals = signals;
        warnings = new WarningList(path);
        width = path.EndsWith(".bdf", StringComparison.OrdinalIgnoreCase) ? 3 : 2;
        plan = (signals.Count == 0 ? new RecordPlan(1, 0, []) : RecordPlan.For(signals, width))
            ?? throw new InputException(
                DiagnosticCodes.NotWritable,
                path,
                "EDF cannot hold these sampling rates in one file. Write them to separate files, or use .csv or .npy."
            );
        scales = [.. signals.Select(signal => ScaleOf(signal, path))];
        labels = EdfLabels.Fit([.. signals.Select(signal => signal.Label)], warnings);
        double startSeconds = signals.Count == 0 ? 0 : signals[0].StartSeconds;
        hidesDate = start.Date is null;
        firstSample = start.Time is { } time
            ? (start.Date ?? HiddenDate).ToDateTime(time).AddSeconds(startSeconds)
            : null;
        notes =
        [
            .. annotations
                .SelectMany(OnePerChannel)
                .Select(note => note with { OnsetSeconds = note.OnsetSeconds - startSeconds }),
        ];
        MarkPadding();
        int maxNoteBytes = Enumerable.Range(0, plan.Records).Max(record => Encoding.UTF8.GetByteCount(NotesOf(record)));
        noteSamples = (maxNoteBytes / width) + 1;
    }

    public IReadOnlyList<Diagnostic> Warnings => warnings.All;

    private int DigitalMin => -DigitalMax - 1;

    private int DigitalMax => (1 << ((8 * width) - 1)) - 1;

    // The header's time has whole seconds; each record's own time carries the rest.
    private double FractionSeconds =>
        (firstSample?.Ticks % TimeSpan.TicksPerSecond ?? 0) / (double)TimeSpan.TicksPerSecond;

    public void WriteTo(Stream stream)
    {
        stream.Write(Encoding.Latin1.GetBytes(Header()));
        byte[] bytes = new byte[(plan.SamplesPerRecord.Sum() + noteSamples) * width];
        for (int record = 0; record < plan.Records; record++)
        {
            Span<byte> rest = bytes;
            for (int s = 0; s < signals.Count; s++)
            {
                int count = plan.SamplesPerRecord[s];
                Encode(signals[s].Samples, record * count, scales[s], rest[..(count * width)]);
                rest = rest[(count * width)..];
            }

            rest.Clear();
            Encoding.UTF8.GetBytes(NotesOf(record), rest);
            stream.Write(bytes);
        }
    }

    private static IEnumerable<Annotation> OnePerChannel(Annotation note) =>
        note
            .Channels.Select(channel => note with { Text = note.Text + AnnotationLists.BeforeChannel + channel })
            .DefaultIfEmpty(note);

    private void Encode(ReadOnlySpan<double> samples, int first, EdfScale scale, Span<byte> bytes)
    {
        for (int at = 0, i = first; at < bytes.Length; i++)
        {
            int digital = scale.Encode(samples[Math.Min(i, samples.Length - 1)]);
            for (int shift = 0; shift < 8 * width; shift += 8)
            {
                bytes[at++] = (byte)(digital >> shift);
            }
        }
    }

    private EdfScale ScaleOf(Signal signal, string path)
    {
        double least = TensorPrimitives.Min(signal.Samples);
        double most = TensorPrimitives.Max(signal.Samples);
        if (!(least > -1e100 && most < 1e100))
        {
            throw new InputException(
                DiagnosticCodes.NotWritable,
                path,
                $"{path}: \"{signal.Label}\" has samples that are missing or infinite, which EDF cannot hold. "
                    + $"Use .csv or .npy."
            );
        }

        // Whole numbers are stored as they are, in a range wide enough that their peaks do not look clipped.
        if (least >= DigitalMin && most <= DigitalMax && TensorPrimitives.IsIntegerAll(signal.Samples))
        {
            return new EdfScale(DigitalMin, DigitalMax, DigitalMin, DigitalMax);
        }

        least = EdfNumber.Round(least, MidpointRounding.ToNegativeInfinity);
        most = EdfNumber.Round(most, MidpointRounding.ToPositiveInfinity);

        // A flat signal still needs a range, and stays exact at one end of it.
        if (least == most && least > 0)
        {
            least = 0;
        }
        else if (least == most)
        {
            most = least < 0 ? 0 : 1;
        }

        return new EdfScale(least, most, DigitalMin, DigitalMax);
    }

    private void MarkPadding()
    {
        if (!signals.Where((signal, s) => signal.Length < plan.Records * plan.SamplesPerRecord[s]).Any())
        {
            return;
        }

        double from = signals.Select((signal, s) => signal.Length * plan.Seconds / plan.SamplesPerRecord[s]).Min();
        double to = plan.Records * plan.Seconds;
        notes.Add(new Annotation(from, to - from, PaddingText));
        warnings.Add(
            DiagnosticCodes.SignalsPadded,
            $"EDF holds only whole records, so the last sample is repeated from {from:0.###} s to {to:0.###} s. "
                + $"That time is annotated {PaddingText}."
        );
    }

    // Any record may hold any note, so they are shared out evenly, which keeps the annotation signal short.
    private string NotesOf(int record)
    {
        int notesPerRecord = (notes.Count + plan.Records - 1) / plan.Records;
        IEnumerable<Annotation> own = notes.Skip(record * notesPerRecord).Take(notesPerRecord);
        var recordStart = new Annotation(record * plan.Seconds, null, "");
        return string.Concat(own.Prepend(recordStart).Select(AnnotationList));
    }

    private string AnnotationList(Annotation note)
    {
        const char EndOfText = (char)AnnotationLists.EndOfText;
        const char BeforeDuration = (char)AnnotationLists.BeforeDuration;

        // Adding zero turns -0 into 0.
        double onsetSeconds = Math.Round(note.OnsetSeconds + FractionSeconds, 7) + 0.0;
        string onset = onsetSeconds.ToString("+0.#######;-0.#######", CultureInfo.InvariantCulture);
        string duration = note.DurationSeconds is { } seconds ? Invariant($"{BeforeDuration}{seconds:0.#######}") : "";
        string text = note.Text.Replace('\0', ' ').Replace(EndOfText, ' ').Replace(BeforeDuration, ' ');
        return $"{onset}{duration}{EndOfText}{text}{EndOfText}\0";
    }

    private string Header()
    {
        var text = new StringBuilder();
        string kind = width == 2 ? "EDF" : "BDF";
        void Field(int size, string value) => text.Append(value.PadRight(size), 0, size);
        void Number(int size, double value) => Field(size, EdfNumber.Format(value, MidpointRounding.ToEven));
        void Each(int size, IEnumerable<string> values, string ofNotes) =>
            values.Append(ofNotes).ToList().ForEach(value => Field(size, value));
        void Numbers(IEnumerable<double> values, double ofNotes) =>
            values.Append(ofNotes).ToList().ForEach(value => Number(8, value));

        DateTime clock = firstSample.GetValueOrDefault();
        DateOnly date = hidesDate ? HiddenDate : DateOnly.FromDateTime(clock);
        string fullDate = hidesDate ? "X" : Invariant($"{date:dd-MMM-yyyy}").ToUpperInvariant();
        string year = date.Year > LastShortYear ? "yy" : Invariant($"{date:yy}");
        Field(8, width == 2 ? "0" : "\u00ffBIOSEMI");
        Field(80, "X X X X");
        Field(80, $"Startdate {fullDate} X X Ictus");
        Field(8, Invariant($"{date:dd.MM}.{year}"));
        Field(8, Invariant($"{clock:HH.mm.ss}"));
        Number(8, EdfHeader.BlockBytes * (signals.Count + 2));
        Field(44, $"{kind}+C");
        Number(8, plan.Records);
        Number(8, plan.Seconds);
        Number(4, signals.Count + 1);
        Each(16, labels, $"{kind} Annotations");
        Each(80, signals.Select(_ => ""), "");
        Each(8, signals.Select(signal => EdfLabels.Ascii(signal.Unit)), "");
        Numbers(scales.Select(scale => scale.PhysicalMin), -1);
        Numbers(scales.Select(scale => scale.PhysicalMax), 1);
        Numbers(scales.Select(scale => scale.DigitalMin), DigitalMin);
        Numbers(scales.Select(scale => scale.DigitalMax), DigitalMax);
        Each(80, signals.Select(_ => ""), "");
        Numbers(plan.SamplesPerRecord.Select(count => (double)count), noteSamples);
        Each(32, signals.Select(_ => ""), "");
        return text.ToString();
    }
}
