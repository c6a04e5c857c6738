using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>
/// Reads a BrainVision recording (Brain Products, "BrainVision Core Data Format 1.0", and the generic data format of
/// Analyzer): a header, a file of markers and a file of samples.
/// </summary>
internal static class BrainVisionFormat
{
    private const string Name = "BrainVision";

    public static RecordingFormat Row { get; } =
        new()
        {
            Name = Name,
            Extensions = [".vhdr", ".ahdr"],
            CompanionExtensions = [".eeg", ".vmrk", ".amrk", ".dat", ".seg"],
            Recognise = Recognise,
            Open = Open,
            LinkedFiles = (file, _) => LinkedFiles(file),
            IsClinical = true,
        };

    private static FormatMatch Recognise(FileHead head)
    {
        string text = head.Text;
        using var lines = new StringReader(text.TrimStart());
        string firstLine = (lines.ReadLine() ?? "").Replace(" ", "", StringComparison.Ordinal);
        if (
            firstLine.StartsWith(Name, StringComparison.OrdinalIgnoreCase)
            && firstLine.Contains("HeaderFile", StringComparison.OrdinalIgnoreCase)
        )
        {
            return FormatMatch.Certain;
        }

        return text.Length > 0 && head.Extension is ".vhdr" or ".ahdr" ? FormatMatch.Possible : FormatMatch.No;
    }

    private static string[] LinkedFiles(DataFile file)
    {
        using ByteSource source = file.Open();
        var text = new HeaderText(Gzip.Unwrap(source));
        return [BrainVisionHeader.Link(text, "DataFile"), BrainVisionHeader.Link(text, "MarkerFile")];
    }

    private static BinaryRecording Open(ByteSource source, ReadOptions options)
    {
        var warnings = new WarningList(source.Name);
        var text = new HeaderText(source, options.TextEncoding);
        var header = new BrainVisionHeader(text, warnings);
        ByteSource data = LinkedFile.Open(source, BrainVisionHeader.Link(text, "DataFile"), ".eeg", warnings);
        SampleStore samples = OpenSamples(source, data, header, warnings);

        BrainVisionMarkers? markers = OpenMarkers(
            source,
            BrainVisionHeader.Link(text, "MarkerFile"),
            options,
            warnings
        );
        IEnumerable<Pause> marked = markers?.FindPauses(header.RateHz) ?? [];
        var pauses = new Pauses(
            marked.Concat(header.SegmentEnds(samples.SampleCount)),
            header.RateHz,
            samples.SampleCount
        );
        Channel[] channels = [.. header.Channels.Select(channel => channel with { SampleCount = samples.SampleCount })];
        var parts = new RecordingParts(Name, channels, samples, pauses)
        {
            Annotations = markers?.ToAnnotations(pauses, channels),
            Start = markers?.Start,
        };
        ForeignEventTimes.WarnIfShifted(source, pauses, warnings);
        return new BinaryRecording(source, parts, options, warnings);
    }

    private static SampleStore OpenSamples(
        ByteSource source,
        ByteSource data,
        BrainVisionHeader header,
        WarningList warnings
    )
    {
        StoredNumbers start = header.BinaryType is { } type
            ? new StoredNumbers(data, header.DataOffset, type)
            : new StoredNumbers(source.Own(new AsciiSamples(data, header).ToBinary()), 0, AsciiSamples.BinaryType);
        var file = new SampleFile(start, header.Scales, warnings)
        {
            StatedCount = header.DataPoints,
            TrailerBytes = header.TrailerBytes,
        };

        // V-Amp's signed files have one more number in each frame.
        bool isSigned = RecordingFiles.Extension(source.Name) == ".ahdr";
        return header.IsVectorised ? file.Vectorised() : file.Multiplexed(header.Channels.Count + (isSigned ? 1 : 0));
    }

    private static BrainVisionMarkers? OpenMarkers(
        ByteSource source,
        string link,
        ReadOptions options,
        WarningList warnings
    )
    {
        if (LinkedFile.TryOpen(source, link, ".vmrk", warnings) is { } file)
        {
            return new BrainVisionMarkers(new HeaderText(file, options.TextEncoding), warnings);
        }

        if (link.Length > 0)
        {
            warnings.Add(
                DiagnosticCodes.CompanionMissing,
                "its marker file is not in the same folder, so its annotations, gaps and start are unknown."
            );
        }

        return null;
    }
}
