using System.Globalization;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads a Persyst layout (<c>.lay</c>) and its interleaved samples (<c>.dat</c>). Of the section <c>[Patient]</c>,
/// only the date and time of the test are read.
/// </summary>
internal static class PersystFormat
{
    private const string Name = "Persyst";
    private const string Info = "FileInfo";
    private const double DaySeconds = 86_400;

    // The times of the samples come from a computer's clock, which drifts from the amplifier's.
    private const double MinPauseSeconds = 0.5;

    private static readonly string[] DateFormats =
    [
        "M/d/yyyy",
        "M/d/yy",
        "d-M-yyyy",
        "d.M.yyyy",
        "yyyy.M.d",
        "yyyy-M-d",
        "yyyy/M/d",
    ];

    public static RecordingFormat Row { get; } =
        new()
        {
            Name = Name,
            Extensions = [".lay"],
            CompanionExtensions = [".dat"],
            Recognise = Recognise,
            Open = Open,
            LinkedFiles = (file, _) => LinkedFiles(file),
            IsClinical = true,
        };

    private static FormatMatch Recognise(FileHead head)
    {
        // Every file comes here, and most have no bracket. Looking for one is far faster than ignoring case.
        string text = head.Text;
        if (
            text.Contains('[')
            && text.Contains($"[{Info}]", StringComparison.OrdinalIgnoreCase)
            && text.Contains("WaveformCount", StringComparison.OrdinalIgnoreCase)
        )
        {
            return FormatMatch.Certain;
        }

        return text.Length > 0 && head.Extension == ".lay" ? FormatMatch.Possible : FormatMatch.No;
    }

    private static string[] LinkedFiles(DataFile file)
    {
        using ByteSource source = file.Open();
        var layout = new HeaderText(Gzip.Unwrap(source));
        return IsInterleaved(layout) ? [Link(layout)] : [];
    }

    private static string Link(HeaderText layout) => layout.Find(Info, "File")?.Value ?? "";

    // A layout may also only add comments to a recording in its maker's own format.
    private static bool IsInterleaved(HeaderText layout) =>
        layout.Find(Info, "FileType")?.Value.ToUpperInvariant() is null or "INTERLEAVED";

    private static BinaryRecording Open(ByteSource source, ReadOptions options)
    {
        var warnings = new WarningList(source.Name);
        var layout = new HeaderText(source, options.TextEncoding);
        if (!IsInterleaved(layout))
        {
            throw new InputException(
                DiagnosticCodes.UnsupportedFormat,
                source.Name,
                $"{source.Name} describes a recording in another format: its FileType is not Interleaved. "
                    + $"Give that recording, or archive it from Persyst as .lay and .dat."
            );
        }

        int channelCount = layout.ChannelCount(Info, "WaveformCount");
        double rateHz = layout.Positive(Info, "SamplingRate");
        var scale = new SampleScale(ReadCalibration(layout));
        NumberType type = ReadType(layout);
        ByteSource data = LinkedFile.Open(source, Link(layout), ".dat", warnings);
        var start = new StoredNumbers(data, layout.Count(Info, "HeaderLength") ?? 0, type);
        SampleStore samples = new SampleFile(start, [.. Enumerable.Repeat(scale, channelCount)], warnings).Multiplexed(
            channelCount
        );

        Channel[] channels =
        [
            .. ReadLabels(layout, channelCount, warnings)
                .Select(label => new Channel(label, rateHz, "µV", samples.SampleCount) { Range = type.RangeOf(scale) }),
        ];
        var pauses = new Pauses(ReadPauses(layout, rateHz), rateHz, samples.SampleCount);
        TimeOnly? time = ReadTime(layout);
        var parts = new RecordingParts(Name, channels, samples, pauses)
        {
            Annotations = ReadComments(layout, rateHz, pauses, warnings),
            Start = time is null ? null : ReadDate(layout)?.ToDateTime(time.Value),
            StartTime = time,
        };
        return new BinaryRecording(source, parts, options, warnings);
    }

    private static double ReadCalibration(HeaderText layout)
    {
        HeaderLine line = layout.Require(Info, "Calibration");
        if (HeaderText.ParseNumber(line.Value) is { } microvolts && Math.Abs(microvolts) is > 1e-30 and < 1e30)
        {
            return microvolts;
        }

        throw layout.Invalid(line, "a number other than 0");
    }

