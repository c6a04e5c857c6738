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
    public JsonObject Overview(Func<Diagnostic, string> describe)
    {
        var warnings = new List<Diagnostic>();
        IReadOnlyList<Seizure> reference = [];
        try
        {
            reference = Entry.FindReference(warnings.Add);
        }
        catch (InputException exception)
        {
            warnings.Add(exception.Diagnostic);
        }

        DisplayMontage[] montages = [.. Readers.Select(reader => reader.Montage)];
        var filter = DisplayFilter.For(Readers[0], DurationSeconds);
        JsonObject json = ReviewData.Overview(Recording, DurationSeconds, montages, filter, Spectrograms, reference);
        IEnumerable<string> notices = Recording
            .Diagnostics.Concat(warnings)
            .Select(describe)
            .Concat(ReviewData.Notices(Recording, montages[0]));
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
