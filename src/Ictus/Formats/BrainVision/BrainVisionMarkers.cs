using System.Globalization;
using Ictus.Signals;

namespace Ictus.Formats;

/// <summary>The markers of a <c>.vmrk</c> file. Each <c>New Segment</c> after the first ends a pause.</summary>
internal sealed class BrainVisionMarkers
{
    private const string Section = "Marker Infos";

    // Recorders round the date of a segment, so a pause this short is none.
    private const double ToleranceSamples = 1.5;

    private readonly Marker[] markers;

    public BrainVisionMarkers(HeaderText text, WarningList warnings)
    {
        IReadOnlyList<HeaderLine> lines = text.Lines(Section);
        markers = [.. lines.Select(Parse).OfType<Marker>().OrderBy(marker => marker.Sample)];
        if (!text.Has(Section))
        {
            warnings.Add(
                DiagnosticCodes.AnnotationsRepaired,
                $"{text.Path} has no [{Section}], so no marker was read."
            );
        }

        if (markers.Length < lines.Count)
        {
            warnings.Add(
                DiagnosticCodes.AnnotationsRepaired,
                $"{lines.Count - markers.Length} lines of {text.Path} are not markers with a position, "
                    + $"and were left out."
            );
        }
    }

    /// <summary>The date of the segment that begins with the first sample.</summary>
    public DateTime? Start => Array.Find(markers, marker => marker is { BeginsSegment: true, Sample: 0 })?.Date;

    /// <summary>The pauses between segments. Their length is known where both segments have a date.</summary>
    public IEnumerable<Pause> FindPauses(double rateHz)
    {
        Marker? before = null;
        foreach (Marker segment in markers.Where(marker => marker.BeginsSegment))
        {
            double? seconds =
                (segment.Date - before?.Date)?.TotalSeconds - ((segment.Sample - before?.Sample) / rateHz);
            if (seconds is null || Math.Abs(seconds.Value) * rateHz > ToleranceSamples)
            {
                yield return new Pause(segment.Sample, Math.Round(seconds ?? 0, 6));
            }

            before = segment;
        }
    }

    public Annotation[] ToAnnotations(Pauses pauses, IReadOnlyList<Channel> channels)
    {
        Annotation Annotate(Marker marker) =>
            pauses.Annotate(marker.Sample, marker.Length, marker.Text) with
            {
                Channels =
                    marker.ChannelNumber > 0 && marker.ChannelNumber <= channels.Count
                        ? [channels[(int)marker.ChannelNumber - 1].Label]
                        : [],
            };

        return Array.ConvertAll(markers, Annotate);
    }

    // The fields are the type, the description, the position from 1, the length, the channel and the date.
    private static Marker? Parse(HeaderLine line)
    {
        string[] fields = [.. BrainVisionHeader.Fields(line), "", "", "", "", ""];
        if (!line.HasKey || HeaderText.ParseCount(fields[2]) is not { } position)
        {
            return null;
        }

        return new Marker(fields[0], fields[1], Math.Max(0, position - 1), HeaderText.ParseCount(fields[3]))
        {
            ChannelNumber = HeaderText.ParseCount(fields[4]) ?? 0,
            Date = ParseDate(fields[5]),
        };
    }

    private static DateTime? ParseDate(string text) =>
        DateTime.TryParseExact(text, "yyyyMMddHHmmssFFFFFF", CultureInfo.InvariantCulture, default, out DateTime date)
            ? date
            : null;

    private sealed record Marker(string Type, string Description, long Sample, long? Length)
    {
        /// <summary>From 1; 0 for all channels.</summary>
        public long ChannelNumber { get; init; }

        public DateTime? Date { get; init; }

        public bool BeginsSegment => Type.Equals("New Segment", StringComparison.OrdinalIgnoreCase);

        /// <summary>As MNE and BIDS spell it.</summary>
        public string Text => Type.Length == 0 ? Description : $"{Type}/{Description}";
    }
}