    private static NumberType ReadType(HeaderText layout)
    {
        HeaderLine line = layout.Require(Info, "DataType");
        return HeaderText.ParseCount(line.Value) switch
        {
            0 => new NumberType('i', 2, IsBigEndian: false),
            7 => new NumberType('i', 4, IsBigEndian: false),
            _ => throw layout.Invalid(line, "0 (16 bits) or 7 (32 bits)"),
        };
    }

    // Each line is a label and its place in the frame, from 1.
    private static string[] ReadLabels(HeaderText layout, int count, WarningList warnings)
    {
        string?[] labels = new string?[count];
        IReadOnlyList<HeaderLine> lines = layout.Lines("ChannelMap");
        foreach (HeaderLine line in lines.Where(line => line.HasKey && line.Key.Length > 0))
        {
            if (HeaderText.ParseCount(line.Value) is >= 1 and long number && number <= count)
            {
                labels[number - 1] ??= line.Key;
            }
        }

        int named = labels.Count(label => label is not null);
        if (lines.Count > 0 && (named != count || lines.Count != count))
        {
            warnings.Add(
                DiagnosticCodes.HeaderRepaired,
                $"WaveformCount is {count}, and the {lines.Count} lines of [ChannelMap] name {named} of these channels."
            );
        }

        return [.. labels.Select((label, c) => label ?? Invariant($"ch{c + 1}"))];
    }

    // Each line is a sample's index and its time in seconds after midnight.
    private static IEnumerable<Pause> ReadPauses(HeaderText layout, double rateHz)
    {
        (long Sample, double Seconds)? before = null;
        foreach (HeaderLine line in layout.Lines("SampleTimes").Where(line => line.HasKey))
        {
            if (HeaderText.ParseCount(line.Key) is not { } sample || HeaderText.ParseNumber(line.Value) is not { } time)
            {
                throw layout.Invalid(line, "a sample's number and its time", "this line of [SampleTimes]");
            }

            if (before is { } last)
            {
                double seconds = time - last.Seconds - ((sample - last.Sample) / rateHz);

                // Some writers begin again at midnight.
                if (seconds < -DaySeconds / 2)
                {
                    seconds += DaySeconds * Math.Ceiling((-seconds - MinPauseSeconds) / DaySeconds);
                }

                if (Math.Abs(seconds) >= MinPauseSeconds)
                {
                    yield return new Pause(sample, Math.Round(seconds, 6));
                }
            }

            before = (sample, time);
        }
    }

    // Each line is the onset and duration in seconds of stored samples, two codes, and a text that may have commas.
    private static List<Annotation> ReadComments(HeaderText layout, double rateHz, Pauses pauses, WarningList warnings)
    {
        var notes = new List<Annotation>();
        IReadOnlyList<HeaderLine> lines = layout.Lines("Comments");
        foreach (HeaderLine line in lines)
        {
            if (
                line.Text.Split(',', 5) is [var onset, var duration, _, _, var text]
                && HeaderText.ParseNumber(onset) is { } onsetSeconds
            )
            {
                notes.Add(
                    pauses.Annotate(onsetSeconds * rateHz, HeaderText.ParseNumber(duration) * rateHz, text.Trim())
                );
            }
        }

        if (notes.Count < lines.Count)
        {
            warnings.Add(
                DiagnosticCodes.AnnotationsRepaired,
                $"{lines.Count - notes.Count} lines of [Comments] have no readable time and were left out."
            );
        }

        return notes;
    }

    private static DateOnly? ReadDate(HeaderText layout)
    {
        string? text = layout.Find("Patient", "TestDate")?.Value;
        return DateOnly.TryParseExact(text, DateFormats, CultureInfo.InvariantCulture, default, out DateOnly date)
            ? date
            : null;
    }

    private static TimeOnly? ReadTime(HeaderText layout) =>
        TimeOnly.TryParse(layout.Find("Patient", "TestTime")?.Value, CultureInfo.InvariantCulture, out TimeOnly time)
            ? time
            : null;
}
