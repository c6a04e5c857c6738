using System.Text.Json.Nodes;
using Ictus.Formats;
using Ictus.Reports.Review;
using Ictus.Signals;
using Ictus.Studies;

namespace Ictus.Review;

/// <summary>A recording of the study whose file is open, with its montages.</summary>
internal sealed class OpenRecording : IDisposable
{
    // Two seconds to a column in a recording of a day.
    private const int MaxSpectrogramColumns = 43_200;

    // Two hours of 19 channels at 256 Hz. The annotations of EDF+ are spread over the whole file.
    private const long MaxSamplesForQuickMarks = 35_000_000;

    private readonly Lazy<DisplayFilter> usualFilter;

    public OpenRecording(StudyRecording entry, ReadOptions reading)
    {
        Entry = entry;
        Recording = DataFile.OnDisk(entry.RecordingPath).OpenRecording(reading);
        try
        {
            DurationSeconds = DurationOf(Recording);
            Readers =
            [
                .. DisplayMontage.AllOf(Recording.Channels).Select(montage => new DisplayReader(Recording, montage)),
            ];
            Spectrograms = new SideSpectrograms(Readers[0], DurationSeconds, MaxSpectrogramColumns);
            usualFilter = new(() => DisplayFilter.For(Readers[0], DurationSeconds));
        }
        catch
        {
            Recording.Dispose();
            throw;
        }
    }

    public StudyRecording Entry { get; }

    public Recording Recording { get; }

    public double DurationSeconds { get; }

    /// <summary>One for each montage.</summary>
    public IReadOnlyList<DisplayReader> Readers { get; }

    public SideSpectrograms Spectrograms { get; }

    /// <summary>What the page needs before it can ask for traces.</summary>
    public JsonObject Overview()
    {
        DisplayMontage[] montages = [.. Readers.Select(reader => reader.Montage)];
        JsonObject json = ReviewData.Overview(Recording, DurationSeconds, montages, usualFilter.Value, Spectrograms);
        json["hasSlowMarks"] = Recording.Channels.Sum(channel => channel.SampleCount) > MaxSamplesForQuickMarks;
        return json;
    }

    /// <summary>The reference, the annotations, and what a reader must know about the file.</summary>
    public JsonObject Marks(Func<Diagnostic, string> describe)
    {
        var warnings = new List<Diagnostic>();
        JsonObject json = ReviewData.Marks(Recording, Entry.FindReference(warnings.Add));
        IEnumerable<string> notices = Recording
            .Diagnostics.Concat(warnings)
            .Select(describe)
            .Concat(ReviewData.Notices(Recording, Readers[0].Montage));
        json["notices"] = ReviewData.List(notices.Distinct(), notice => notice);
        return json;
    }

    public StoredReview LoadReview() => Entry.LoadReview(DurationSeconds, Recording.Start);

    public void Dispose() => Recording.Dispose();

    private static double DurationOf(Recording recording)
    {
        string name = recording.Name;
        if (recording.DurationSeconds is not { } seconds)
        {
            throw new InputException(
                DiagnosticCodes.RateUnknown,
                name,
                $"{name}: the sampling rate is not known. Give it with {Mention.Rate}."
            );
        }

        if (seconds <= 0 || recording.Channels.All(channel => channel.Kind == ChannelKind.Placeholder))
        {
            throw new InputException(DiagnosticCodes.NoSamples, name, $"{name} holds no signal.");
        }

        return seconds;
    }
}
